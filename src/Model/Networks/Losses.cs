namespace Sojourn.Model;

/// <summary>Finds the chains that can lose customers, whose flows the routing alone does not decide.</summary>
internal static class Losses
{
    /// <summary>Whether a customer of this open chain can be turned away.</summary>
    public static bool ArePossible(Network network, RoutingChain chain)
    {
        var graph = network.Graph;
        bool CanBeFull(Step step) =>
            step.IsStation
            && (
                network.CanTurnAway(step.Station)
                || network.Stations[step.Station].ClassCapacity.ContainsKey(network.Classes[step.Class].Name)
            );
        bool StationDrops(Step step) =>
            CanBeFull(step) && network.Stations[step.Station].WhenFullFor(network.Classes[step.Class]) == WhenFull.Drop;
        bool RegionDrops(Step step) =>
            network.Regions.Any(region =>
                region.WhenFullFor(network.Classes[step.Class]) == WhenFull.Drop
                && region.Stations.Contains(network.PlaceOf(step))
            );

        return (network.PopulationLimit is not null && network.WhenLimitReached == WhenFull.Drop)
            || graph.Stops(chain.Entries.Select(entry => entry.Step)).Any(step => CanBeFull(graph.Steps[step]))
            || chain.Steps.Select(step => graph.Steps[step]).Any(step => StationDrops(step) || RegionDrops(step))
            || chain.Steps.Any(step => JoinCanFail(graph, step));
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
