using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Lee and Pollock's decomposition of open exponential networks with blocking after service.</summary>
public static class LeePollock
{
    private const string Citation =
        "Lee and Pollock (1987), "
        + "Approximate Analysis of Open Exponential Queueing Networks with Blocking: General Configuration";

    private static readonly Method Standard = Define(
        "lee-pollock",
        "Open acyclic networks with blocking: algorithm 2 if all arrivals are at one first station, else algorithm 1",
        alwaysTwoWay: false
    );

    internal static readonly Method[] Variants =
    [
        Standard,
        Define("lee-pollock-1", "The same by algorithm 1 always, which has the same fixed point", alwaysTwoWay: true),
    ];

    /// <summary>Solves an acyclic network whose stations may come in any order and have arrivals anywhere.</summary>
    public static Solution Solve(Network network) => Standard.Solve(network);

    /// <summary>The same, with options by which it can be cancelled.</summary>
    public static Solution Solve(Network network, SolveOptions? options) => Standard.Solve(network, options);

    private static Method Define(string name, string summary, bool alwaysTwoWay) =>
        new(name, summary, Citation, FeedForwardNetwork.WhyNot, (network, options) =>
            Run(network, alwaysTwoWay, options)
        )
        {
            Supports = FeedForwardNetwork.Supports,
        };

    private static Solution Run(Network network, bool alwaysTwoWay, SolveOptions options)
    {
        var nodes = new FeedForwardNetwork(network);
        bool hasLaterArrivals = nodes.ArrivalRate.Skip(1).Any(rate => rate > 0);
        var iteration = new LeePollockIteration(nodes, twoWay: alwaysTwoWay || hasLaterArrivals);
        iteration.Converge(options.Cancellation);
        return iteration.ToSolution();
    }
}
