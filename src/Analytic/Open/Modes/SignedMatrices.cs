using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What a <see cref="RateMatrix"/> needs once its rates may be negative and its diagonal counts.</summary>
internal static class SignedMatrices
{
    /// <summary>The inverse of minus a matrix, by Gauss and Jordan's elimination in place with row exchanges.</summary>
    /// <exception cref="NoAnswerException">It is singular.</exception>
    public static RateMatrix MinusInverse(RateMatrix matrix)
    {
        int size = matrix.Rows;
        var inverse = RateMatrix.Of(size, size, (row, column) => -matrix[row, column]);
        int[] pivots = new int[size];
        for (int step = 0; step < size; step++)
        {
            pivots[step] = PivotRow(inverse, step);
            for (int column = 0; column < size; column++)
                Exchange(ref inverse[step, column], ref inverse[pivots[step], column]);
            Eliminate(inverse, step);
        }

        for (int row = 0; row < size; row++)
        {
            for (int step = size - 1; step >= 0; step--)
                Exchange(ref inverse[row, step], ref inverse[row, pivots[step]]);
        }

        return inverse;
    }

    public static double Largest(RateMatrix matrix)
    {
        double largest = 0;
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (double entry in matrix.Row(row))
                largest = Math.Max(largest, Math.Abs(entry));
        }

        return largest;
    }

    private static int PivotRow(RateMatrix matrix, int step)
    {
        int pivot = step;
        for (int row = step + 1; row < matrix.Rows; row++)
        {
            if (Math.Abs(matrix[row, step]) > Math.Abs(matrix[pivot, step]))
                pivot = row;
        }

        return double.IsNormal(matrix[pivot, step])
            ? pivot
            : throw new NoAnswerException("its matrices are singular to working precision");
    }

    private static void Eliminate(RateMatrix matrix, int step)
    {
        double pivot = matrix[step, step];
        matrix[step, step] = 1;
        foreach (ref double entry in matrix.Row(step))
            entry /= pivot;
        for (int row = 0; row < matrix.Rows; row++)
        {
            double factor = matrix[row, step];
            if (row == step || factor == 0)
                continue;
            matrix[row, step] = 0;
            FixedOrderSums.AddScaled(matrix.Row(row), matrix.Row(step), -factor);
        }
    }

    private static void Exchange(ref double a, ref double b) => (a, b) = (b, a);
}
