using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The routing chains that come to a station. Classes of one chain share its customers.</summary>
internal static class VisitingChains
{
    public static IEnumerable<RoutingChain> At(Network network, int station) =>
        network.Visitors(station).Select(flow => flow.Chain).Distinct();

    public static bool AnyOpenAt(Network network, int station) =>
        At(network, station).Any(chain => chain.ArrivalRate > 0);

    public static int ClosedPopulationAt(Network network, int station) =>
        At(network, station).Sum(chain => chain.Population);

    /// <summary>The mean number of servers that an open chain would keep busy if nobody were lost.</summary>
    public static double OfferedLoad(Network network, RoutingChain chain, int station) =>
        chain.ArrivalRate * chain.Classes.Sum(member => network.Flows[member].DemandAt(station));
}
