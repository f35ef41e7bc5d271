using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Turns the stations' chains into a solution. Overlapping clusters differ slightly on the flows, so these are taken
/// from the admitted arrivals and the routing, and each station's time in service is brought into line with its flow.
/// </summary>
internal static class BalancedFigures
{
    private const double LargestAdjustment = 0.1;

    public static Solution Of(FeedForwardNetwork nodes, StationChain[] stations)
    {
        double[] serving = [.. stations.Select(station => station.ChanceOf(station.States.IsServing))];
        double[] admitted = [.. stations.Select(AdmittedIfLimited)];
        double[] certain = Flows(nodes, stations.Select(ArrivingIfUnlimited));
        double[] losable = Flows(nodes, admitted);
        double share = AdmittedShare(stations, serving, certain, losable);

        var means = new MeanValues(nodes.Network);
        foreach (var (node, station) in stations.Index())
        {
            double utilization = (certain[node] + (share * losable[node])) / station.ServiceRate;
            if (!IsSmallAdjustment(serving[node], utilization, share))
            {
                throw new NoAnswerException(
                    $"the overlapping clusters disagree on the flow through station {nodes.NameOf(node)}; "
                        + "try a simulation"
                );
            }

            double turnedAway = station.ArrivalRate * station.ChanceOf(station.States.IsFull);
            double lost = station.States.IsLimited ? turnedAway + ((1 - share) * admitted[node]) : 0;
            Report(means, nodes.StationOf[node], station, Math.Min(1, utilization), lost);
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    private static double AdmittedIfLimited(StationChain station) =>
        station.States.IsLimited ? station.ArrivalRate * station.ChanceOf(state => !station.States.IsFull(state)) : 0;

    private static double ArrivingIfUnlimited(StationChain station) =>
        station.States.IsLimited ? 0 : station.ArrivalRate;

    /// <summary>The traffic equations, which one pass solves because every arc leads forward.</summary>
    private static double[] Flows(FeedForwardNetwork nodes, IEnumerable<double> entering)
    {
        double[] flows = [.. entering];
        for (int node = 0; node < flows.Length; node++)
            flows[node] += nodes.In[node].Sum(arc => flows[arc.From] * arc.Probability);
        return flows;
    }

    /// <summary>
    /// The share of the losable flow that is kept. A bottleneck that is nearly always serving cannot take up a
    /// difference in flows, so fewer are admitted instead: no station gives up over half of the rest of its time.
    /// </summary>
    private static double AdmittedShare(StationChain[] stations, double[] serving, double[] certain, double[] losable)
    {
        double share = 1;
        foreach (var (node, station) in stations.Index())
        {
            double largestFlow = (1 + serving[node]) / 2 * station.ServiceRate;
            if (losable[node] > 0)
                share = Math.Min(share, (largestFlow - certain[node]) / losable[node]);
        }

        return share;
    }

    private static bool IsSmallAdjustment(double serving, double utilization, double share) =>
        utilization <= 1 + 1e-12
        && Math.Abs(utilization - serving) < LargestAdjustment
        && share > 1 - LargestAdjustment;

    private static void Report(MeanValues means, int index, StationChain station, double utilization, double lost)
    {
        var states = station.States;
        double scaleIfServing = utilization / station.ChanceOf(states.IsServing);
        double scaleOtherwise = (1 - utilization) / station.ChanceOf(state => !states.IsServing(state));

        // Feeders that are blocked on the station count in its level, but are not present at it.
        int mostPresent = states.Capacity ?? states.Top;
        double[] present = new double[mostPresent + 1];
        foreach (var (state, probability) in station.Probability.Index())
        {
            double scale = states.IsServing(state) ? scaleIfServing : scaleOtherwise;
            present[Math.Min(states.LevelOf(state), mostPresent)] += probability * scale;
        }

        double ratio = station.TailRatio;
        double waitingPastTop = present[^1] * ratio / (1 - ratio);
        double waiting = present.Select((chance, count) => Math.Max(0, count - 1) * chance).Sum() + waitingPastTop;
        double blocked = scaleOtherwise * station.ChanceOf(states.IsBlocked);
        means[index, 0] = new Occupancy(utilization * station.ServiceRate, utilization, waiting, blocked, lost);

        // The top level holds the whole tail, of which only the first term stays there.
        present[^1] *= 1 - ratio;
        means.SetProbabilities(index, Tails.Geometric(present, ratio));
    }
}
