using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A route from one station to another, with the chance of taking it.</summary>
internal sealed record Arc(int From, int To, double Probability);

/// <summary>
/// An open exponential network of single servers without cycles. Its stations are numbered, as nodes, so that every arc
/// leads forward.
/// </summary>
internal sealed class FeedForwardNetwork
{
    public FeedForwardNetwork(Network network)
    {
        var flow = network.Flows[0];
        int[] stepOf = Order(network.Graph)!;
        int[] nodeOf = new int[stepOf.Length];
        foreach (var (node, step) in stepOf.Index())
            nodeOf[step] = node;

        double ArrivalRateAt(int step) => flow.Entries.Where(entry => entry.Step == step).Sum(entry => entry.Rate);
        Arc[] ArcsFrom(int step)
        {
            var onward = network.Graph.Branches[step].Where(branch => branch.To != RoutingGraph.Exit);
            return [.. onward.Select(branch => new Arc(nodeOf[step], nodeOf[branch.To], branch.Probability))];
        }

        Network = network;
        StationOf = [.. stepOf.Select(network.Graph.StationOf)];
        MeanService = [.. StationOf.Select(flow.MeanServiceAt)];
        Capacity = [.. StationOf.Select(station => network.Stations[station].Capacity)];
        ArrivalRate = [.. stepOf.Select(ArrivalRateAt)];
        Out = [.. stepOf.Select(ArcsFrom)];
        Arcs = [.. Out.SelectMany(arcs => arcs)];
        var arcsInto = Arcs.ToLookup(arc => arc.To);
        In = [.. Enumerable.Range(0, Count).Select(node => arcsInto[node].ToArray())];
    }

    /// <summary>The features of such a network. The order of service leaves the numbers present as they are.</summary>
    public static IReadOnlySet<Feature> Supports { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.Loss,
            Feature.BlockingAfterService,
            Feature.Lcfs,
            Feature.RandomOrder,
        };

    public Network Network { get; }

    public int Count => StationOf.Length;

    public int[] StationOf { get; }

    public double[] MeanService { get; }

    public int?[] Capacity { get; }

    public double[] ArrivalRate { get; }

    /// <summary>Every arc, in the order of their senders.</summary>
    public Arc[] Arcs { get; }

    public Arc[][] Out { get; }

    public Arc[][] In { get; }

    /// <summary>The conditions beyond <see cref="Supports"/>.</summary>
    public static string? WhyNot(Network network) =>
        Needs.Customers(network) ?? Needs.OfEachStation(network, NeedsBlocking) ?? NeedsNoCycle(network);

    public string NameOf(int node) => Network.Stations[StationOf[node]].Name;

    /// <summary>The position of an arc among those that leave its sender.</summary>
    public int ExitOf(Arc arc) => Array.IndexOf(Out[arc.From], arc);

    /// <summary>The position of an arc among those that enter its receiver.</summary>
    public int EntranceOf(Arc arc) => Array.IndexOf(In[arc.To], arc);

    public bool CanBlock(Arc arc) => Capacity[arc.To] is not null;

    /// <summary>What to throw when an approximation finds that an unlimited station's queue grows for ever.</summary>
    public NoAnswerException Overloaded(int node) =>
        new(
            "by this approximation the network is unstable: "
                + $"with blocking, station {NameOf(node)} cannot keep up with its arrivals"
        );

    /// <summary>Only arrivals from outside may be lost.</summary>
    private static string? NeedsBlocking(Network network, int station)
    {
        bool drops = network.Stations[station].WhenFull == WhenFull.Drop && network.CanTurnAway(station);
        return drops && IsFedInside(network.Graph, station)
            ? $"{Needs.Name(network, station)} drops customers when full; needs blocking"
            : null;
    }

    private static string? NeedsNoCycle(Network network)
    {
        var flow = network.Flows[0];
        bool revisits = flow.Stations.Length != flow.Stops.Length;
        return revisits || Order(network.Graph) is null ? "the routing has a cycle; needs a network without one" : null;
    }

    private static bool IsFedInside(RoutingGraph graph, int station) =>
        Edges(graph).Any(edge => graph.StationOf(edge.To) == station);

    /// <summary>The steps, each before all that it leads to; null if there is a cycle.</summary>
    private static int[]? Order(RoutingGraph graph) => Graphs.TopologicalOrder(graph.Steps.Length, Edges(graph));

    private static IEnumerable<(int From, int To)> Edges(RoutingGraph graph)
    {
        for (int step = 0; step < graph.Steps.Length; step++)
        {
            foreach (int next in graph.Successors(step))
                yield return (step, next);
        }
    }
}
