namespace Sojourn.Model;

/// <summary>Solves for the mean visits that a class's routing implies.</summary>
internal static class TrafficEquations
{
    /// <summary>
    /// Removes steps one by one and folds their flows into the others (Grassmann, Taksar and Heyman). Nothing is
    /// subtracted, so routing that leaves a loop once in a billion times stays accurate.
    /// </summary>
    public static double[] VisitsByStep(ClassPath path)
    {
        // Node 0 is the outside world for an open class, and step 0 for a closed one.
        int offset = path.Class.IsClosed ? 0 : 1;
        int count = path.StationOf.Length + offset;
        double[] visits =
            path.Class.Route.Count > 0 && path.Entries.All(entry => entry.Step == 0)
                ? [.. Enumerable.Repeat(1.0, count)]
            : path.Class.Visits.Count > 0
                ? [.. Enumerable.Repeat(1.0, offset), .. path.Class.Visits.Values.Where(given => given > 0)]
            : Eliminate(Flows(path, offset, count));
        double[] bySteps = visits[offset..];
        double unit = path.Class.IsClosed
            ? bySteps.Where((_, step) => path.StationOf[step] == path.ReferenceStation).Sum()
            : 1;
        return [.. bySteps.Select(visit => visit / unit)];
    }

    private static double[][] Flows(ClassPath path, int offset, int count)
    {
        double[][] flow = [.. Enumerable.Range(0, count).Select(_ => new double[count])];
        double arrivalRate = path.ArrivalRate;
        foreach (var entry in path.Entries)
            flow[0][entry.Step + offset] += arrivalRate > 0 ? entry.Rate / arrivalRate : 1.0 / path.Entries.Length;
        for (int step = 0; step < path.Branches.Length; step++)
        {
            foreach (var branch in path.Branches[step])
                flow[step + offset][branch.To + offset] += branch.Probability;
        }

        return flow;
    }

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
