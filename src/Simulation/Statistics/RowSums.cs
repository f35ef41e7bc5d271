namespace Sojourn.Simulation;

/// <summary>Adds up the rows of batches.</summary>
internal static class RowSums
{
    public static double[] Total(IReadOnlyList<double[]> rows)
    {
        double[] total = new double[rows[0].Length];
        foreach (double[] row in rows)
        {
            for (int column = 0; column < total.Length; column++)
                total[column] += row[column];
        }

        return total;
    }

    public static double[] Mean(IReadOnlyList<double[]> rows) => [.. Total(rows).Select(sum => sum / rows.Count)];
}
