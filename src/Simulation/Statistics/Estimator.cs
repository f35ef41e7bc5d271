using MathNet.Numerics.Distributions;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Turns batches of sums into figures with confidence intervals.</summary>
internal sealed class Estimator
{
    /// <summary>Inputs this many standard errors from their mean show that a rare part has not been drawn.</summary>
    public const double MaxSurprise = 5;

    /// <summary>Independent replications hardly ever make the one interval so many times the other.</summary>
    private const double InStepRatio = 3;
    private const int FewestStretches = 4;

    private readonly double[][] rows;
    private readonly int groups;
    private readonly double groupQuantile;
    private readonly double batchQuantile;
    private readonly double stretchQuantile;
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
        this.rows = rows;
        this.groups = groups;
        groupQuantile = StudentT.InvCDF(0, 1, groups - 1, (1 + confidence) / 2);
        batchQuantile = StudentT.InvCDF(0, 1, rows.Length - 1, (1 + confidence) / 2);
        stretchQuantile = StudentT.InvCDF(
            0,
            1,
            Math.Max(FewestStretches, rows.Length / groups) - 1,
            (1 + confidence) / 2
        );
        unseen = Math.Min(1, -Math.Log((1 - confidence) / 2) / completions);
        controls = firstControl is int first ? new ControlVariates(rows, first) : null;
    }

    /// <summary>
    /// Whether all replications read the same traces. Their batches are then not independent, so the second interval
    /// comes from stretches of time: the first batches of all replications together, then the second, and so on.
    /// </summary>
    public bool RepeatsItsInput { get; init; }

    /// <summary>
    /// The jackknife over replications removes a ratio's bias of order 1/n and gives its standard error. With so few
    /// degrees of freedom that error is sometimes small by luck, just when a run would stop; the batches, which are
    /// many but not quite independent, give a second one, and the wider interval is reported.
    /// </summary>
    public Result Estimate(Statistic statistic)
    {
        double[][] byBatch = [.. statistic.Function.Columns.Select(Column)];
        double[][] byReplication = [.. byBatch.Select(SumByReplication)];
        var (value, halfWidth) = Jackknife(statistic, groupQuantile, byReplication);
        double batchHalfWidth = Jackknife(statistic, batchQuantile, byBatch).HalfWidth;
        if (rows.Length >= FewestStretches * groups)
        {
            // With constant times the replications keep in step: all cut the same cycle at the same place.
            double inStep = Jackknife(statistic, stretchQuantile, [.. byBatch.Select(SumByStretch)]).HalfWidth;
            if (RepeatsItsInput || inStep > InStepRatio * batchHalfWidth)
                batchHalfWidth = inStep;
        }

        return Report(statistic, value, Math.Max(halfWidth, batchHalfWidth));
    }

    /// <summary>The same for sums that were kept only by replication.</summary>
    public Result Estimate(Statistic statistic, double[][] byReplication)
    {
        var (value, halfWidth) = Jackknife(statistic, groupQuantile, byReplication);
        return Report(statistic, value, halfWidth);
    }

    private static (double Value, double HalfWidth) Jackknife(Statistic statistic, double quantile, double[][] columns)
    {
        int count = columns[0].Length;
        double[] totals = [.. columns.Select(column => column.Sum())];
        double whole = statistic.Function.Evaluate(totals);
        double shifts = 0;
        double squares = 0;
        double cubes = 0;
        double[] others = new double[totals.Length];
        for (int omitted = 0; omitted < count; omitted++)
        {
            for (int i = 0; i < totals.Length; i++)
                others[i] = totals[i] - columns[i][omitted];
            double shift = statistic.Function.Evaluate(others) - whole;
            shifts += shift;
            squares += shift * shift;
            cubes += shift * shift * shift;
        }

        if (!double.IsFinite(shifts))
            return (whole, double.NaN);
        double mean = shifts / count;
        double spread = Math.Max(0, squares - (shifts * mean));
        double error = Math.Sqrt(spread * (count - 1) / count);
        if (error <= 1e-13 * Math.Abs(whole))
            return (whole, 0);
        double skewness = (cubes - (3 * mean * squares) + (2 * mean * mean * shifts)) / Math.Pow(spread, 1.5);
        return (whole - ((count - 1) * mean), error * SkewedQuantile(quantile, skewness));
    }

    /// <summary>
    /// A run that has missed the long queues has both a low mean and a small error, so Student's interval fails on one
    /// side. This widens it by the first Cornish-Fisher term, which fades as the run grows.
    /// </summary>
    private static double SkewedQuantile(double quantile, double skewness)
    {
        if (!double.IsFinite(skewness))
            return quantile;
        return quantile + (Math.Min(1, Math.Abs(skewness)) * ((2 * quantile * quantile) + 1) / 6);
    }

    private Result Report(Statistic statistic, double value, double halfWidth)
    {
        double bounded = double.IsFinite(value) ? Math.Clamp(value, statistic.Lowest, statistic.Highest) : double.NaN;
        double narrowest = statistic.MayBeRare ? unseen * statistic.RareSize : 0;
        return new Result(statistic.Measure, bounded, double.IsNaN(halfWidth) ? null : Math.Max(halfWidth, narrowest));
    }

    private double[] SumByReplication(double[] byBatch) =>
        [.. byBatch.Chunk(rows.Length / groups).Select(batches => batches.Sum())];

    private double[] SumByStretch(double[] byBatch) => RowSums.Total([.. byBatch.Chunk(rows.Length / groups)]);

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
