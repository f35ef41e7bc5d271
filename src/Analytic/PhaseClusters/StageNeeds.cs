using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The conditions under which a network of one class can be laid out as a <see cref="StageNetwork"/>.
/// </summary>
internal static class StageNeeds
{
    public static string? WhyNot(Network network) =>
        Needs.Customers(network)
        ?? Needs.OfEachStation(network, TakesTime)
        ?? Needs.OfEachStation(network, SteadyFailures)
        ?? (
            network.IsClosed && !network.Features.Contains(Feature.BlockingAfterService) ? null : BufferedLine(network)
        );

    /// <summary>
    /// A warning where a fixed route comes to a station twice, since only the shares of the ways on are kept.
    /// </summary>
    public static IEnumerable<string> Warnings(Network network)
    {
        var flow = network.Flows[0];
        if (flow.Steps.Length > flow.Stations.Length)
            yield return "the route repeats a station, and was treated as random routing with the same visits";
    }

    private static string? TakesTime(Network network, int station) =>
        network.Flows[0].MeanServiceAt(station) > 0
            ? null
            : $"service at {Needs.Name(network, station)} takes no time; needs a mean above zero";

    private static string? SteadyFailures(Network network, int station) =>
        network.Stations[station] switch
        {
            { Breakdowns: null or { Happen: false } } => null,
            { Breakdowns.FailsWhen: FailsWhen.Always } =>
                $"{Needs.Name(network, station)} has fails_when: always; needs servers that fail only when busy",
            { Breakdowns.Up.IsExponential: false } =>
                $"the time to a failure at {Needs.Name(network, station)} is not exponential; needs an exponential one",
            _ => Needs.BlindOrder(network, station),
        };

    private static string? BufferedLine(Network network)
    {
        var traffic = new Traffic(network);
        if (StageNetwork.PathOf(traffic) is not { Count: > 1 } path)
            return "it is open or has blocking; needs then a line or a ring of two or more stations";
        if (Needs.OfEachStation(network, Needs.BlindOrder) is string otherOrder)
            return otherOrder;
        if (network.IsClosed)
        {
            long places = path.Sum(flow => (long)(flow.Station.Capacity ?? int.MaxValue));
            return places > traffic.Chains[0].Population ? null : "every place of the ring is taken; needs a free one";
        }

        var entrance = path[0];
        if (
            entrance.ExternalArrivals is not [var arrivals]
            || (arrivals is not Saturated && entrance.ExternalRate == 0)
        )
            return "the line has no arrivals";
        if (
            path.Skip(1).FirstOrDefault(flow => flow.Station is { WhenFull: WhenFull.Drop, Capacity: not null }) is
            { } drops
        )
            return $"station {drops.Station.Name} drops customers from the line; needs blocking";
        var unlimited = path.Skip(arrivals is Saturated ? 1 : 0).FirstOrDefault(flow => flow.Station.Capacity is null);
        return unlimited is null
            ? null
            : $"station {unlimited.Station.Name} of an open line has no capacity; needs one";
    }
}
