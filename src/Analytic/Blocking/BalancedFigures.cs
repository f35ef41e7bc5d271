using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Turns the stations' chains into a solution. Overlapping clusters differ slightly on the flows, so these are taken from
/// the admitted arrivals and the routing, and each station's share of time in service is brought into line with its flow.
/// </summary>
internal static class BalancedFigures
{
    private const double LargestAdjustment = 0.1;

    public static Solution Of(FeedForwardNetwork nodes, StationChain[] stations)
    {
        double[] serving = [.. stations.Select(station => Mass(station, station.IsServing))];
        double[] admitted =
        [
            .. stations.Select(station =>
                station.Capacity is null ? 0 : station.ArrivalRate * Mass(station, state => !station.IsFull(state))
            ),
        ];
        double[] certain = Flows(
                nodes,
                [.. stations.Select(station => station.Capacity is null ? station.ArrivalRate : 0)]
            ),
            losable = Flows(nodes, admitted);

        // A bottleneck that is hardly ever idle cannot take up the difference, so fewer are admitted instead.
        double share = Enumerable
            .Range(0, nodes.Count)
            .Where(node => losable[node] > 0)
            .Select(node => (((1 + serving[node]) / 2 * stations[node].ServiceRate) - certain[node]) / losable[node])
            .Append(1)
            .Min();
        var means = new MeanValues(nodes.Network);
        foreach (var (node, station) in stations.Index())
        {
            double utilization = (certain[node] + (share * losable[node])) / station.ServiceRate;
            if (
                !(
                    utilization <= 1 + 1e-12
                    && Math.Abs(utilization - serving[node]) < LargestAdjustment
                    && share > 1 - LargestAdjustment
                )
            )
                throw new NoAnswerException(
                    $"the overlapping clusters disagree on the flow through station {nodes.NameOf(node)}; try a simulation"
                );
            double lost = station.Capacity is null
                ? 0
                : (station.ArrivalRate * Mass(station, station.IsFull)) + ((1 - share) * admitted[node]);
            Report(means, nodes.StationOf[node], station, Math.Min(1, utilization), lost);
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    private static double Mass(StationChain station, Func<int, bool> counts) =>
        station.Probability.Where((_, state) => counts(state)).Sum();

    private static double[] Flows(FeedForwardNetwork nodes, double[] entering)
    {
        double[] flows = [.. entering];
        for (int node = 0; node < flows.Length; node++)
            flows[node] += nodes.In[node].Sum(arc => flows[arc.From] * arc.Probability);
        return flows;
    }

    private static void Report(MeanValues means, int index, StationChain station, double utilization, double lost)
    {
        double ifServing = utilization / Mass(station, station.IsServing),
            otherwise = (1 - utilization) / Mass(station, state => !station.IsServing(state));
        double[] present = new double[(station.Capacity ?? station.Top) + 1];
        foreach (var (state, probability) in station.Probability.Index())
            present[Math.Min(state / station.Modes, present.Length - 1)] +=
                probability * (station.IsServing(state) ? ifServing : otherwise);
        double ratio = station.TailRatio,
            blocked = otherwise * Mass(station, state => state % station.Modes > 0);
        double waiting =
            present.Index().Sum(level => Math.Max(0, level.Index - 1) * level.Item)
            + (present[^1] * ratio / (1 - ratio));
        means[index, 0] = new Occupancy(utilization * station.ServiceRate, utilization, waiting, blocked, lost);
        present[^1] *= 1 - ratio;
        means.SetProbabilities(index, Tails.Geometric(present, ratio));
    }
}
