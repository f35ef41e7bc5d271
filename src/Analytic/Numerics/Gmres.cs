using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Saad and Schultz's GMRES, without restarts, for a matrix that is known only by its products.</summary>
internal sealed class Gmres
{
    /// <summary>An orthonormal basis of the Krylov space.</summary>
    private readonly List<double[]> basis;

    /// <summary>The columns of the Hessenberg matrix, made triangular by <see cref="rotations"/>.</summary>
    private readonly List<double[]> columns = [];
    private readonly List<(double Cos, double Sin)> rotations = [];

    /// <summary>The right side in that basis, rotated likewise. Its last entry is the size of the residual.</summary>
    private readonly List<double> rotatedRight;

    private Gmres(double[] right, double length)
    {
        basis = [Array.ConvertAll(right, value => value / length)];
        rotatedRight = [length];
    }

    /// <summary>A solution whose residual, computed afresh, is within the tolerance; null if none is found.</summary>
    public static double[]? Solve(Func<double[], double[]> multiply, double[] right, double tolerance, int maxSteps)
    {
        double length = Length(right);
        if (length <= tolerance)
            return new double[right.Length];

        // The running residual drifts from the true one by rounding, so it is taken lower than asked.
        var gmres = new Gmres(right, length);
        for (int step = 0; step < maxSteps && Math.Abs(gmres.rotatedRight[^1]) > tolerance / 4; step++)
        {
            var (column, subdiagonal) = gmres.ExtendBasis(multiply(gmres.basis[step]));
            gmres.AddColumn(column, subdiagonal);
        }

        double[] solution = gmres.BackSubstitute();
        double[] residual = multiply(solution);
        FixedOrderSums.AddScaled(residual, right, -1);
        return Length(residual) <= tolerance ? solution : null;
    }

    public static double Length(double[] vector) => Math.Sqrt(FixedOrderSums.Dot(vector, vector));

    /// <summary>Arnoldi's step, by modified Gram-Schmidt. Returns the new column of the Hessenberg matrix.</summary>
    private (double[] Column, double Subdiagonal) ExtendBasis(double[] product)
    {
        double[] column = new double[basis.Count];
        for (int i = 0; i < column.Length; i++)
        {
            column[i] = FixedOrderSums.Dot(product, basis[i]);
            FixedOrderSums.AddScaled(product, basis[i], -column[i]);
        }

        double length = Length(product);
        for (int i = 0; i < product.Length; i++)
            product[i] /= length;
        basis.Add(product);
        return (column, length);
    }

    /// <summary>Applies the earlier Givens rotations to a column, and a new one that clears its subdiagonal.</summary>
    private void AddColumn(double[] column, double subdiagonal)
    {
        foreach (var (i, rotation) in rotations.Index())
        {
            double upper = column[i];
            double lower = column[i + 1];
            column[i] = (rotation.Cos * upper) + (rotation.Sin * lower);
            column[i + 1] = (rotation.Cos * lower) - (rotation.Sin * upper);
        }

        double diagonal = double.Hypot(column[^1], subdiagonal);
        double cos = column[^1] / diagonal;
        double sin = subdiagonal / diagonal;
        rotations.Add((cos, sin));
        column[^1] = diagonal;
        columns.Add(column);

        double last = rotatedRight[^1];
        rotatedRight[^1] = last * cos;
        rotatedRight.Add(-sin * last);
    }

    /// <summary>Solves the triangular system for the weights of the basis, and sums the basis with them.</summary>
    private double[] BackSubstitute()
    {
        double[] solution = new double[basis[0].Length];
        for (int step = columns.Count - 1; step >= 0; step--)
        {
            double weight = rotatedRight[step] / columns[step][step];
            FixedOrderSums.AddScaled(solution, basis[step], weight);
            for (int i = 0; i < step; i++)
                rotatedRight[i] -= weight * columns[step][i];
        }

        return solution;
    }
}
