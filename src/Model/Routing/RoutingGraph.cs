namespace Sojourn.Model;

/// <summary>
/// How all customers move, as one Markov chain over the steps of every class. Steps are numbered class by class.
/// Those that nobody can reach are left out, so a routing table may carry rows that its class never uses.
/// </summary>
internal sealed class RoutingGraph
{
    /// <summary>Where a branch leads if the customer leaves the network.</summary>
    public const int Exit = -1;

    private readonly RoutingChain[] chainOfClass;

    public RoutingGraph(Network network)
    {
        var written = WrittenSteps.Of(network);
        int[] kept = Graphs.Reachable(written.Starts, step => Targets(written.Branches[step]));
        int[] renumbered = new int[written.Steps.Count];
        foreach (var (step, old) in kept.Index())
            renumbered[old] = step;

        Steps = [.. kept.Select(old => written.Steps[old])];
        Branches = Renumber(kept.Select(old => written.Branches[old]), renumbered);
        Entries = [.. written.Entries.Select(entry => entry with { Step = renumbered[entry.Step] })];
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
    /// The ways on from each step. Their probabilities are positive and add up to 1; an exit is last.
    /// </summary>
    public Branch[][] Branches { get; }

    public Entry[] Entries { get; }

    /// <summary>The groups of classes between which no customer passes, in the order of their first classes.</summary>
    public RoutingChain[] Chains { get; }

    public RoutingChain ChainOf(int classIndex) => chainOfClass[classIndex];

    public int StationOf(int step) => Steps[step].Station;

    /// <summary>The steps that can come straight after one.</summary>
    public IEnumerable<int> Successors(int step) => Targets(Branches[step]);

    /// <summary>Mean visits to a step: per cycle of a closed chain, per arrival to an open one.</summary>
    public double VisitsTo(int step) => ChainOf(Steps[step].Class).VisitsTo(step);

    private static IEnumerable<int> Targets(Branch[] row) => row.Select(branch => branch.To).Where(to => to != Exit);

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
        int[][] groups = Graphs.Components(network.Classes.Count, changesOfClass);
        var stepsOfClass = Enumerable.Range(0, Steps.Length).ToLookup(step => Steps[step].Class);
        int[] StepsOf(int[] classes) => [.. classes.SelectMany(member => stepsOfClass[member])];
        return [.. groups.Select(classes => new RoutingChain(network, this, classes, StepsOf(classes)))];
    }
}
