using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The Bard-Schweitzer approximation, with Seidmann's device for multi-server stations.</summary>
public static class Schweitzer
{
    internal static readonly Method Method = new(
        "schweitzer",
        "Closed networks, one class or many; quick and rough",
        "Schweitzer (1979), Approximate Analysis of Multiclass Closed Networks of Queues; "
            + "several servers after Seidmann, Schweitzer and Shalev-Oren (1987)",
        ClosedNetwork.WhyNot,
        (network, options) => SolveChecked(new ClosedNetwork(network), options.Cancellation)
    )
    {
        Supports = ClosedNetwork.Supported,
    };

    /// <summary>
    /// Solves mean value analysis as if one customer fewer shortened its class's queues in proportion.
    /// </summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <inheritdoc cref="Solve(Network)"/>
    public static Solution Solve(Network network, SolveOptions options) => Method.Solve(network, options);

    private static Solution SolveChecked(ClosedNetwork closed, CancellationToken cancellation)
    {
        double population = closed.Population.Sum();
        Interference AtPooled(Station station) => population <= station.Servers ? Interference.None : Interference.Full;

        // The last station of the pooled network is its extra delay.
        Interference[] interference = [.. closed.Network.Stations.Select(AtPooled), Interference.None];
        var equations = new SchweitzerEquations(closed.WithPooledServers(), interference);
        equations.Solve(cancellation);
        return closed.ToSolution(equations.Throughput, equations.Wait);
    }
}
