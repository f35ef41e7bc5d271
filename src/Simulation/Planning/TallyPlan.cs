using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The places other than stations that have figures of their own.</summary>
internal enum TallyKind
{
    Fork,
    Join,
    Sink,
    Region,
}

/// <summary>A class at a fork, a join, a sink or a region.</summary>
internal sealed record TallyPlan(TallyKind Kind, string Place, int Class)
{
    /// <summary>Those of the junctions and then of the regions, in the order of the model.</summary>
    public static TallyPlan[] All(Network network)
    {
        var steps = network.Graph.Steps;
        var atJunctions =
            from step in steps
            where step.Kind is StepKind.Fork or StepKind.Join or StepKind.Sink
            orderby step.Junction, step.Class
            select new TallyPlan(KindOf(step), network.PlaceOf(step), step.Class);
        var inRegions =
            from region in network.Regions
            from member in ClassesIn(network, region).Order()
            select new TallyPlan(TallyKind.Region, region.Name, member);
        return [.. atJunctions.Concat(inRegions).Distinct()];
    }

    private static TallyKind KindOf(Step step) =>
        step.Kind switch
        {
            StepKind.Fork => TallyKind.Fork,
            StepKind.Join => TallyKind.Join,
            _ => TallyKind.Sink,
        };

    /// <summary>Tasks begin in the regions of their fork, and a parent goes on from those of its join.</summary>
    private static IEnumerable<int> ClassesIn(Network network, Region region)
    {
        var graph = network.Graph;
        HashSet<string> inside = [.. region.Stations];
        var staying = graph.Steps.Where(step => inside.Contains(network.PlaceOf(step)));
        var tasks = graph
            .Forks.Where(at => inside.Contains(at.Value.Fork.Name))
            .SelectMany(at => graph.TaskStarts(at.Key));
        var parents = graph
            .Forks.Where(at => inside.Contains(network.Junctions[at.Value.Join].Name))
            .Select(at => at.Key);
        return staying.Concat(tasks.Concat(parents).Select(step => graph.Steps[step])).Select(step => step.Class);
    }
}
