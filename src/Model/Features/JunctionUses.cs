namespace Sojourn.Model;

/// <summary>Where a network first uses each feature that junctions and regions bring; null if it does not.</summary>
internal static class JunctionUses
{
    public static string? ClassSwitching(Network network) =>
        Reached(network).OfType<ClassSwitch>().FirstOrDefault() is { } classSwitch
            ? $"junction {classSwitch.Name} switches classes"
            : AtAnyFork(network, "makes tasks of another class", (step, _) => ChangesClass(network.Graph, step));

    public static string? Waypoints(Network network)
    {
        bool IsPassed(Step step) =>
            step.Kind == StepKind.Sink
            || (step.Kind == StepKind.Pass && network.Junctions[step.Junction] is not ClassSwitch);
        return network
            .Graph.Steps.Where(IsPassed)
            .Select(step => $"customers pass junction {network.PlaceOf(step)}")
            .FirstOrDefault();
    }

    public static string? Forks(Network network) => AtAnyFork(network, "is a fork", (_, _) => true);

    public static string? NestedForks(Network network) =>
        AtAnyFork(network, "is a fork inside another", (step, _) => network.Graph.Steps[step].IsTask);

    public static string? RandomForks(Network network) =>
        AtAnyFork(network, "leaves its tasks to chance", (_, fork) => !fork.Split.IsFixed);

    public static string? ForkLimit(Network network) =>
        AtAnyFork(network, "limits the parents inside", (_, fork) => fork.Fork.Limit is not null);

    public static string? PartialJoins(Network network) =>
        network
            .Graph.Forks.Values.Where(fork => !fork.Quorum.IsAll)
            .Select(fork => $"junction {network.Junctions[fork.Join].Name} waits for a quorum")
            .FirstOrDefault();

    /// <summary>Finds the choices whose rule is one feature.</summary>
    public static Func<Network, string?> Choosing(Feature feature) =>
        network =>
            Reached(network).OfType<Choice>().FirstOrDefault(choice => FeatureOf(choice) == feature) is { } found
                ? $"junction {found.Name} chooses by {Keyword.Of(found.Rule)}{(found.Memory ? " with memory" : "")}"
                : null;

    public static string? Regions(Network network) =>
        network.Regions.Count > 0 ? $"region {network.Regions[0].Name} limits its stations" : null;

    private static Feature FeatureOf(Choice choice) =>
        choice switch
        {
            { Rule: ChoiceRule.ShortestQueue, Memory: false } => Feature.ShortestQueue,
            { Rule: ChoiceRule.RoundRobin } => Feature.RoundRobin,
            _ => Feature.AdaptiveRouting,
        };

    private static IEnumerable<Junction> Reached(Network network) =>
        network.Graph.Steps.Where(step => !step.IsStation).Select(step => network.Junctions[step.Junction]);

    private static bool ChangesClass(RoutingGraph graph, int fork) =>
        graph.TaskStarts(fork).Any(task => graph.Steps[task].Class != graph.Steps[fork].Class);

    private static string? AtAnyFork(Network network, string use, Func<int, ForkStep, bool> has) =>
        network
            .Graph.Forks.Where(fork => has(fork.Key, fork.Value))
            .Select(fork => $"junction {fork.Value.Fork.Name} {use}")
            .FirstOrDefault();
}
