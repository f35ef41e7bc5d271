using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// An open line of constant-time stations under a population limit, reduced as Rhee and Perros do to two nodes: its
/// slowest single server, and a delay for all the rest. Every customer waits as long in the one as in the other.
/// </summary>
/// <param name="Interarrival">The time between arrivals.</param>
/// <param name="Longest">The paper's s*: the longest service time at a single server.</param>
/// <param name="Total">Its T: the sum of the service times.</param>
/// <param name="Tokens">Its K.</param>
internal sealed record TokenTandem(Distribution Interarrival, double Longest, double Total, int Tokens)
{
    public double ArrivalRate => 1 / Interarrival.Mean;

    /// <summary>Whether the tokens never hold anyone up, which makes the line a G/D/1 queue with service s*.</summary>
    public bool HasEnoughTokens => Tokens * Longest >= Total;

    /// <summary>The mean time between departures of a saturated line.</summary>
    public double Pace => Math.Max(Longest, Total / Tokens);

    public static string? WhyNot(Network network) =>
        Needs.OneClass(network)
        ?? Needs.Open(network)
        ?? Needs.Customers(network)
        ?? (
            network.PopulationLimit is not null && !network.HasExternalQueue
                ? "arrivals that find no token are lost; needs an external queue"
                : null
        )
        ?? (
            network.Flows[0] is { Entries.Length: 1 } path
            && network.Graph.Branches.All(branches => branches.Length == 1)
            && path.Stations.Length == path.Stops.Length
                ? null
                : "the stations are not in series with arrivals at the first alone"
        )
        ?? Needs.OfEachStation(network, NeedsOfStation);

    public static TokenTandem Reduce(Network network)
    {
        var path = network.Flows[0];
        double longest = path
            .Stops.Where(station => !network.NeverQueues(station))
            .Select(path.MeanServiceAt)
            .DefaultIfEmpty(0)
            .Max();
        double total = path.Stops.Sum(path.MeanServiceAt);

        // Without a limit the line is its slowest server, which one token and no delay also give.
        return network.PopulationLimit is int tokens
            ? new(path.Entries[0].Interarrival, longest, total, tokens)
            : new(path.Entries[0].Interarrival, longest, longest, 1);
    }

    /// <summary>The figures of the whole line that follow from its mean wait.</summary>
    public static IEnumerable<Result> FromWait(Network network, Result wait)
    {
        var path = network.Flows[0];
        double response = wait.Value + path.Stops.Sum(path.MeanServiceAt);
        return
        [
            new Result(new Measure(Metric.Throughput), path.ArrivalRate),
            new Result(new Measure(Metric.Population), path.ArrivalRate * response, path.ArrivalRate * wait.HalfWidth),
            wait,
            new Result(new Measure(Metric.ResponseTime), response, wait.HalfWidth),
        ];
    }

    private static string? NeedsOfStation(Network network, int station) =>
        (
            network.Flows[0].ServiceAt(station)!.IsConstant
                ? null
                : $"service at {Needs.Name(network, station)} is not constant; needs deterministic times"
        )
        ?? Needs.Unlimited(network, station)
        ?? Needs.SteadyServers(network, station)
        ?? (
            network.NeverQueues(station)
                ? null
                : Needs.OneServer(network, station) ?? Needs.BlindOrder(network, station)
        );
}
