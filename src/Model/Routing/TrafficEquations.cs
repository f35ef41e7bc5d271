namespace Sojourn.Model;

/// <summary>Solves for the mean visits that a chain's routing implies.</summary>
internal static class TrafficEquations
{
    /// <summary>The visits to each of a chain's steps, in their order.</summary>
    public static double[] VisitsByStep(Network network, RoutingGraph graph, RoutingChain chain)
    {
        double[] visits = AsWritten(network, graph, chain) ?? Solve(graph, chain);
        if (!chain.IsClosed)
            return visits;
        double perCycle = visits.Where((_, position) => chain.IsReference(chain.Steps[position])).Sum();
        return [.. visits.Select(visit => visit / perCycle)];
    }

    /// <summary>A route that is entered at its start, and a list of visits, need no solving.</summary>
    private static double[]? AsWritten(Network network, RoutingGraph graph, RoutingChain chain)
    {
        if (chain.Classes is not [int only] || !chain.Steps.All(step => graph.Steps[step].IsStation))
            return null;
        var customers = network.Classes[only];
        if (customers.Route.Count > 0 && chain.Entries.All(entry => entry.Step == chain.Steps[0]))
            return [.. Enumerable.Repeat(1.0, chain.Steps.Length)];
        return customers.Visits.Count > 0 ? [.. customers.Visits.Values.Where(given => given > 0)] : null;
    }

    /// <summary>
    /// Those that are no tasks come first, and then the tasks of each fork, from the outermost inwards.
    /// </summary>
    private static double[] Solve(RoutingGraph graph, RoutingChain chain)
    {
        double[] visits = new double[chain.Steps.Length];
        var byFork = chain.Steps.GroupBy(step => graph.Steps[step].MadeAt);
        foreach (var steps in byFork.OrderBy(steps => graph.ForksAround(steps.First()).Count()))
        {
            var inflow =
                steps.Key == Step.None
                    ? Arrivals(chain)
                    : Tasks(graph.Forks[steps.Key], visits[chain.PositionOf(steps.Key)]);
            foreach (var (step, solved) in steps.Zip(Solve(graph, [.. steps], [.. inflow])))
                visits[chain.PositionOf(step)] = solved;
        }

        return visits;
    }

    private static IEnumerable<(int Step, double Flow)> Arrivals(RoutingChain chain)
    {
        double ShareOf(Entry entry) =>
            chain.ArrivalRate > 0 ? entry.Rate / chain.ArrivalRate : 1.0 / chain.Entries.Length;
        return chain.Entries.Select(entry => (entry.Step, ShareOf(entry)));
    }

    private static IEnumerable<(int Step, double Flow)> Tasks(ForkStep fork, double parents) =>
        fork.MeanTasks.Select(tasks => (tasks.Step, parents * tasks.Mean));

    private static double[] Solve(RoutingGraph graph, int[] steps, (int Step, double Flow)[] inflow)
    {
        // Node 0 is the outside world where there is an inflow, and the first step where there is none.
        int offset = inflow.Length == 0 ? 0 : 1;
        int count = steps.Length + offset;
        int NodeOf(int step) => step == RoutingGraph.Exit ? 0 : Array.BinarySearch(steps, step) + offset;

        double[][] flow = [.. Enumerable.Range(0, count).Select(_ => new double[count])];
        foreach (var (step, entering) in inflow)
            flow[0][NodeOf(step)] += entering;
        foreach (int step in steps)
        {
            double[] row = flow[NodeOf(step)];
            foreach (var branch in graph.Branches[step])
                row[NodeOf(branch.To)] += branch.Probability;
        }

        return Eliminate(flow)[offset..];
    }

    /// <summary>
    /// Removes nodes one by one and folds their flows into the others (Grassmann, Taksar and Heyman). Nothing is
    /// subtracted, so routing that leaves a loop once in a billion times stays accurate.
    /// </summary>
    public static double[] Eliminate(double[][] flow)
    {
        for (int node = flow.Length - 1; node > 0; node--)
        {
            double[] row = flow[node];
            double leaving = row.Take(node).Sum();
            for (int from = 0; from < node; from++)
            {
                double[] target = flow[from];
                double share = target[node] /= leaving;
                for (int to = 0; share > 0 && to < node; to++)
                    target[to] += share * row[to];
            }
        }

        double[] visits = new double[flow.Length];
        visits[0] = 1;
        for (int node = 1; node < flow.Length; node++)
        {
            for (int from = 0; from < node; from++)
                visits[node] += visits[from] * flow[from][node];
        }

        return visits;
    }
}
