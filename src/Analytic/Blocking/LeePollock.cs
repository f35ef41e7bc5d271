using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Lee and Pollock's decomposition of open exponential networks with blocking after service.</summary>
public static class LeePollock
{
    private const string Citation =
        "Lee and Pollock (1987), Approximate Analysis of Open Exponential Queueing Networks with Blocking: General Configuration";

    internal static readonly Method[] Variants =
    [
        new(
            "lee-pollock",
            "Open acyclic networks with blocking: algorithm 2 if all arrivals are at one first station, else algorithm 1",
            Citation,
            FeedForwardNetwork.WhyNot,
            (network, options) => Run(network, false, options)
        )
        {
            Supports = FeedForwardNetwork.Supports,
        },
        new(
            "lee-pollock-1",
            "The same by algorithm 1 always, which has the same fixed point",
            Citation,
            FeedForwardNetwork.WhyNot,
            (network, options) => Run(network, true, options)
        )
        {
            Supports = FeedForwardNetwork.Supports,
        },
    ];

    /// <summary>Solves an acyclic network whose stations may be listed in any order and have arrivals anywhere.</summary>
    public static Solution Solve(Network network) => Variants[0].Solve(network);

    private static Solution Run(Network network, bool forceTwoWay, SolveOptions options)
    {
        var nodes = new FeedForwardNetwork(network);
        var iteration = new LeePollockIteration(
            nodes,
            twoWay: forceTwoWay || nodes.ArrivalRate.Skip(1).Any(rate => rate > 0)
        );
        iteration.Converge(options.Cancellation);
        return iteration.ToSolution();
    }
}
