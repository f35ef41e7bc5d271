namespace Sojourn.Model;

/// <summary>
/// Checks, on the routing graph, that joins can fire and that no junction strands or spins a customer.
/// </summary>
internal sealed class JunctionFlowRules(Network network, ModelFaults faults)
{
    private readonly RoutingGraph graph = network.Graph;

    public void Check()
    {
        if (network.Junctions.Count == 0)
            return;
        CheckNoLoopOfJunctions();
        foreach (var chain in graph.Chains.Where(chain => chain.IsClosed && chain.Entries.Length > 0))
            ReportMixedChain(chain);
        foreach (var chain in graph.Chains.Where(chain => chain.IsClosed && chain.Steps.Any(graph.Forks.ContainsKey)))
            CheckTasksAreNotShared(chain);
        foreach (var flow in network.Flows)
            CheckNotStranded(flow);
        foreach (var (step, fork) in graph.Forks)
            CheckJoinCanFire(step, fork);
    }

    private void CheckNoLoopOfJunctions()
    {
        var passing = Enumerable.Range(0, graph.Steps.Length).Where(IsTransparent);
        var arcs = passing.SelectMany(step => Onward(step).Select(next => (step, next)));
        if (Graphs.TopologicalOrder(graph.Steps.Length, arcs) is not null)
            return;
        int looping = passing.First(step => Graphs.Reachable(Onward(step), Onward).Contains(step));
        faults.Add(["junctions", NameAt(looping)], $"leads back to itself with no station on the way");

        bool IsTransparent(int step) => graph.Steps[step].IsTransparent;
        IEnumerable<int> Onward(int step) => graph.Successors(step).Where(IsTransparent);
    }

    private void ReportMixedChain(RoutingChain chain)
    {
        var members = chain.Classes.Select(member => network.Classes[member]);
        string closed = members.First(member => member.IsClosed).Name;
        string open = members.First(member => member.Arrivals.Count > 0).Name;
        faults.Add(
            ["classes", closed, "population"],
            $"cannot be kept, since junctions tie it to the open class {open}; a fed class needs no population"
        );
    }

    /// <summary>Populations that never mix have flows of their own, and a class can belong to only one.</summary>
    private void CheckTasksAreNotShared(RoutingChain chain)
    {
        var arcs = chain.Steps.SelectMany(step => graph.Successors(step).Select(next => (step, next)));
        int[] mixing = Graphs
            .Components(graph.Steps.Length, arcs)
            .FirstOrDefault(steps => steps.Contains(chain.Start), []);
        int[] apart =
        [
            .. chain.Classes.Where(member =>
                graph.StartOf(member) != Step.None && !mixing.Contains(graph.StartOf(member))
            ),
        ];
        foreach (int member in apart)
        {
            string first = network.Classes[graph.Steps[chain.Start].Class].Name;
            faults.Add(
                ["classes", network.Classes[member].Name],
                $"is tied to the closed class {first} only by a class of tasks; give each its own class of tasks"
            );
        }
    }

    /// <summary>A class that says where it goes, but gets to no station, was given no way on from its switch.</summary>
    private void CheckNotStranded(ClassFlow flow)
    {
        var customers = flow.Class;
        bool saysItIsServed = customers.Service.Count > 0 || customers.Routing.Count > 0;
        if (flow.Steps.Length > 0 || !saysItIsServed)
            return;
        foreach (
            var step in graph
                .Steps.Where(step => step.Kind == StepKind.Pass)
                .DistinctBy(step => (step.Junction, step.Class))
        )
        {
            if (network.Junctions[step.Junction] is not ClassSwitch classSwitch)
                continue;
            string from = network.Classes[step.Class].Name;
            bool turnsIntoIt = classSwitch.Changes.Any(move =>
                move.From == from && move.To == customers.Name && move.Probability > 0
            );
            if (turnsIntoIt && customers.Routing.All(move => move.From != classSwitch.Name))
            {
                faults.Add(
                    ["classes", customers.Name, "routing"],
                    $"leaves the class stranded at the switch {classSwitch.Name}; give it a row for {classSwitch.Name}"
                );
                return;
            }
        }
    }

    private void CheckJoinCanFire(int step, ForkStep fork)
    {
        string[] at = ["junctions", network.Junctions[fork.Join].Name, "join"];
        string tasks =
            $"the tasks that {fork.Fork.Name} makes of class {network.Classes[graph.Steps[step].Class].Name}";
        int[][] reached =
        [
            .. fork.TaskSteps.Select(first => Graphs.Reachable(first == Step.None ? [] : [first], graph.Successors)),
        ];
        long MostThatCome(Func<Step, bool> counts) =>
            fork.Split.MaxTasks(branch =>
                reached[branch].Select(task => graph.Steps[task]).Any(end => end.Kind == StepKind.Join && counts(end))
            );

        if (
            fork.Quorum.IsAll
            && reached.SelectMany(steps => steps).FirstOrDefault(Leaks, Step.None) is var leak and not Step.None
        )
            faults.Add(at, $"waits for all of {tasks}, and can never fire if they leave the network at {NameAt(leak)}");
        if (fork.Quorum.Tasks is int quorum && MostThatCome(_ => true) is var most && most < quorum)
            faults.Add(at, $"can never fire: it waits for {quorum} of {tasks}, and at most {most} can come");
        foreach (var (name, needed) in fork.Quorum.ByClass)
        {
            long ofClass = MostThatCome(end => end.Class == network.IndexOfClass(name));
            if (ofClass < needed)
                faults.Add(
                    at,
                    $"can never fire: it needs {needed} of class {name} among {tasks}; at most {ofClass} can come"
                );
        }
    }

    private bool Leaks(int step) => graph.Steps[step].Kind != StepKind.Join && graph.CanExitFrom(step);

    private string NameAt(int step) => network.PlaceOf(graph.Steps[step]);
}
