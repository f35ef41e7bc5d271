using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A route from one station to another, with the chance of taking it.</summary>
internal sealed record Arc(int From, int To, double Probability);

/// <summary>An open exponential network of single servers without cycles, its stations numbered so that every arc leads forward.</summary>
internal sealed class FeedForwardNetwork
{
    public FeedForwardNetwork(Network network)
    {
        var flow = network.Flows[0];
        int[] order = Order(network.Graph)!;
        int[] place = new int[order.Length];
        foreach (var (index, step) in order.Index())
            place[step] = index;
        Network = network;
        StationOf = [.. order.Select(step => flow.Stops[step])];
        MeanService = [.. StationOf.Select(flow.MeanServiceAt)];
        Capacity = [.. StationOf.Select(station => network.Stations[station].Capacity)];
        ArrivalRate =
        [
            .. order.Select(step => flow.Entries.Where(entry => entry.Step == step).Sum(entry => entry.Rate)),
        ];
        Out =
        [
            .. order.Select(step =>
                network
                    .Graph.Branches[step]
                    .Where(branch => branch.To != RoutingGraph.Exit)
                    .Select(branch => new Arc(place[step], place[branch.To], branch.Probability))
                    .ToArray()
            ),
        ];
        var into = Out.SelectMany(arcs => arcs).ToLookup(arc => arc.To);
        In = [.. order.Select((_, node) => into[node].ToArray())];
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

    public Arc[][] Out { get; }

    public Arc[][] In { get; }

    /// <summary>The conditions beyond <see cref="Supports"/>.</summary>
    public static string? WhyNot(Network network) =>
        Needs.Customers(network) ?? Needs.OfEachStation(network, NeedsBlocking) ?? NeedsNoCycle(network);

    public string NameOf(int node) => Network.Stations[StationOf[node]].Name;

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
        graph.Branches.Any(branches =>
            branches.Any(branch => branch.To != RoutingGraph.Exit && graph.StationOf(branch.To) == station)
        );

    private static int[]? Order(RoutingGraph graph) =>
        Graphs.TopologicalOrder(
            graph.Steps.Length,
            graph.Branches.SelectMany(
                (branches, step) =>
                    branches.Where(branch => branch.To != RoutingGraph.Exit).Select(branch => (step, branch.To))
            )
        );
}
