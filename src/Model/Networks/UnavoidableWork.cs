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
                ? Steered(network, chain, cost)
                : chain.ArrivalRate * chain.Steps.Sum(step => chain.VisitsTo(step) * cost(network.Graph.Steps[step]))
        );

    /// <summary>Value iteration from 0 only rises, so it is a lower bound wherever it stops.</summary>
    private static double Steered(Network network, RoutingChain chain, Func<Step, double> cost)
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
                rises |= next > toCome[step] * (1 + 1e-14);
                toCome[step] = next;
            }
        }

        return chain.Entries.Sum(entry => entry.Rate * toCome[entry.Step]);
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
