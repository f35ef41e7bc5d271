using MathNet.Numerics.Distributions;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Turns batches of sums into figures with confidence intervals.</summary>
internal sealed class Estimator
{
    /// <summary>Inputs this many standard errors from their known mean show that a rare part has not been drawn yet.</summary>
    public const double MaxSurprise = 5;

    private readonly double[][] rows;
    private readonly int groups;
    private readonly double groupQuantile;
    private readonly double batchQuantile;
    private readonly double unseen;
    private readonly ControlVariates? controls;
    private readonly Dictionary<int, double[]> columns = [];

    /// <param name="rows">The batches, replication after replication, the same number from each.</param>
    /// <param name="groups">The number of replications.</param>
    /// <param name="confidence">The level of the intervals.</param>
    /// <param name="completions">The completions that the batches hold.</param>
    /// <param name="firstControl">Where the controls begin, if they are to be used.</param>
    public Estimator(double[][] rows, int groups, double confidence, long completions, int? firstControl)
    {
        (this.rows, this.groups) = (rows, groups);
        groupQuantile = StudentT.InvCDF(0, 1, groups - 1, (1 + confidence) / 2);
        batchQuantile = StudentT.InvCDF(0, 1, rows.Length - 1, (1 + confidence) / 2);
        unseen = Math.Min(1, -Math.Log((1 - confidence) / 2) / completions);
        controls = firstControl is int first ? new ControlVariates(rows, first) : null;
    }

    /// <summary>
    /// The jackknife over replications removes a ratio's bias of order 1/n and gives its standard error. With so few
    /// degrees of freedom that error is sometimes small by luck, just when a run would stop; the batches, which are
    /// many but not quite independent, give a second one, and the wider interval is reported.
    /// </summary>
    public Result Estimate(Figure figure)
    {
        double[][] byBatch = [.. figure.Columns.Select(Column)];
        var (value, halfWidth) = Jackknife(
            figure,
            groupQuantile,
            [.. byBatch.Select(column => column.Chunk(rows.Length / groups).Select(chunk => chunk.Sum()).ToArray())]
        );
        return Report(figure, value, Math.Max(halfWidth, Jackknife(figure, batchQuantile, byBatch).HalfWidth));
    }

    /// <summary>The same for sums that were kept only by replication.</summary>
    public Result Estimate(Figure figure, double[][] byReplication)
    {
        var (value, halfWidth) = Jackknife(figure, groupQuantile, byReplication);
        return Report(figure, value, halfWidth);
    }

    private static (double Value, double HalfWidth) Jackknife(Figure figure, double quantile, double[][] columns)
    {
        int count = columns[0].Length;
        double[] totals = [.. columns.Select(column => column.Sum())];
        double whole = figure.Evaluate(totals),
            shifts = 0,
            squares = 0,
            cubes = 0;
        Span<double> others = stackalloc double[totals.Length];
        for (int omitted = 0; omitted < count; omitted++)
        {
            for (int i = 0; i < totals.Length; i++)
                others[i] = totals[i] - columns[i][omitted];
            double shift = figure.Evaluate(others) - whole;
            (shifts, squares, cubes) = (shifts + shift, squares + (shift * shift), cubes + (shift * shift * shift));
        }

        if (!double.IsFinite(shifts))
            return (whole, double.NaN);
        double mean = shifts / count,
            spread = Math.Max(0, squares - (shifts * mean)),
            error = Math.Sqrt(spread * (count - 1) / count);
        if (error <= 1e-13 * Math.Abs(whole))
            return (whole, 0);
        double skewness = (cubes - (3 * mean * squares) + (2 * mean * mean * shifts)) / Math.Pow(spread, 1.5);
        return (whole - ((count - 1) * mean), error * SkewedQuantile(quantile, skewness));
    }

    /// <summary>
    /// A run that has missed the long queues has both a low mean and a small error, so Student's interval fails on one
    /// side. This widens it by the first Cornish-Fisher term, which fades as the run grows.
    /// </summary>
    private static double SkewedQuantile(double quantile, double skewness) =>
        quantile
        + (double.IsFinite(skewness) ? Math.Min(1, Math.Abs(skewness)) * ((2 * quantile * quantile) + 1) / 6 : 0);

    private Result Report(Figure figure, double value, double halfWidth) =>
        new(
            figure.Measure,
            double.IsFinite(value) ? Math.Clamp(value, figure.Lowest, figure.Highest) : double.NaN,
            double.IsNaN(halfWidth) ? null : Math.Max(halfWidth, figure.MayBeRare ? unseen * figure.RareSize : 0)
        );

    private double[] Column(int index)
    {
        // Neighbouring figures share columns; a large network has too many to keep them all.
        if (columns.Count > 256)
            columns.Clear();
        if (!columns.TryGetValue(index, out double[]? column))
            columns[index] = column = controls?.Adjusted(index) ?? [.. rows.Select(row => row[index])];
        return column;
    }
}
