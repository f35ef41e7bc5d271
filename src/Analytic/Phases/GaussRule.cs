using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Analytic;

/// <summary>A point of a discrete measure.</summary>
internal readonly record struct GaussPoint(double Node, double Weight);

/// <summary>Gauss quadrature rules, from the three-term recurrence of a measure's orthonormal polynomials.</summary>
internal static class GaussRule
{
    /// <summary>The rule of a discrete measure, by Stieltjes's procedure.</summary>
    public static GaussPoint[] OfMeasure(GaussPoint[] measure, int order)
    {
        var (diagonal, offDiagonal) = Recurrence(measure, order);
        return OfRecurrence(diagonal, offDiagonal, measure.Sum(point => point.Weight));
    }

    /// <summary>The coefficients of the recurrence of a discrete measure.</summary>
    public static (double[] Diagonal, double[] OffDiagonal) Recurrence(GaussPoint[] measure, int order)
    {
        double mass = measure.Sum(point => point.Weight);
        double[] diagonal = new double[order];
        double[] offDiagonal = new double[order];

        // Each polynomial is held as its values at the nodes, times the roots of their weights.
        double[] previous = new double[measure.Length];
        double[] current = [.. measure.Select(point => Math.Sqrt(point.Weight / mass))];
        for (int k = 0; k < order; k++)
        {
            diagonal[k] = current.Select((value, i) => measure[i].Node * value * value).Sum();
            double coupling = k > 0 ? offDiagonal[k - 1] : 0;
            double[] next = new double[measure.Length];
            for (int i = 0; i < next.Length; i++)
                next[i] = ((measure[i].Node - diagonal[k]) * current[i]) - (coupling * previous[i]);

            double norm = Math.Sqrt(next.Sum(value => value * value));
            offDiagonal[k] = norm;
            previous = current;
            current = [.. next.Select(value => value / norm)];
        }

        return (diagonal, offDiagonal);
    }

    /// <summary>Golub and Welsch: the nodes are eigenvalues, and the weights come from the eigenvectors.</summary>
    public static GaussPoint[] OfRecurrence(double[] diagonal, double[] offDiagonal, double mass)
    {
        var jacobi = Matrix<double>.Build.DenseOfDiagonalArray(diagonal);
        for (int i = 1; i < diagonal.Length; i++)
            jacobi[i, i - 1] = jacobi[i - 1, i] = offDiagonal[i - 1];

        var eigen = jacobi.Evd(Symmetricity.Symmetric);
        var rule = new GaussPoint[diagonal.Length];
        for (int i = 0; i < rule.Length; i++)
        {
            double firstComponent = eigen.EigenVectors[0, i];
            rule[i] = new GaussPoint(eigen.EigenValues[i].Real, mass * firstComponent * firstComponent);
        }

        return rule;
    }
}
