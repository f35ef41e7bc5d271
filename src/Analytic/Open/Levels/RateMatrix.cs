using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A dense matrix for chains. Vector instructions only add whole rows, so every machine finds the same bits.
/// </summary>
internal sealed class RateMatrix(int rows, int columns)
{
    private readonly double[] entries = new double[rows * columns];

    public int Rows => rows;

    public int Columns => columns;

    public ref double this[int row, int column] => ref entries[(row * columns) + column];

    public static RateMatrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new RateMatrix(rows, columns);
        for (int i = 0; i < matrix.entries.Length; i++)
            matrix.entries[i] = entry(i / columns, i % columns);
        return matrix;
    }

    public static RateMatrix Identity(int size) => Of(size, size, (row, column) => row == column ? 1 : 0);

    public static RateMatrix operator +(RateMatrix a, RateMatrix b) =>
        Of(a.Rows, a.Columns, (row, column) => a[row, column] + b[row, column]);

    public static RateMatrix operator *(RateMatrix a, RateMatrix b)
    {
        var product = new RateMatrix(a.Rows, b.Columns);
        for (int row = 0; row < a.Rows; row++)
            b.AddCombination(product.Row(row), a.Row(row));
        return product;
    }

    public static double[] operator *(double[] row, RateMatrix matrix)
    {
        double[] product = new double[matrix.Columns];
        matrix.AddCombination(product, row);
        return product;
    }

    public static double[] operator *(RateMatrix matrix, double[] column) =>
        [.. Enumerable.Range(0, matrix.Rows).Select(row => column.Select((value, i) => matrix[row, i] * value).Sum())];

    public Span<double> Row(int row) => entries.AsSpan(row * columns, columns);

    public double[] RowSums() => this * Enumerable.Repeat(1.0, columns).ToArray();

    public RateMatrix Kronecker(RateMatrix inner) =>
        Of(rows * inner.Rows, columns * inner.Columns, (row, column) =>
            this[row / inner.Rows, column / inner.Columns] * inner[row % inner.Rows, column % inner.Columns]
        );

    /// <summary>
    /// The mean time in each state, from each, before a chain with these rates leaves: the inverse of minus its
    /// generator. The diagonal is ignored and nothing is subtracted, as in Grassmann, Taksar and Heyman's elimination.
    /// </summary>
    /// <param name="leaving">The rate of leaving from each state.</param>
    /// <exception cref="NoAnswerException">The chain need not leave.</exception>
    public RateMatrix TimesBeforeLeaving(double[] leaving)
    {
        var rates = Of(rows, rows, (row, column) => this[row, column]);
        var times = Identity(rows);
        double[] exits = [.. leaving];
        for (int state = 0; state < rows; state++)
        {
            var onward = rates.Row(state)[(state + 1)..];
            double total = exits[state] + onward.ToArray().Sum();
            if (!(total > 0))
                throw new NoAnswerException("its matrices are singular to working precision");
            Divide(onward, total);
            Divide(times.Row(state), total);
            exits[state] /= total;
            for (int other = 0; other < rows; other++)
            {
                double rate = rates[other, state];
                if (other == state || rate == 0)
                    continue;
                FixedOrderSums.AddScaled(rates.Row(other)[(state + 1)..], onward, rate);
                FixedOrderSums.AddScaled(times.Row(other)[..(state + 1)], times.Row(state)[..(state + 1)], rate);
                exits[other] += rate * exits[state];
            }
        }

        return times;
    }

    private static void Divide(Span<double> values, double by)
    {
        foreach (ref double value in values)
            value /= by;
    }

    private void AddCombination(Span<double> target, ReadOnlySpan<double> weights)
    {
        // Subnormal products are many times slower, and no figure rests on them.
        const double Negligible = 1e-280;
        for (int row = 0; row < rows; row++)
        {
            if (Math.Abs(weights[row]) > Negligible)
                FixedOrderSums.AddScaled(target, Row(row), weights[row]);
        }
    }
}
