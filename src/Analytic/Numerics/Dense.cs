using System.Numerics;

namespace Sojourn.Analytic;

/// <summary>Small dense kernels on spans, for inner loops where a matrix library's allocations would be most of the cost.</summary>
internal static class Dense
{
    /// <summary>Adds a multiple of <paramref name="source"/> to <paramref name="target"/>.</summary>
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        int i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(target[i..]) + (new Vector<double>(source[i..]) * factor)).CopyTo(target[i..]);
        for (; i < source.Length; i++)
            target[i] += source[i] * factor;
    }

    /// <summary>Solves a square system, stored by rows, in place by elimination with pivoting. False if it is singular.</summary>
    public static bool Solve(Span<double> matrix, Span<double> right)
    {
        int size = right.Length;
        for (int column = 0; column < size; column++)
        {
            int pivot = column;
            for (int row = column + 1; row < size; row++)
                pivot =
                    Math.Abs(matrix[(row * size) + column]) > Math.Abs(matrix[(pivot * size) + column]) ? row : pivot;
            if (!double.IsNormal(matrix[(pivot * size) + column]))
                return false;
            for (int i = column; pivot != column && i < size; i++)
                (matrix[(pivot * size) + i], matrix[(column * size) + i]) = (
                    matrix[(column * size) + i],
                    matrix[(pivot * size) + i]
                );
            (right[pivot], right[column]) = (right[column], right[pivot]);
            var pivotRow = matrix.Slice((column * size) + column, size - column);
            for (int row = column + 1; row < size; row++)
            {
                double factor = -matrix[(row * size) + column] / pivotRow[0];
                AddScaled(matrix.Slice((row * size) + column, size - column), pivotRow, factor);
                right[row] += factor * right[column];
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int i = row + 1; i < size; i++)
                right[row] -= matrix[(row * size) + i] * right[i];
            right[row] /= matrix[(row * size) + row];
        }

        return true;
    }
}
