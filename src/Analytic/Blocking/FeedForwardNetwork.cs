using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A route from one station to another, with the chance of taking it.</summary>
internal sealed record Arc(int From, int To, double Probability);

/// <summary>An open exponential network of single servers without cycles, its stations numbered so that every arc leads forward.</summary>
internal sealed class FeedForwardNetwork
{
    public FeedForwardNetwork(Network network)
    {
        var path = network.Paths[0];
        int[] order = Order(path)!;
        int[] place = new int[order.Length];
        foreach (var (index, step) in order.Index())
            place[step] = index;
        Network = network;
        StationOf = [.. order.Select(step => path.StationOf[step])];
        MeanService = [.. StationOf.Select(path.MeanServiceAt)];
        Capacity = [.. StationOf.Select(station => network.Stations[station].Capacity)];
        ArrivalRate =
        [
            .. order.Select(step => path.Entries.Where(entry => entry.Step == step).Sum(entry => entry.Rate)),
        ];
        Out =
        [
            .. order.Select(step =>
                path.Branches[step]
                    .Where(branch => branch.To != ClassPath.Exit)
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
            network.Paths[0] is var path
            && path.StationOf.Distinct().Count() == path.StationOf.Length
            && Order(path) is not null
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
            && IsFedInside(network.Paths[0], station)
                ? $"{Needs.Name(network, station)} drops customers when full; needs blocking"
                : null
        );

    private static bool IsFedInside(ClassPath path, int station) =>
        path.Branches.Any(branches =>
            branches.Any(branch => branch.To != ClassPath.Exit && path.StationOf[branch.To] == station)
        );

    private static int[]? Order(ClassPath path) =>
        Graphs.TopologicalOrder(
            path.StationOf.Length,
            path.Branches.SelectMany(
                (branches, step) =>
                    branches.Where(branch => branch.To != ClassPath.Exit).Select(branch => (step, branch.To))
            )
        );
}
