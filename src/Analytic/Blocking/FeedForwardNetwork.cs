using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A route from one station to another, with the chance of taking it.</summary>
internal sealed record Arc(int From, int To, double Probability);

/// <summary>An open exponential network of single servers without cycles, its stations numbered so that every arc leads forward.</summary>
internal sealed class FeedForwardNetwork
{
    public FeedForwardNetwork(Network network)
    {
        var path = network.Flows[0];
        int[] order = Order(network.Graph)!;
        int[] place = new int[order.Length];
        foreach (var (index, step) in order.Index())
            place[step] = index;
        Network = network;
        StationOf = [.. order.Select(step => path.Stops[step])];
        MeanService = [.. StationOf.Select(path.MeanServiceAt)];
        Capacity = [.. StationOf.Select(station => network.Stations[station].Capacity)];
        ArrivalRate =
        [
            .. order.Select(step => path.Entries.Where(entry => entry.Step == step).Sum(entry => entry.Rate)),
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

    public Network Network { get; }

    public int Count => StationOf.Length;

    public int[] StationOf { get; }

    public double[] MeanService { get; }

    public int?[] Capacity { get; }

    public double[] ArrivalRate { get; }

    public Arc[][] Out { get; }

    public Arc[][] In { get; }

    public static string? WhyNot(Network network) =>
        Needs.OneClass(network)
        ?? Needs.Open(network)
        ?? Needs.Customers(network)
        ?? Needs.NoPopulationLimit(network)
        ?? Needs.PoissonArrivals(network)
        ?? Needs.OfEachStation(network, NeedsOfStation)
        ?? (
            network.Flows[0] is var path
            && path.Stations.Length == path.Stops.Length
            && Order(network.Graph) is not null
                ? null
                : "the routing has a cycle; needs a network without one"
        );

    public string NameOf(int node) => Network.Stations[StationOf[node]].Name;

    private static string? NeedsOfStation(Network network, int station) =>
        Needs.OneServer(network, station)
        ?? Needs.ExponentialService(network, station)
        ?? Needs.SteadyServers(network, station)
        ?? Needs.BlindOrder(network, station)
        ?? (
            network.Stations[station].WhenFull == WhenFull.Drop
            && network.CanTurnAway(station)
            && IsFedInside(network.Graph, station)
                ? $"{Needs.Name(network, station)} drops customers when full; needs blocking"
                : null
        );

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
