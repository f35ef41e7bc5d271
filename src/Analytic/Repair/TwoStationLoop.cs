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

    /// <summary>Why neither station can be the single server, with the other meeting <paramref name="needsOfOther"/>.</summary>
    public static string? WhyNot(Network network, Func<Network, int, string?> needsOfOther) =>
        Needs.Customers(network)
        ?? (
            network.Graph is { Steps: [var first, var second], Branches: [[{ To: 1 }], [{ To: 0 }]] } && first != second
                ? null
                : "the route is not a cycle of two stations"
        )
        ?? Recognise(network, needsOfOther).Reason(needsOfOther);

    /// <summary>The way round that fits; if neither does, the one that comes nearest.</summary>
    public static TwoStationLoop Recognise(Network network, Func<Network, int, string?> needsOfOther)
    {
        int[] stations = network.Flows[0].Stops;
        TwoStationLoop[] ways = [new(network, stations[1], stations[0]), new(network, stations[0], stations[1])];
        return ways.MinBy(way =>
            (
                way.Reason(needsOfOther) is not null,
                needsOfOther(network, way.Other) is not null,
                network.Stations[way.Server].Servers
            )
        );
    }

    private string? Reason(Func<Network, int, string?> needsOfOther) =>
        Needs.OneServer(Network, Server)
        ?? Needs.BlindOrder(Network, Server)
        ?? Needs.SteadyServers(Network, Server)
        ?? needsOfOther(Network, Other)
        ?? (Service.Mean > 0 && OtherService.Mean > 0 ? null : "a service time is 0; needs positive times");
}
