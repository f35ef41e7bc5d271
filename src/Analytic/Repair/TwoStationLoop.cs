using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One closed class going back and forth between a single server and one other station.</summary>
internal readonly record struct TwoStationLoop(Network Network, int Server, int Other)
{
    /// <summary>The features of a loop whose other station only delays its customers.</summary>
    public static readonly IReadOnlySet<Feature> FeaturesWithDelay = new HashSet<Feature>
    {
        Feature.ClosedClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.Lcfs,
        Feature.RandomOrder,
    };

    public int Population => Network.Classes[0].Population!.Value;

    public Distribution Service => Network.Flows[0].ServiceAt(Server)!;

    public Distribution OtherService => Network.Flows[0].ServiceAt(Other)!;

    /// <summary>Why a network of one closed class is not such a loop, whichever way round it is read.</summary>
    public static string? WhyNot(Network network, Func<Network, int, string?> needsOfOther) =>
        Needs.Customers(network) ?? NeedsCycle(network) ?? Recognise(network, needsOfOther).Reason(needsOfOther);

    /// <summary>What a loop with a delay needs of its other station.</summary>
    public static string? NeedsDelay(Network network, int station) =>
        network.NeverQueues(station)
            ? null
            : $"customers can queue at {Needs.Name(network, station)}; needs a delay station";

    /// <summary>The way round that fits; if neither does, the one that comes nearest.</summary>
    public static TwoStationLoop Recognise(Network network, Func<Network, int, string?> needsOfOther)
    {
        int[] stops = network.Flows[0].Stops;
        TwoStationLoop[] ways =
        [
            new(network, Server: stops[1], Other: stops[0]),
            new(network, Server: stops[0], Other: stops[1]),
        ];
        return ways.OrderByDescending(way => way.Reason(needsOfOther) is null)
            .ThenByDescending(way => needsOfOther(network, way.Other) is null)
            .ThenBy(way => network.Stations[way.Server].Servers)
            .First();
    }

    /// <summary>Why the population is too large for a method with this limit, or null.</summary>
    public string? TooManyCustomers(int limit) =>
        Population > limit ? $"the population is {Population}; the limit is {limit}" : null;

    private static string? NeedsCycle(Network network)
    {
        bool hasTwoStations = network.Graph.Steps is [var first, var second] && first != second;
        bool alternates = network.Graph.Branches is [[{ To: 1 }], [{ To: 0 }]];
        return hasTwoStations && alternates ? null : "the route is not a cycle of two stations";
    }

    private string? Reason(Func<Network, int, string?> needsOfOther) =>
        Needs.OneServer(Network, Server)
        ?? Needs.BlindOrder(Network, Server)
        ?? Needs.SteadyServers(Network, Server)
        ?? needsOfOther(Network, Other)
        ?? NeedsPositiveTimes();

    private string? NeedsPositiveTimes() =>
        Service.Mean > 0 && OtherService.Mean > 0 ? null : "a service time is 0; needs positive times";
}
