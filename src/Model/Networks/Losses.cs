namespace Sojourn.Model;

/// <summary>Finds the chains that can lose customers, whose flows the routing alone does not decide.</summary>
internal static class Losses
{
    /// <summary>Whether a customer of this open chain can be turned away.</summary>
    public static bool ArePossible(Network network, RoutingChain chain)
    {
        var graph = network.Graph;
        var unsaturated = chain.Entries.Where(entry => !entry.IsSaturated).Select(entry => entry.Step).ToArray();
        return (unsaturated.Length > 0 && LimitDrops(network))
            || graph.Stops(unsaturated).Any(step => CanBeFull(network, graph.Steps[step]))
            || chain.Steps.Any(step => Drops(network, step));
    }

    /// <summary>
    /// Whether an open chain's arrivals come at a known rate, and all go wherever their routing leads.
    /// </summary>
    public static bool KeepsAll(Network network, RoutingChain chain) =>
        !ArePossible(network, chain)
        && !chain.Entries.Any(entry => entry.IsSaturated)
        && chain.Steps.All(step => Staying(network, network.Graph.Steps[step], overloaded: false) == 1);

    /// <summary>The least share of those who come to each step that are served there and go on.</summary>
    /// <param name="network">The network.</param>
    /// <param name="overloaded">A station whose queue is taken to be very long.</param>
    public static double[] LeastKept(Network network, int overloaded)
    {
        var graph = network.Graph;
        double Kept(Step step, int number) =>
            Drops(network, number) ? 0 : Staying(network, step, step.Station == overloaded);
        double[] kept = [.. graph.Steps.Select(Kept)];
        var entered = graph.Stops(graph.Entries.Where(entry => !entry.IsSaturated).Select(entry => entry.Step));
        foreach (int step in entered.Where(step => CanBeFull(network, graph.Steps[step])))
            kept[step] = 0;
        return kept;
    }

    /// <summary>
    /// The rate that a stream is sure to bring. A saturated one has its full rate only if nothing holds it.
    /// </summary>
    public static double LeastRate(Network network, Entry entry)
    {
        if (!entry.IsSaturated)
            return LimitDrops(network) ? 0 : entry.Rate;
        var graph = network.Graph;
        int index = graph.StationOf(entry.Step);
        var station = network.Stations[index];
        bool runsFree =
            network is { PopulationLimit: null, Regions.Count: 0, Schedule: null }
            && station is { IsDelay: false, Capacity: null, ClassCapacity.Count: 0, Speed.Count: 0 }
            && station.Breakdowns is not { AfterRepair: AfterRepair.Restart }
            && Staying(network, graph.Steps[entry.Step], overloaded: false) == 1
            && graph.Steps.Count(step => step.Station == index) == 1
            && !graph.Steps.Index().Any(step => graph.Successors(step.Index).Contains(entry.Step))
            && !graph.Stops(graph.Successors(entry.Step)).Any(next => CanBeFull(network, graph.Steps[next]));
        return runsFree ? entry.Rate : 0;
    }

    private static bool LimitDrops(Network network) =>
        network is { PopulationLimit: not null, WhenLimitReached: WhenFull.Drop };

    private static bool CanBeFull(Network network, Step step) =>
        step.IsStation
        && (
            network.CanTurnAway(step.Station)
            || network.Stations[step.Station].ClassCapacity.ContainsKey(network.Classes[step.Class].Name)
        );

    private static bool Drops(Network network, int number)
    {
        var step = network.Graph.Steps[number];
        var customers = network.Classes[step.Class];
        bool RegionDrops(Region region) =>
            region.WhenFullFor(customers) == WhenFull.Drop && region.Stations.Contains(network.PlaceOf(step));
        return (CanBeFull(network, step) && network.Stations[step.Station].WhenFullFor(customers) == WhenFull.Drop)
            || network.Regions.Any(RegionDrops)
            || JoinCanFail(network.Graph, number);
    }

    /// <summary>The least share at a step that neither balks nor gives up.</summary>
    private static double Staying(Network network, Step step, bool overloaded)
    {
        if (!step.IsStation)
            return 1;
        var customers = network.Classes[step.Class];
        if (network.PatienceOf(customers, step.Station) is not null)
            return 0;
        var balking = network.BalkingOf(customers, step.Station);
        if (balking.Count == 0)
            return 1;
        bool canGrow =
            network.MaxPresent(step.Station) is null
            && !network.HasRulesByClass(step.Station)
            && network.Regions.Count == 0;
        return 1 - (overloaded && canGrow ? balking[^1] : balking.Max());
    }

    /// <summary>Whether a step is a fork that can make too few tasks for its join, or lose some on the way.</summary>
    private static bool JoinCanFail(RoutingGraph graph, int step)
    {
        if (!graph.Forks.TryGetValue(step, out var fork))
            return false;
        bool AlwaysComes(int branch) =>
            fork.TaskSteps[branch] != Step.None
            && Graphs
                .Reachable([fork.TaskSteps[branch]], graph.Successors)
                .All(task => graph.Steps[task].Kind == StepKind.Join || !graph.CanExitFrom(task));
        bool mayLackAClass = fork.Quorum.ByClass.Count > 0 && !AllTasksAreForeseen(graph, step, fork);
        return mayLackAClass || fork.Split.MinTasks(AlwaysComes) < (fork.Quorum.Tasks ?? 1);
    }

    private static bool AllTasksAreForeseen(RoutingGraph graph, int step, ForkStep fork) =>
        fork.Split.IsFixed
        && graph
            .TaskStarts(step)
            .All(first => Graphs.Reachable([first], graph.Successors).Count(graph.CanExitFrom) == 1);
}
