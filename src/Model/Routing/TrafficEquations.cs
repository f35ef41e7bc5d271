namespace Sojourn.Model;

/// <summary>Solves for the mean visits that a chain's routing implies.</summary>
internal static class TrafficEquations
{
    /// <summary>The visits to each of a chain's steps, in their order.</summary>
    public static double[] VisitsByStep(Network network, RoutingGraph graph, RoutingChain chain)
    {
        double[] visits = AsWritten(network, chain) ?? Solve(graph, chain);
        if (!chain.IsClosed)
            return visits;
        bool IsAtReference(int position) => graph.StationOf(chain.Steps[position]) == chain.ReferenceStation;
        double perCycle = visits.Where((_, position) => IsAtReference(position)).Sum();
        return [.. visits.Select(visit => visit / perCycle)];
    }

    /// <summary>A route that is entered at its start, and a list of visits, need no solving.</summary>
    private static double[]? AsWritten(Network network, RoutingChain chain)
    {
        if (chain.Classes is not [int only])
            return null;
        var customers = network.Classes[only];
        if (customers.Route.Count > 0 && chain.Entries.All(entry => entry.Step == chain.Steps[0]))
            return [.. Enumerable.Repeat(1.0, chain.Steps.Length)];
        return customers.Visits.Count > 0 ? [.. customers.Visits.Values.Where(given => given > 0)] : null;
    }

    private static double[] Solve(RoutingGraph graph, RoutingChain chain)
    {
        // Node 0 is the outside world for an open chain, and the first step for a closed one.
        int offset = chain.IsClosed ? 0 : 1;
        int count = chain.Steps.Length + offset;
        int NodeOf(int step) => step == RoutingGraph.Exit ? 0 : chain.PositionOf(step) + offset;
        double ShareOf(Entry entry) =>
            chain.ArrivalRate > 0 ? entry.Rate / chain.ArrivalRate : 1.0 / chain.Entries.Length;

        double[][] flow = [.. Enumerable.Range(0, count).Select(_ => new double[count])];
        foreach (var entry in chain.Entries)
            flow[0][NodeOf(entry.Step)] += ShareOf(entry);
        foreach (int step in chain.Steps)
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
    private static double[] Eliminate(double[][] flow)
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
