using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Approximates an open exponential network with blocking after service by small Markov chains of neighbouring stations.</summary>
public static class OverlappingClusters
{
    private const double Tolerance = 1e-6;
    private const int MaxRounds = 600;
    private const int RoundsPerStepLength = 60;
    private const double MaxStates = 500_000;

    internal static readonly Method Method = new(
        "overlapping-clusters",
        "Open acyclic networks with blocking: a chain for each cluster of neighbours, made to agree on the stations that they share",
        "After Brandwajn and Jow (1988), An Approximation Method for Tandem Queues with Blocking; the extension to larger clusters, splits, merges and unlimited stations is Sojourn's",
        WhyNot,
        Run
    )
    {
        Supports = FeedForwardNetwork.Supports,
    };

    /// <summary>Solves an acyclic network whose stations may be listed in any order and have arrivals anywhere.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    private static string? WhyNot(Network network) =>
        FeedForwardNetwork.WhyNot(network)
        ?? (
            StateBound(new FeedForwardNetwork(network)) is > MaxStates and double states
                ? FormattableString.Invariant(
                    $"its clusters of stations have about {states:N0} states; needs at most {MaxStates:N0} (lee-pollock has no such limit)"
                )
                : null
        );

    private static double StateBound(FeedForwardNetwork nodes) => new ClusterPlan(nodes).States;

    private static Solution Run(Network network, SolveOptions options)
    {
        var nodes = new FeedForwardNetwork(network);
        StationChain[] stations = [.. Enumerable.Range(0, nodes.Count).Select(node => new StationChain(nodes, node))];
        Converge(stations, ClusterWiring.Build(nodes, stations, options.Cancellation), options.Cancellation);
        if (Array.FindIndex(stations, station => station.Overloaded) is >= 0 and int overloaded)
            throw new NoAnswerException(
                $"by this approximation the network is unstable: with blocking, station {nodes.NameOf(overloaded)} cannot keep up with its arrivals"
            );
        return BalancedFigures.Of(nodes, stations);
    }

    private static void Converge(StationChain[] stations, ClusterChain[] clusters, CancellationToken cancellation)
    {
        for (int round = 0; round < MaxRounds; round++)
        {
            // Nothing proves that full steps converge, so a long iteration takes shorter ones.
            double stepLength = Math.Max(0.25, 1.0 / (1 + (round / RoundsPerStepLength))),
                largest = 0;
            cancellation.ThrowIfCancellationRequested();
            for (int step = 0; step < clusters.Length; step++)
                largest = Math.Max(
                    largest,
                    clusters[round % 2 == 0 ? step : clusters.Length - 1 - step].Improve(stepLength)
                );
            foreach (var station in stations)
                largest = Math.Max(largest, station.Solve());
            if (largest < Tolerance)
                return;
            if (!double.IsFinite(largest))
                break;
        }

        throw new NoAnswerException(
            "the chains of the overlapping clusters did not come to agree; try lee-pollock or a simulation"
        );
    }
}
