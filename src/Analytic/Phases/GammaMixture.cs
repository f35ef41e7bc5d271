using MathNet.Numerics.LinearAlgebra;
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
        var fine = Jacobi(time.Shape);
        int poles = (2 * branches) - 3;
        double Denominator(double x) =>
            Enumerable
                .Range(0, poles)
                .Aggregate(1.0, (product, pole) =>
                    product * (1 + (x * time.Scale * pace * Math.Pow(2, pole - ((poles - 1) / 2.0))))
                );
        var rule = Gauss([.. fine.Select(point => (point.Node, point.Weight / Denominator(point.Node)))], branches);
        double total = rule.Sum(point => point.Weight * Denominator(point.Node));
        return PhaseType.Hyperexponential(
            rule.Select(point => (point.Weight * Denominator(point.Node) / total, point.Node * time.Scale))
        );
    }

    /// <summary>The Gauss rule of Beta(α, 1 - α), whose Jacobi polynomials have exponents that add up to -1.</summary>
    private static (double Node, double Weight)[] Jacobi(double shape)
    {
        double[] diagonal =
        [
            .. Enumerable
                .Range(0, FinePoints)
                .Select(k => k == 0 ? shape : (1 + ((1 - (2 * shape)) / ((4.0 * k * k) - 1))) / 2),
        ];
        double[] beside =
        [
            .. Enumerable
                .Range(1, FinePoints - 1)
                .Select(k => Math.Sqrt((k - shape) * (k - 1 + shape) / (k == 1 ? 2 : 4 * Math.Pow((2 * k) - 1, 2)))),
        ];
        return Eigen(diagonal, beside, 1);
    }

    /// <summary>The Gauss rule of a discrete measure, by Stieltjes's recurrence.</summary>
    private static (double Node, double Weight)[] Gauss((double Node, double Weight)[] measure, int order)
    {
        double mass = measure.Sum(point => point.Weight);
        double[] diagonal = new double[order],
            beside = new double[order],
            previous = new double[measure.Length];
        double[] current = [.. measure.Select(point => Math.Sqrt(point.Weight / mass))];
        for (int k = 0; k < order; k++)
        {
            diagonal[k] = current.Select((value, i) => measure[i].Node * value * value).Sum();
            double[] next =
            [
                .. current.Select(
                    (value, i) => ((measure[i].Node - diagonal[k]) * value) - (k > 0 ? beside[k - 1] * previous[i] : 0)
                ),
            ];
            beside[k] = Math.Sqrt(next.Sum(value => value * value));
            (previous, current) = (current, [.. next.Select(value => value / beside[k])]);
        }

        return Eigen(diagonal, beside, mass);
    }

    /// <summary>Golub and Welsch: the nodes are the recurrence's eigenvalues, and the weights come from its eigenvectors.</summary>
    private static (double Node, double Weight)[] Eigen(double[] diagonal, double[] beside, double mass)
    {
        var parts = Matrix<double>
            .Build.Dense(diagonal.Length, diagonal.Length, (i, j) => i == j ? diagonal[i]
                : Math.Abs(i - j) == 1 ? beside[Math.Min(i, j)]
                : 0)
            .Evd(Symmetricity.Symmetric);
        return
        [
            .. diagonal.Select(
                (_, i) => (parts.EigenValues[i].Real, mass * parts.EigenVectors[0, i] * parts.EigenVectors[0, i])
            ),
        ];
    }
}
