namespace Sojourn.Model;

/// <summary>
/// How all customers move, as one Markov chain over the steps of every class. Steps are numbered class by class.
/// Those that nobody can reach are left out, so a routing table may carry rows that its class never uses. To its parent
/// a fork is one step; its tasks have steps of their own, which no branch joins to the parent's.
/// </summary>
internal sealed class RoutingGraph
{
    /// <summary>Where a branch leads if the customer leaves the network.</summary>
    public const int Exit = -1;

    private readonly RoutingChain[] chainOfClass;
    private readonly int[] starts;

    public RoutingGraph(Network network)
    {
        var (explored, entries, firstSteps) = WrittenSteps.Of(network);
        (int, int, int) Rank(int met) =>
            (explored.Steps[met].Class, explored.Steps[met].MadeAt, explored.Positions[met]);
        int[] order = [.. Enumerable.Range(0, explored.Steps.Count).OrderBy(Rank)];
        int[] numbers = new int[order.Length];
        foreach (var (step, met) in order.Index())
            numbers[met] = step;
        int Number(int met) => met == Step.None ? Step.None : numbers[met];

        Steps = [.. order.Select(met => explored.Steps[met] with { MadeAt = Number(explored.Steps[met].MadeAt) })];
        Branches = Renumber(order.Select(met => explored.Branches[met]), numbers);
        Entries = [.. entries.Select(entry => entry with { Step = numbers[entry.Step] })];
        Forks = explored.Forks.ToDictionary(
            fork => numbers[fork.Key],
            fork => fork.Value with { TaskSteps = [.. fork.Value.TaskSteps.Select(Number)] }
        );
        starts = [.. firstSteps.Select(Number)];
        Chains = GroupIntoChains(network);
        chainOfClass = new RoutingChain[network.Classes.Count];
        foreach (var chain in Chains)
        {
            foreach (int member in chain.Classes)
                chainOfClass[member] = chain;
        }
    }

    public Step[] Steps { get; }

    /// <summary>
    /// The ways on from each step. Their probabilities are positive and add up to 1; an exit is last. At a choice they
    /// are the shares that the places would have if the state had no say.
    /// </summary>
    public Branch[][] Branches { get; }

    public Entry[] Entries { get; }

    /// <summary>What happens at each step that is a fork. An outer fork comes after those inside it.</summary>
    public IReadOnlyDictionary<int, ForkStep> Forks { get; }

    /// <summary>The groups of classes between which no customer passes, in the order of their first classes.</summary>
    public RoutingChain[] Chains { get; }

    public RoutingChain ChainOf(int classIndex) => chainOfClass[classIndex];

    /// <summary>The station of a step; <see cref="Step.None"/> at a junction.</summary>
    public int StationOf(int step) => Steps[step].Station;

    /// <summary>Whether one of a step's branches is the exit.</summary>
    public bool CanExitFrom(int step) => Branches[step][^1].To == Exit;

    /// <summary>The first step of a closed class; <see cref="Step.None"/> if it has none of its own.</summary>
    public int StartOf(int classIndex) => starts[classIndex];

    /// <summary>The stations that some steps are at, each once.</summary>
    public IEnumerable<int> StationsOf(IEnumerable<int> steps) =>
        steps.Where(step => Steps[step].IsStation).Select(StationOf).Distinct();

    /// <summary>The first steps of the tasks that a step makes; none unless it is a fork.</summary>
    public IEnumerable<int> TaskStarts(int step) =>
        Forks.TryGetValue(step, out var fork) ? fork.TaskSteps.Where(task => task != Step.None) : [];

    /// <summary>The steps of the forks that a step lies inside, from the innermost outwards.</summary>
    public IEnumerable<int> ForksAround(int step)
    {
        for (int fork = Steps[step].MadeAt; fork != Step.None; fork = Steps[fork].MadeAt)
            yield return fork;
    }

    /// <summary>
    /// Where customers sent to some steps can come to rest, once they have passed transparent junctions.
    /// </summary>
    public IEnumerable<int> Stops(IEnumerable<int> sentTo) =>
        Graphs
            .Reachable(sentTo, step => Steps[step].IsTransparent ? Successors(step) : [])
            .Where(step => !Steps[step].IsTransparent);

    /// <summary>The stations that can come next after a step, with only transparent junctions between.</summary>
    public IEnumerable<int> StationsAfter(int step) => StationsOf(Stops(Successors(step)));

    /// <summary>The steps that can come straight after one.</summary>
    public IEnumerable<int> Successors(int step) => Targets(Branches[step]);

    /// <summary>Mean visits to a step: per cycle of a closed chain, per arrival to an open one.</summary>
    public double VisitsTo(int step) => ChainOf(Steps[step].Class).VisitsTo(step);

    public static IEnumerable<int> Targets(Branch[] row) => row.Select(branch => branch.To).Where(to => to != Exit);

    /// <summary>Steps that shared a row still do, which keeps a class of many visits small.</summary>
    private static Branch[][] Renumber(IEnumerable<Branch[]> rows, int[] numbers)
    {
        Dictionary<Branch[], Branch[]> done = [];
        Branch Moved(Branch branch) => branch.To == Exit ? branch : branch with { To = numbers[branch.To] };
        Branch[] MovedRow(Branch[] row) =>
            done.TryGetValue(row, out var known) ? known : done[row] = [.. row.Select(Moved)];
        return [.. rows.Select(MovedRow)];
    }

    private RoutingChain[] GroupIntoChains(Network network)
    {
        var changesOfClass = Enumerable
            .Range(0, Steps.Length)
            .DistinctBy(step => Branches[step])
            .SelectMany(step => Successors(step).Select(next => (Steps[step].Class, Steps[next].Class)));
        var tasksOfOtherClasses = Forks.Keys.SelectMany(fork =>
            TaskStarts(fork).Select(task => (Steps[fork].Class, Steps[task].Class))
        );
        var stepsOfClass = Enumerable.Range(0, Steps.Length).ToLookup(step => Steps[step].Class);
        var unused = Enumerable.Range(0, network.Classes.Count).Where(member => !stepsOfClass.Contains(member));
        var tiesOfUnused = unused.Select(member => (member, FeederOf(network, member)));
        int[][] groups = Graphs.Components(
            network.Classes.Count,
            changesOfClass.Concat(tasksOfOtherClasses).Concat(tiesOfUnused)
        );
        int[] StepsOf(int[] classes) => [.. classes.SelectMany(member => stepsOfClass[member])];
        return [.. groups.Select(classes => new RoutingChain(network, this, classes, StepsOf(classes)))];
    }

    /// <summary>
    /// A class with no steps, as when its chance is 0, belongs with one that a junction would turn into it.
    /// </summary>
    private int FeederOf(Network network, int member)
    {
        string name = network.Classes[member].Name;
        var feeding = Steps.Where(step => !step.IsStation && FeedsFrom(step, name));
        return feeding.DefaultIfEmpty(Steps[0]).First().Class;

        bool FeedsFrom(Step step, string fed) =>
            JunctionRules.ClassesMade(network.Junctions[step.Junction], network.Classes[step.Class].Name).Contains(fed);
    }
}
