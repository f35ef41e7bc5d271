using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The stays or cycles of a chain, by the step at which they end. Routing does not look at the past, so those present
/// at a step are shared among the ends by the chance of reaching each, and Little's law holds for each end.
/// </summary>
internal static class Endings
{
    /// <param name="network">The network.</param>
    /// <param name="chain">A chain that loses nobody.</param>
    /// <param name="rate">Its arrivals or cycles per unit time.</param>
    /// <param name="at">The mean numbers at a step, which is not one of a task.</param>
    /// <returns>For each end, its throughput and the mean numbers who are on their way to it.</returns>
    public static List<(Step End, Occupancy Bound)> Of(
        Network network,
        RoutingChain chain,
        double rate,
        Func<int, Occupancy> at
    )
    {
        var graph = network.Graph;
        int[] steps = [.. chain.Steps.Where(step => !graph.Steps[step].IsTask)];
        Occupancy[] here = [.. steps.Select(at)];
        double[] waiting = Carried(graph, chain, steps, [.. here.Select(some => some.Waiting)]);
        double[] others = Carried(graph, chain, steps, [.. here.Select(some => some.Serving + some.Blocked)]);

        List<(Step, Occupancy)> ends = [];
        foreach (var (position, step) in steps.Index())
        {
            double chance = ChanceOfEnding(graph, chain, step);
            var passing = new Occupancy(rate * chain.VisitsTo(step), others[position], waiting[position]);
            if (chance == 0)
                continue;
            var end = graph.Steps[step];
            foreach (var (member, share) in SwitchExits.ClassesAt(network, step) ?? [new Branch(end.Class, 1)])
                ends.Add((end with { Class = member }, passing * (chance * share)));
        }

        return ends;
    }

    private static double ChanceOfEnding(RoutingGraph graph, RoutingChain chain, int step)
    {
        if (chain.IsClosed)
            return chain.IsReference(step) ? 1 : 0;
        return graph.CanExitFrom(step) ? graph.Branches[step][^1].Probability : 0;
    }

    /// <summary>The time spent so far that customers carry out of each step, per unit time.</summary>
    private static double[] Carried(RoutingGraph graph, RoutingChain chain, int[] steps, double[] present)
    {
        int size = steps.Length;
        double[] matrix = new double[size * size];
        foreach (var (from, step) in steps.Index())
        {
            matrix[(from * size) + from] += 1;
            if (chain.IsReference(step))
                continue;
            foreach (var (to, probability) in graph.Branches[step].Where(way => way.To != RoutingGraph.Exit))
                matrix[(Array.BinarySearch(steps, to) * size) + from] -= probability;
        }

        return Dense.Solve(matrix, present)
            ? present
            : throw new NoAnswerException("the times of stays that pass junctions could not be found");
    }
}
