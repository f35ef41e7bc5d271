using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// When a station that serves the last to come, with preemption, has the product form of a shared one.
/// </summary>
internal static class PreemptiveStack
{
    public static string? WhyNoProductForm(Network network, int station)
    {
        string name = Needs.Name(network, station);
        if (network.Stations[station].Servers > 1)
            return $"{name} has discipline lcfs_preemptive and several servers; needs 1";
        var buried = network
            .Visitors(station)
            .FirstOrDefault(flow => flow.IsClosed && !CanAllLeave(network, flow, station));
        return buried is null
            ? null
            : $"class {buried.Class.Name} may stay buried at {name}; needs it to visit a delay or ps station";
    }

    /// <summary>Stacks can keep closed classes in one order for ever, unless each has a place where they mix.</summary>
    private static bool CanAllLeave(Network network, ClassFlow flow, int station)
    {
        bool isOnlyClosedClass = network.Flows.Count(other => other.IsClosed) == 1;
        return flow.Stations.Any(other =>
            other != station
            && flow.MeanServiceAt(other) > 0
            && (isOnlyClosedClass || Needs.IsInsensitive(network, other))
        );
    }
}
