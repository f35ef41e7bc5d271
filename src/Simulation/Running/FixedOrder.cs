using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Finds unlike customers who go round one loop and can never pass one another. Their order at the start lasts for
/// ever, and may change the figures by too little for a probe to show.
/// </summary>
internal static class FixedOrder
{
    /// <summary>Null if every loop has only one order that matters.</summary>
    public static string? Warning(Network network)
    {
        var inLine = network.Flows.Where(flow => flow.Chain.Population > 0 && StaysInLine(network, flow));
        var loop = inLine.GroupBy(flow => Arcs(network.Graph, flow)).FirstOrDefault(HasSeveralOrders);
        if (loop is null)
            return null;
        string classes = string.Join(", ", loop.Select(flow => flow.Class.Name));
        return $"the figures depend on the start: the customers of {classes} can never pass one another, "
            + "so they keep the order in which they begin; these are the figures of one order";
    }

    private static bool StaysInLine(Network network, ClassFlow flow)
    {
        bool IsSingleFile(int station) =>
            network.Stations[station] is { Servers: 1, Discipline: Discipline.Fcfs }
            && BehaviourUses.Patience(network, station) is null
            && BehaviourUses.Balking(network, station) is null;

        return flow.Chain.Classes.Length == 1
            && flow.Steps.Length == flow.Stations.Length
            && flow.Steps.All(step => network.Graph.Branches[step].Length == 1)
            && flow.Stations.All(IsSingleFile);
    }

    /// <summary>The same text for the same loop, wherever it is begun and however it is written.</summary>
    private static string Arcs(RoutingGraph graph, ClassFlow flow)
    {
        (int From, int To) Arc(int step) => (graph.StationOf(step), graph.StationOf(graph.Branches[step][0].To));
        return string.Concat(flow.Steps.Select(Arc).Order());
    }

    /// <summary>
    /// A ring has several orders if it holds three kinds of customer, or two with two or more of each.
    /// </summary>
    private static bool HasSeveralOrders(IEnumerable<ClassFlow> loop)
    {
        ClassFlow[] flows = [.. loop];
        static (Type, double, double) Shape(Distribution time) => (time.GetType(), time.Mean, time.Scv);
        static bool AreAlike(ClassFlow one, ClassFlow other) =>
            one.Stations.All(station => Shape(one.ServiceAt(station)!) == Shape(other.ServiceAt(station)!));

        var kinds = flows.GroupBy(flow => Array.FindIndex(flows, other => AreAlike(flow, other)));
        int[] counts = [.. kinds.Select(kind => kind.Sum(flow => flow.Chain.Population))];
        return flows[0].Stations.Length > 1 && (counts.Length > 2 || counts is [> 1, > 1]);
    }
}
