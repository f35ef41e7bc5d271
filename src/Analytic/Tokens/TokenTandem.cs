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

    /// <summary>The number of steps after which the recursion of <see cref="PeriodicLindley"/> repeats.</summary>
    public int Period => HasEnoughTokens ? 1 : Tokens;

    /// <summary>The service in the one step of a period that is not that of the slowest station.</summary>
    public double LongStep => Period == 1 ? Pace : Total - ((Period - 1) * Longest);

    /// <summary>The features of such a line. With constant times, the order of service changes no mean.</summary>
    public static IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.ExternalQueue,
            Feature.RenewalArrivals,
            Feature.GeneralService,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.Lcfs,
            Feature.RandomOrder,
        };

    /// <summary>The conditions beyond <see cref="Supports"/>.</summary>
    public static string? WhyNot(Network network) =>
        Needs.Customers(network) ?? NeedsSeries(network) ?? Needs.OfEachStation(network, NeedsOfStation);

    public static TokenTandem Reduce(Network network)
    {
        var flow = network.Flows[0];
        var interarrival = flow.Entries[0].Interarrival;
        var queueing = flow.Stops.Where(station => !network.NeverQueues(station));
        double longest = queueing.Select(flow.MeanServiceAt).DefaultIfEmpty(0).Max();
        if (network.PopulationLimit is int tokens)
            return new TokenTandem(interarrival, longest, flow.Stops.Sum(flow.MeanServiceAt), tokens);

        // Without a limit the line is its slowest server, which one token and no delay also give.
        return new TokenTandem(interarrival, longest, Total: longest, Tokens: 1);
    }

    /// <summary>The figures of the whole line that follow from its mean wait.</summary>
    public static IEnumerable<Result> FromWait(Network network, Result wait)
    {
        var flow = network.Flows[0];
        double response = wait.Value + flow.Stops.Sum(flow.MeanServiceAt);
        return
        [
            new Result(new Measure(Metric.Throughput), flow.ArrivalRate),
            new Result(new Measure(Metric.Population), flow.ArrivalRate * response, flow.ArrivalRate * wait.HalfWidth),
            wait,
            new Result(new Measure(Metric.ResponseTime), response, wait.HalfWidth),
        ];
    }

    private static string? NeedsSeries(Network network)
    {
        var flow = network.Flows[0];
        bool neverBranches = network.Graph.Branches.All(branches => branches.Length == 1);
        bool neverRevisits = flow.Stations.Length == flow.Stops.Length;
        return flow.Entries.Length == 1 && neverBranches && neverRevisits
            ? null
            : "the stations are not in series with arrivals at the first alone";
    }

    private static string? NeedsOfStation(Network network, int station)
    {
        if (!network.Flows[0].ServiceAt(station)!.IsConstant)
            return $"service at {Needs.Name(network, station)} is not constant; needs deterministic times";

        // Several servers are a delay if there is one for every token.
        int servers = network.Stations[station].Servers;
        return servers == 1 || network.NeverQueues(station)
            ? null
            : $"{Needs.Name(network, station)} has {servers} servers; needs 1";
    }
}
