namespace Sojourn.Model;

/// <summary>The most customers that populations and tokens can bring to each station.</summary>
internal static class VisitorBounds
{
    /// <summary>The bound of each station; null where there is none.</summary>
    public static int?[] Of(Network network)
    {
        var graph = network.Graph;
        var stepsAt = graph.Steps.Index().ToLookup(step => step.Item.Station, step => step.Index);
        return [.. network.Stations.Select((_, station) => At(network, stepsAt[station]))];
    }

    private static int? At(Network network, IEnumerable<int> steps)
    {
        var graph = network.Graph;
        double closed = 0;
        double perToken = 0;
        foreach (var ofChain in steps.GroupBy(step => graph.ChainOf(graph.Steps[step].Class)))
        {
            double perCustomer = ofChain.Max(step => TasksOfOneCustomer(network, step, ofChain.Key));
            if (!ofChain.Key.IsClosed)
                perToken = Math.Max(perToken, perCustomer);
            else if (ofChain.Key.Population > 0)
                closed += ofChain.Key.Population * perCustomer;
        }

        double open = perToken == 0 ? 0 : perToken * (network.PopulationLimit ?? double.PositiveInfinity);
        return closed + open < int.MaxValue ? (int)(closed + open) : null;
    }

    /// <summary>Tasks can pile up without bound where their parent may go on, or be lost, before they end.</summary>
    private static double TasksOfOneCustomer(Network network, int step, RoutingChain chain)
    {
        var graph = network.Graph;
        int outermost = graph.ForksAround(step).LastOrDefault(Step.None);
        if (outermost == Step.None)
            return 1;
        return chain.IsClosed ? MaxTasks(graph, outermost) : double.PositiveInfinity;
    }

    private static double MaxTasks(RoutingGraph graph, int step)
    {
        var fork = graph.Forks[step];
        var inner = graph.Forks.Keys.Where(other => graph.Steps[other].MadeAt == step);
        double ofEachTask = inner.Select(other => MaxTasks(graph, other)).Append(1).Max();
        return fork.Quorum.IsAll ? fork.MaxTasks * ofEachTask : double.PositiveInfinity;
    }
}
