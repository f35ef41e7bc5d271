using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A network that is one station, which every customer visits once.</summary>
internal static class LoneStation
{
    public static string? WhyNot(Network network) =>
        Needs.Customers(network)
        ?? Assumptions.OneVisit(network)
        ?? (network.Stations.Count > 1 ? $"the network has {network.Stations.Count} stations; needs 1" : null);

    public static bool IsOneVisit(Network network) => Assumptions.OneVisit(network) is null;

    public static int IndexIn(Network network) => network.Flows.SelectMany(flow => flow.Stations).First();
}
