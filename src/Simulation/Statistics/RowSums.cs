using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Adds up the rows of batches.</summary>
internal static class RowSums
{
    public static double[] Total(IReadOnlyList<double[]> rows)
    {
        double[] total = new double[rows[0].Length];
        foreach (double[] row in rows)
            FixedOrderSums.AddScaled(total, row, 1);
        return total;
    }

    public static double[] Mean(IReadOnlyList<double[]> rows) => [.. Total(rows).Select(sum => sum / rows.Count)];
}
