using MathNet.Numerics.Distributions;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Intervals for what happens seldom and in bursts. A hundred losses in two bursts are two observations, so the sum is
/// taken as a few episodes of unlike size, with one more that was not seen, and bounded by a gamma distribution.
/// </summary>
internal sealed class RareEpisodes(Plan plan, double[][] rows, double[] total, double confidence)
{
    /// <summary>From this many episodes on, the usual interval holds.</summary>
    private readonly double enough = Math.Min(50, rows.Length / 4.0);
    private readonly double normalQuantile = Normal.InvCDF(0, 1, (1 + confidence) / 2);

    public Result Widen(Result result, Statistic statistic)
    {
        if (!statistic.MayBeRare || statistic.Function.Columns is not [int top, int bottom])
            return result;
        double sum = total[top];
        double squares = rows.Sum(row => row[top] * row[top]);
        bool areMany = sum * sum > enough * squares;
        if (areMany || result.HalfWidth is not double halfWidth)
            return result;

        double seenSize = sum > 0 ? squares / sum : 0;
        bool isLoss = statistic.Measure.Metric == Metric.LossProbability;
        double unseenSize = Math.Max(seenSize, isLoss ? LossBurst(statistic.Measure.Station) : 0);
        if (unseenSize == 0)
            return result;
        double upper = GammaBound(sum + unseenSize, squares + (unseenSize * unseenSize));
        double reach = Math.Abs(statistic.Function.Evaluate([upper, total[bottom]]) - result.Value);
        return result with { HalfWidth = Math.Max(halfWidth, Math.Min(reach, statistic.Highest)) };
    }

    /// <summary>The upper quantile of a gamma distribution, by the cube-root approximation.</summary>
    private double GammaBound(double mean, double variance)
    {
        double spread = variance / (9 * mean * mean);
        return mean * Math.Pow(1 - spread + (normalQuantile * Math.Sqrt(spread)), 3);
    }

    /// <summary>
    /// About how many are lost together. A full M/M/1 queue of load ρ loses 1 / (1 - ρ) on average before it drains;
    /// this is doubled for the spread of that number, and raised further where the times vary more.
    /// </summary>
    private double LossBurst(string? stationName)
    {
        var network = plan.Network;
        IEnumerable<int> stations = stationName is null
            ? Enumerable.Range(0, network.Stations.Count)
            : [network.IndexOf(stationName)];
        var limited = stations.Where(station => network.CanTurnAway(station) || network.PopulationLimit is not null);
        var variations = plan.Sources.Select(source => source.Time.Scv).Where(double.IsFinite);
        return (1 + variations.Append(1).Max()) * limited.Select(TurnsWhileFull).DefaultIfEmpty(1).Max();
    }

    private double TurnsWhileFull(int station)
    {
        var sums = plan.Layout.AllVisits[station];
        int room = plan.Network.MaxPresent(station) ?? int.MaxValue;
        double servers = Math.Min(plan.Network.Stations[station].Servers, room);
        double load = (total[sums.Serving] + total[sums.Blocked]) / (servers * total[plan.Layout.Time]);
        return load < 1 ? Math.Min(room, 1 / (1 - load)) : room;
    }
}
