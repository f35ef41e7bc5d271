using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A gamma time of shape α below 1 is exponential with a mean that is its scale times a Beta(α, 1 - α) variable, so any
/// quadrature rule for that variable is a hyperexponential fit.
/// </summary>
internal static class GammaMixture
{
    private const int FinePoints = 48;

    /// <summary>
    /// A Gauss rule that keeps the mean and the variance, and spends its other freedom on the Laplace transform around
    /// <paramref name="pace"/>, the rate of the events that the time competes with.
    /// </summary>
    public static PhaseType Fit(Gamma time, int branches, double pace)
    {
        int poles = (2 * branches) - 3;

        // The rule is exact for polynomials over this one, whose roots lie an octave apart around the pace.
        double Denominator(double x)
        {
            double product = 1;
            for (int pole = 0; pole < poles; pole++)
            {
                double octaves = pole - ((poles - 1) / 2.0);
                product *= 1 + (x * time.Scale * pace * Math.Pow(2, octaves));
            }

            return product;
        }

        var divided = BetaRule(time.Shape)
            .Select(point => point with { Weight = point.Weight / Denominator(point.Node) });
        var coarse = GaussRule.OfMeasure([.. divided], branches);
        GaussPoint[] rule = [.. coarse.Select(point => point with { Weight = point.Weight * Denominator(point.Node) })];
        double total = rule.Sum(point => point.Weight);
        return PhaseType.Hyperexponential(rule.Select(point => (point.Weight / total, point.Node * time.Scale)));
    }

    /// <summary>The Gauss rule of Beta(α, 1 - α), whose Jacobi polynomials have exponents that add up to -1.</summary>
    private static GaussPoint[] BetaRule(double shape)
    {
        double[] diagonal = new double[FinePoints];
        double[] offDiagonal = new double[FinePoints - 1];
        diagonal[0] = shape;
        for (int k = 1; k < FinePoints; k++)
        {
            double divisor = k == 1 ? 2 : 4 * Math.Pow((2 * k) - 1, 2);
            diagonal[k] = (1 + ((1 - (2 * shape)) / ((4.0 * k * k) - 1))) / 2;
            offDiagonal[k - 1] = Math.Sqrt((k - shape) * (k - 1 + shape) / divisor);
        }

        return GaussRule.OfRecurrence(diagonal, offDiagonal, mass: 1);
    }
}
