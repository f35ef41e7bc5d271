namespace Sojourn.Model;

/// <summary>
/// The work that arrivals bring however well the state-dependent choices turn out. It is a lower bound on the true
/// work, so a network that cannot bear it is unstable for certain.
/// </summary>
internal static class UnavoidableWork
{
    private const int MaxSweeps = 1_000;

    /// <summary>Whether the state has a say at a step, so that its branches' shares are only nominal.</summary>
    public static bool IsSteered(Network network, Step step) =>
        step.Kind == StepKind.Choice && network.Junctions[step.Junction] is not Choice { Rule: ChoiceRule.RoundRobin };

    /// <summary>The least rate at which some open chains can run up a cost that is charged at each step.</summary>
    public static double Rate(Network network, IEnumerable<RoutingChain> chains, Func<Step, double> cost) =>
        chains.Sum(chain =>
            chain.Steps.Any(step => IsSteered(network, network.Graph.Steps[step]))
                ? AtBest(network, chain, cost, kept: null).Sum(entry => entry.Entry.Rate * entry.Cost)
                : chain.ArrivalRate * chain.Steps.Sum(step => chain.VisitsTo(step) * cost(network.Graph.Steps[step]))
        );

    /// <summary>The least rate of work at one station, from chains that may lose customers or be saturated.</summary>
    public static double DespiteLosses(Network network, IEnumerable<RoutingChain> chains, int station)
    {
        double[] kept = Losses.LeastKept(network, station);
        double Work(Step step) => step.Station == station ? network.Flows[step.Class].MeanServiceAt(station) : 0;
        bool IsOwnSource(Entry entry) => entry.IsSaturated && network.Graph.StationOf(entry.Step) == station;
        return chains
            .SelectMany(chain => AtBest(network, chain, Work, kept))
            .Where(entry => entry.Cost > 0 && !IsOwnSource(entry.Entry))
            .Sum(entry => Losses.LeastRate(network, entry.Entry) * entry.Cost);
    }

    /// <summary>Value iteration from 0 only rises, so it is a lower bound wherever it stops.</summary>
    private static IEnumerable<(Entry Entry, double Cost)> AtBest(
        Network network,
        RoutingChain chain,
        Func<Step, double> cost,
        double[]? kept
    )
    {
        var graph = network.Graph;
        double[] toCome = new double[graph.Steps.Length];
        bool rises = true;
        for (int sweep = 0; sweep < MaxSweeps && rises; sweep++)
        {
            rises = false;
            foreach (int step in chain.Steps.Reverse())
            {
                double next = cost(graph.Steps[step]) + Onward(network, step, toCome) + OfTasks(graph, step, toCome);
                next *= Share(graph, step, kept);
                rises |= next > toCome[step] * (1 + 1e-14);
                toCome[step] = next;
            }
        }

        return chain.Entries.Select(entry => (entry, toCome[entry.Step]));
    }

    /// <summary>A parent is lost with any of its tasks, so nothing is sure after a fork whose tasks may be.</summary>
    private static double Share(RoutingGraph graph, int step, double[]? kept)
    {
        if (kept is null)
            return 1;
        var tasks = graph.Forks.ContainsKey(step) ? Enumerable.Range(0, kept.Length) : [];
        return tasks.Any(task => kept[task] < 1 && graph.ForksAround(task).Contains(step)) ? 0 : kept[step];
    }

    private static double Onward(Network network, int step, double[] toCome)
    {
        var graph = network.Graph;
        var branches = graph.Branches[step].Where(branch => branch.To != RoutingGraph.Exit);
        if (!IsSteered(network, graph.Steps[step]))
            return branches.Sum(branch => branch.Probability * toCome[branch.To]);
        double[] places = [.. branches.Select(branch => toCome[branch.To])];
        return (Choice)network.Junctions[graph.Steps[step].Junction] switch
        {
            { Rule: ChoiceRule.LoadDependent } table => table.Probabilities.Min(row =>
                row.Zip(places, (p, c) => p * c).Sum()
            ),
            { Sample: int sample, Memory: false } => MeanLeastOfSample(places, sample),
            _ => places.Min(),
        };
    }

    private static double OfTasks(RoutingGraph graph, int step, double[] toCome) =>
        graph.Forks.TryGetValue(step, out var fork) ? fork.MeanTasks.Sum(tasks => tasks.Mean * toCome[tasks.Step]) : 0;

    /// <summary>The mean of the least of some values drawn without replacement.</summary>
    private static double MeanLeastOfSample(double[] values, int sample)
    {
        double mean = 0;
        double noneDrawnYet = 1;
        foreach (var (rank, value) in values.Order().Take(values.Length - sample + 1).Index())
        {
            double isDrawn = (double)sample / (values.Length - rank);
            mean += noneDrawnYet * isDrawn * value;
            noneDrawnYet *= 1 - isDrawn;
        }

        return mean;
    }
}
