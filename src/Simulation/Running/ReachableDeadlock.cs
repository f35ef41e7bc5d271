using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Finds a cycle of blocking stations that there are customers enough to fill.</summary>
internal sealed class ReachableDeadlock
{
    /// <summary>With any of these, counting customers does not show that a cycle can fill.</summary>
    private static readonly FrozenSet<Feature> KeepStationsFromFilling = FrozenSet.Create(
        Feature.Regions,
        Feature.ForkLimit,
        Feature.ClassCapacity,
        Feature.BlockedFreesPlace,
        Feature.Patience,
        Feature.Balking,
        Feature.SaturatedSource
    );

    private readonly Network network;
    private readonly ILookup<int, int> blockedBy;

    private ReachableDeadlock(Network network)
    {
        this.network = network;
        var graph = network.Graph;
        var moves =
            from chain in graph.Chains
            where chain.HasCustomers
            from step in chain.Steps
            where graph.Steps[step].IsStation
            from next in graph.StationsAfter(step)
            group chain by (From: graph.StationOf(step), To: next);
        blockedBy = moves
            .Where(move => CanHoldUp(move.Key.From, move.Key.To, move))
            .ToLookup(move => move.Key.From, move => move.Key.To);
    }

    /// <summary>Null if there is no such cycle, or if nothing is left to chance and so a run would meet it.</summary>
    public static string? Warning(Plan plan)
    {
        var network = plan.Network;
        if (!DeadlockWatch.IsNeeded(network) || KeepStationsFromFilling.Overlaps(network.Features) || IsClockwork(plan))
            return null;
        var search = new ReachableDeadlock(network);
        var cycles = search.blockedBy.Select(arcs => search.SmallestCycle(arcs.Key));
        if (cycles.FirstOrDefault(search.CanBeFilled) is not { } cycle)
            return null;
        string stations = Stability.Names(network, cycle);
        return $"a deadlock can be reached, though this run did not meet it: stations {stations} "
            + "can all be full and block one another; the figures hold only until that happens";
    }

    private static bool IsClockwork(Plan plan) =>
        plan.Sources.All(source => source.Time.IsConstant) && plan.Steps.All(step => step.Branches.Length == 1);

    /// <summary>Whether every server of one station can wait for room at another.</summary>
    private bool CanHoldUp(int from, int to, IEnumerable<RoutingChain> chains) =>
        from != to
        && Plan.BlocksWhenFull(network, from)
        && Plan.BlocksWhenFull(network, to)
        && Customers(chains) >= Math.Min(network.Stations[from].Servers, Capacity(from));

    private bool CanBeFilled(int[] cycle) =>
        cycle.Length > 0
        && Customers(cycle.SelectMany(network.Visitors).Select(flow => flow.Chain)) >= cycle.Sum(Capacity);

    private double Customers(IEnumerable<RoutingChain> chains)
    {
        RoutingChain[] distinct = [.. chains.Distinct()];
        double open = distinct.Any(chain => chain.ArrivalRate > 0) ? network.PopulationLimit ?? double.MaxValue : 0;
        return open + distinct.Sum(chain => (double)chain.Population);
    }

    private double Capacity(int station) => network.Stations[station].Capacity!.Value;

    /// <summary>The cycle of least capacity through a station, by Dijkstra's method; empty if there is none.</summary>
    private int[] SmallestCycle(int first)
    {
        HashSet<int> reached = [];
        PriorityQueue<int[], double> paths = new();
        paths.Enqueue([first], 0);
        while (paths.TryDequeue(out int[]? path, out double capacity))
        {
            if (blockedBy[path[^1]].Contains(first))
                return [.. path.Order()];
            foreach (int next in blockedBy[path[^1]].Where(reached.Add))
                paths.Enqueue([.. path, next], capacity + Capacity(next));
        }

        return [];
    }
}
