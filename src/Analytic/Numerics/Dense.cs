using System.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Small dense kernels on spans, for inner loops where a library's allocations would cost most.</summary>
internal static class Dense
{
    /// <summary>Multiplies <paramref name="target"/> by a factor, and adds <paramref name="source"/> to it.</summary>
    public static void ScaleAndAdd(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        int i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var sum = new Vector<double>(source[i..]) + (new Vector<double>(target[i..]) * factor);
            sum.CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
            target[i] = source[i] + (target[i] * factor);
    }

    /// <summary>
    /// Solves a square system, stored by rows, by Gaussian elimination with partial pivoting. The solution takes the
    /// place of <paramref name="right"/>, and the matrix is overwritten. False if it is singular.
    /// </summary>
    public static bool Solve(Span<double> matrix, Span<double> right)
    {
        int size = right.Length;
        for (int column = 0; column < size; column++)
        {
            int pivot = PivotRow(matrix, size, column);
            if (!double.IsNormal(matrix[(pivot * size) + column]))
                return false;
            if (pivot != column)
                SwapRows(matrix, right, pivot, column);
            EliminateBelow(matrix, right, column);
        }

        BackSubstitute(matrix, right);
        return true;
    }

    /// <summary>The row, on or below the diagonal, with the largest entry in a column.</summary>
    private static int PivotRow(ReadOnlySpan<double> matrix, int size, int column)
    {
        int pivot = column;
        for (int row = column + 1; row < size; row++)
        {
            if (Math.Abs(matrix[(row * size) + column]) > Math.Abs(matrix[(pivot * size) + column]))
                pivot = row;
        }

        return pivot;
    }

    private static void SwapRows(Span<double> matrix, Span<double> right, int pivot, int column)
    {
        var lower = RowFrom(matrix, right.Length, pivot, column);
        var upper = RowFrom(matrix, right.Length, column, column);
        for (int i = 0; i < upper.Length; i++)
            (lower[i], upper[i]) = (upper[i], lower[i]);
        (right[pivot], right[column]) = (right[column], right[pivot]);
    }

    private static void EliminateBelow(Span<double> matrix, Span<double> right, int column)
    {
        var pivotRow = RowFrom(matrix, right.Length, column, column);
        for (int row = column + 1; row < right.Length; row++)
        {
            var entries = RowFrom(matrix, right.Length, row, column);
            double factor = -entries[0] / pivotRow[0];
            FixedOrderSums.AddScaled(entries, pivotRow, factor);
            right[row] += factor * right[column];
        }
    }

    private static void BackSubstitute(ReadOnlySpan<double> matrix, Span<double> right)
    {
        int size = right.Length;
        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
                right[row] -= matrix[(row * size) + column] * right[column];
            right[row] /= matrix[(row * size) + row];
        }
    }

    /// <summary>The entries of a row from a column on.</summary>
    private static Span<double> RowFrom(Span<double> matrix, int size, int row, int column) =>
        matrix.Slice((row * size) + column, size - column);
}
