using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The networks that <see cref="ForkCopula"/> refuses, and those on which it is known to be rough.</summary>
internal static class ForkNeeds
{
    private const int MaxCustomers = 2000;
    private const double MaxClosedScv = 2;

    public static string? WhyNot(Network network)
    {
        if (network.Graph.Forks.Count == 0)
            return "the network has no fork";
        if (!network.IsOpen && !network.IsClosed)
            return "the network has open and closed classes; needs one kind";
        if (network.Graph.Chains.Sum(chain => (long)chain.Population) > MaxCustomers)
            return $"the network has over {MaxCustomers} customers";
        return Needs.Customers(network)
            ?? Assumptions.FiniteArrivalVariance(network)
            ?? Assumptions.FiniteServiceVariance(network)
            ?? network
                .Graph.Forks.Keys.Select(step => OfFork(network, step))
                .FirstOrDefault(reason => reason is not null);
    }

    public static IEnumerable<string> Warnings(ForkTraffic traffic)
    {
        var (network, graph) = (traffic.Network, traffic.Graph);
        foreach (int station in Enumerable.Range(0, network.Stations.Count).Where(at => !network.NeverQueues(at)))
        {
            int[] steps = [.. traffic.StepsAt(station)];
            string name = Needs.Name(network, station);
            if (steps.Any(step => MeetsSiblings(graph, step)))
                yield return $"tasks of one parent can meet at {name}, but are taken as strangers; simulate it";
            bool isVariable = steps.Any(step => traffic.Service(step).Scv > MaxClosedScv);
            if (network.IsClosed && isVariable && !traffic.IsShared(station))
                yield return $"service at {name} has an scv over {MaxClosedScv}, where waits are rough; simulate it";
        }
    }

    private static bool MeetsSiblings(RoutingGraph graph, int step) =>
        graph
            .ForksAround(step)
            .Any(fork =>
            {
                bool Reaches(int first) =>
                    graph
                        .StationsOf(Graphs.Reachable([first], at => graph.Successors(at).Concat(graph.TaskStarts(at))))
                        .Contains(graph.StationOf(step));
                var branches = graph.Forks[fork].TaskSteps.Zip(graph.Forks[fork].Split.Branches);
                return branches
                        .Where(branch => branch.First != Step.None && Reaches(branch.First))
                        .Sum(branch => branch.First == step ? 1 : branch.Second.Tasks.Max) > 1;
            });

    private static string? OfFork(Network network, int step)
    {
        var graph = network.Graph;
        var fork = graph.Forks[step];
        string name = $"junction {fork.Fork.Name}";
        bool Leaves(int task) =>
            graph.Steps[task].MadeAt == step && graph.Steps[task].Kind != StepKind.Join && graph.CanExitFrom(task);
        if (Enumerable.Range(0, graph.Steps.Length).Any(Leaves))
            return $"tasks of {name} can leave before their join; needs all to come to it";
        if (!network.IsClosed && fork.Split.MinTasks(_ => true) < (fork.Quorum.Tasks ?? 1))
            return $"{name} can make too few tasks for its join, and lose the parent; needs a join that always fires";

        Station[] grouped =
        [
            .. fork
                .TaskSteps.Zip(fork.Split.Branches)
                .Where(branch =>
                    branch.First != Step.None && branch.Second.Tasks.Max > 1 && graph.Steps[branch.First].IsStation
                )
                .Select(branch => network.Stations[graph.StationOf(branch.First)])
                .Where(station => !station.IsDelay),
        ];
        if (grouped.FirstOrDefault(station => station.Discipline == Discipline.Ps) is { } shared)
            return $"{name} sends several tasks to station {shared.Name}, which has discipline ps; needs fcfs";
        bool isPlain =
            !network.IsClosed && fork.Quorum.ByClass.Count == 0 && fork.Split.Sample is null && grouped.Length == 0;
        return fork.Quorum.IsAll || isPlain
            ? null
            : $"{name} has a quorum; needs one by number, of open parents, with no sample and one task to a queue";
    }
}
