using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A move between two places, of which null is the outside. Its chance is NaN where it has none.</summary>
internal readonly record struct PlaceMove(string? From, string? To, double Probability);

/// <summary>The moves that customers make, between places and not between steps.</summary>
internal static class NetworkMoves
{
    public static IEnumerable<PlaceMove> Of(Network network, ClassFlow flow) =>
        flow.Steps.SelectMany(step =>
            flow.Class.Visits.Count > 0 ? [InOrder(network, flow, step)] : From(network, step)
        );

    /// <summary>A class that gives only its visits is drawn as passing its stations in order.</summary>
    private static PlaceMove InOrder(Network network, ClassFlow flow, int step)
    {
        int afterLast = flow.Class.IsClosed ? flow.Steps[0] : RoutingGraph.Exit;
        int next = step < flow.Steps[^1] ? step + 1 : afterLast;
        return new(Name(network, step), Name(network, next), double.NaN);
    }

    private static IEnumerable<PlaceMove> From(Network network, int step)
    {
        string? place = Name(network, step);
        var onward = Onward(network, step, place);
        return network.Graph.Steps[step].Kind switch
        {
            StepKind.Sink or StepKind.Join => [],
            StepKind.Choice => onward.Select(move => move with { Probability = double.NaN }),
            StepKind.Fork => ThroughFork(network, step, place),
            _ => onward,
        };
    }

    /// <summary>The tasks leave the fork, and their parent goes on from the join.</summary>
    private static IEnumerable<PlaceMove> ThroughFork(Network network, int step, string? place)
    {
        var fork = network.Graph.Forks[step];
        var used = fork.Split.Branches.Where((_, branch) => fork.TaskSteps[branch] != Step.None);
        double Chance(ForkBranch branch) => fork.Split.Sample is null ? branch.Probability : double.NaN;
        var tasks = used.Select(branch => new PlaceMove(place, branch.To, Chance(branch)));
        return tasks.Concat(Onward(network, step, network.Junctions[fork.Join].Name));
    }

    /// <summary>Branches that reach one place in different classes are one move.</summary>
    private static IEnumerable<PlaceMove> Onward(Network network, int step, string? from) =>
        network
            .Graph.Branches[step]
            .GroupBy(branch => Name(network, branch.To), branch => branch.Probability)
            .Select(chances => new PlaceMove(from, chances.Key, Math.Round(chances.Sum(), 10)));

    private static string? Name(Network network, int step) =>
        step == RoutingGraph.Exit ? null : network.PlaceOf(network.Graph.Steps[step]);
}
