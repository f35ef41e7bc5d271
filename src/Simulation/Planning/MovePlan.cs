using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A region's limits, and for each class the weight that it has against each limit that counts it.</summary>
internal sealed record RegionPlan(Region Region, int[] Limits, (int Limit, int Weight)[][] Claims);

/// <summary>
/// What replications share about moves past junctions, regions and the rarer rules for full stations.
/// </summary>
internal sealed class MovePlan
{
    /// <summary>Any of these needs <see cref="NetworkTraffic"/>.</summary>
    public static readonly FrozenSet<Feature> Features = FrozenSet.Create(
        Feature.ClassSwitching,
        Feature.Waypoints,
        Feature.Forks,
        Feature.NestedForks,
        Feature.RandomForks,
        Feature.PartialJoins,
        Feature.ForkLimit,
        Feature.ShortestQueue,
        Feature.RoundRobin,
        Feature.AdaptiveRouting,
        Feature.Regions,
        Feature.BlockingBeforeService,
        Feature.RepeatedService,
        Feature.BlockedFreesPlace,
        Feature.ClassCapacity,
        Feature.ClosedLoss,
        Feature.Patience,
        Feature.GeneralPatience,
        Feature.Balking,
        Feature.SaturatedSource,
        Feature.RepeatingSchedule,
        Feature.EndingSchedule,
        Feature.Shifts
    );

    private readonly Network network;
    private readonly RoutingGraph graph;
    private readonly HashSet<int> lookingAhead = [];
    private readonly HashSet<int> stoppedStations;
    private readonly HashSet<RoutingChain> forkedChains;

    public MovePlan(Network network)
    {
        this.network = network;
        graph = network.Graph;
        ArePlain = !Features.Overlaps(network.Features);
        Regions = [.. network.Regions.Select(PlanOf)];
        Entrances = [.. graph.Stops(graph.Entries.Where(entry => entry.Rate > 0).Select(entry => entry.Step))];
        int[] steps = [.. Enumerable.Range(0, graph.Steps.Length)];
        CanHoldUp =
            Regions.Length > 0
            || graph.Forks.Values.Any(fork => fork.Fork.Limit is not null)
            || steps.Any(HoldsUpSenders);
        if (!ArePlain && steps.Any(step => RuleWhenFull(step) == WhenFull.BlockBefore))
            lookingAhead = [.. steps.Where(MayNeedRoomAhead)];
        stoppedStations = [.. graph.StationsOf(lookingAhead)];
        forkedChains = [.. graph.Forks.Keys.Select(fork => graph.ChainOf(graph.Steps[fork].Class))];
    }

    /// <summary>Whether customers only go from station to station, and are blocked after service or lost.</summary>
    public bool ArePlain { get; }

    public RegionPlan[] Regions { get; }

    /// <summary>The steps at which arrivals can first come to rest.</summary>
    public int[] Entrances { get; }

    /// <summary>Whether anyone may have to wait for room, without which there is no deadlock.</summary>
    public bool CanHoldUp { get; }

    /// <summary>Whether a service at a step may be stopped until there is room at its destination.</summary>
    public bool LooksAhead(int step) => lookingAhead.Contains(step);

    /// <summary>Whether the chain of a class has a fork.</summary>
    public bool HasForks(int member) => forkedChains.Contains(graph.ChainOf(member));

    public bool StopsServices(int station) => stoppedStations.Contains(station);

    /// <summary>What a customer from inside meets at a step whose station is full; null if it never is.</summary>
    public WhenFull? RuleWhenFull(int step)
    {
        var (index, member) = graph.Steps[step];
        if (index == Step.None)
            return null;
        var station = network.Stations[index];
        bool canBeFull = network.CanTurnAway(index) || station.ClassCapacity.ContainsKey(network.Classes[member].Name);
        return canBeFull ? station.WhenFullFor(network.Classes[member]) : null;
    }

    public bool HoldsUpSenders(int step) => RuleWhenFull(step) is not (null or WhenFull.Drop);

    /// <summary>
    /// The chances of the classes in which customers leave the network straight from a switch; null at other steps.
    /// </summary>
    public Branch[]? ExitClasses(int step) => SwitchExits.ClassesAt(network, step);

    private RegionPlan PlanOf(Region region)
    {
        var constraints = region.Constraints(network.Classes);
        (int, int)[] ClaimsOf(int member) =>
            [.. constraints.Select((its, limit) => (limit, its.Weights[member])).Where(claim => claim.Item2 > 0)];
        var claims = Enumerable.Range(0, network.Classes.Count).Select(ClaimsOf);
        return new RegionPlan(region, [.. constraints.Select(constraint => constraint.Limit)], [.. claims]);
    }

    private bool MayNeedRoomAhead(int step)
    {
        IEnumerable<int> Onward(int passed) =>
            graph.Steps[passed].Kind == StepKind.Pass ? graph.Successors(passed) : [];
        bool Stops(int next) =>
            RuleWhenFull(next) == WhenFull.BlockBefore && graph.StationOf(next) != graph.StationOf(step);
        return graph.Steps[step].IsStation && Graphs.Reachable(graph.Successors(step), Onward).Any(Stops);
    }
}
