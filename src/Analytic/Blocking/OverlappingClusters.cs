using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Approximates an open exponential network with blocking after service by small Markov chains of neighbouring
/// stations. The equations are derived in docs/derivations/overlapping-clusters.md.
/// </summary>
public static class OverlappingClusters
{
    private const double Tolerance = 1e-6;
    private const int MaxRounds = 600;
    private const int RoundsPerStepLength = 60;
    private const double ShortestStep = 0.25;
    private const double MaxStates = 500_000;

    internal static readonly Method Method = new(
        "overlapping-clusters",
        "Open acyclic networks with blocking: a chain for each cluster of neighbours, "
            + "made to agree on the stations that they share",
        "After Brandwajn and Jow (1988), An Approximation Method for Tandem Queues with Blocking; "
            + "the extension to larger clusters, splits, merges and unlimited stations is Sojourn's",
        network => FeedForwardNetwork.WhyNot(network) ?? NeedsFewStates(network),
        Run
    )
    {
        Supports = FeedForwardNetwork.Supports,
    };

    /// <summary>Solves an acyclic network whose stations may come in any order and have arrivals anywhere.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <summary>The same, with options by which it can be cancelled.</summary>
    public static Solution Solve(Network network, SolveOptions? options) => Method.Solve(network, options);

    private static string? NeedsFewStates(Network network)
    {
        double states = new ClusterPlan(new FeedForwardNetwork(network)).States;
        if (states <= MaxStates)
            return null;
        string excess = FormattableString.Invariant($"about {states:N0} states; needs at most {MaxStates:N0}");
        return $"its clusters of stations have {excess} (lee-pollock has no such limit)";
    }

    private static Solution Run(Network network, SolveOptions options)
    {
        var nodes = new FeedForwardNetwork(network);
        StationChain[] stations = [.. Enumerable.Range(0, nodes.Count).Select(node => new StationChain(nodes, node))];
        var clusters = ClusterWiring.Build(nodes, stations, options.Cancellation);
        Converge(stations, clusters, options.Cancellation);
        int overloaded = Array.FindIndex(stations, station => station.Overloaded);
        if (overloaded >= 0)
            throw nodes.Overloaded(overloaded);
        return BalancedFigures.Of(nodes, stations);
    }

    private static void Converge(StationChain[] stations, ClusterChain[] clusters, CancellationToken cancellation)
    {
        for (int round = 0; round < MaxRounds; round++)
        {
            // Nothing proves that full steps converge, so a long iteration takes shorter ones.
            int shortenings = round / RoundsPerStepLength;
            double stepLength = Math.Max(ShortestStep, 1.0 / (1 + shortenings));
            double largestChange = 0;
            foreach (var cluster in round % 2 == 0 ? clusters : Enumerable.Reverse(clusters))
            {
                cancellation.ThrowIfCancellationRequested();
                largestChange = Math.Max(largestChange, cluster.Improve(stepLength));
            }

            foreach (var station in stations)
            {
                cancellation.ThrowIfCancellationRequested();
                largestChange = Math.Max(largestChange, station.Solve());
            }

            if (largestChange < Tolerance)
                return;
            if (!double.IsFinite(largestChange))
                break;
        }

        throw new NoAnswerException(
            "the chains of the overlapping clusters did not come to agree; try lee-pollock or a simulation"
        );
    }
}
