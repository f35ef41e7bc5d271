using MathNet.Numerics.Statistics;

namespace Sojourn.Simulation;

/// <summary>A way of running that a replication kept to, unlike the others.</summary>
/// <param name="Name">Says which replication, as "started crowded at disk" does.</param>
/// <param name="Sums">Its row.</param>
internal sealed record Regime(string Name, double[] Sums)
{
    /// <summary>
    /// The lowest and the highest replication, if in some figure the replications differ more from one another than
    /// their own batches do. They then remember their past for about as long as they have run.
    /// </summary>
    public static Regime[] AmongReplications(IEnumerable<Statistic> statistics, double[][] rows, int replications)
    {
        double[][][] own = [.. rows.Chunk(rows.Length / replications)];
        if (own[0].Length < 2 || statistics.FirstOrDefault(statistic => Persists(statistic, own)) is not { } slow)
            return [];
        double[][] totals = [.. own.Select(RowSums.Total).OrderBy(slow.Function.Of)];
        return [new("in one replication", totals[0]), new("in another", totals[^1])];
    }

    /// <summary>Whether the correlation among the batches of one replication is above a half.</summary>
    private static bool Persists(Statistic statistic, double[][][] batches)
    {
        var moments = batches.Select(own => own.Select(statistic.Function.Of).MeanVariance()).ToArray();
        double within = moments.Average(own => own.Variance);
        var (mean, ofMeans) = moments.Select(own => own.Mean).MeanVariance();
        double between = ofMeans - (within / batches[0].Length);
        double slight = UsualRange.Slight * Math.Max(Math.Abs(mean), statistic.Negligible);
        return between > within && between > slight * slight;
    }
}
