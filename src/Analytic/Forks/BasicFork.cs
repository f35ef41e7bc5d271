using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A Poisson stream that forks to alike exponential servers, joins, and leaves.</summary>
internal sealed class BasicFork(Network network)
{
    public static readonly IReadOnlySet<Feature> Supported = new HashSet<Feature>
    {
        Feature.OpenClasses,
        Feature.Forks,
    };

    public int Branches => network.Flows[0].Stations.Length;

    public double Load => network.Flows[0].ArrivalRate * MeanService;

    /// <summary>The mean response of one branch, which is an M/M/1 queue.</summary>
    public double BranchResponse => MeanService / (1 - Load);

    private double MeanService => network.Flows[0].MeanServiceAt(network.Flows[0].Stations[0]);

    public static string? WhyNot(Network network)
    {
        if (Needs.Customers(network) is string reason)
            return reason;
        if (!HasShape(network.Graph))
            return "needs arrivals at one fork, a station to itself for each of its tasks, and an exit after the join";
        var flow = network.Flows[0];
        double mean = flow.MeanServiceAt(flow.Stations[0]);
        bool areAlike = flow.Stations.All(station => Math.Abs(flow.MeanServiceAt(station) - mean) <= 1e-14 * mean);
        return areAlike ? null : "the branches have different mean service times; needs equal means";
    }

    public static double Harmonic(int terms) => Enumerable.Range(1, terms).Sum(term => 1.0 / term);

    /// <summary>The solution in which a parent stays this many times as long as one task.</summary>
    public Solution ToSolution(double stretch, SolutionKind kind)
    {
        double rate = network.Flows[0].ArrivalRate;
        var means = new MeanValues(network) { VisitsAreAlike = true };
        foreach (int station in network.Flows[0].Stations)
            means[station, 0] = new Occupancy(rate, Load, rate * Load * BranchResponse);
        var time = new ForkTime(stretch * BranchResponse, Branches * (stretch - 1) * BranchResponse);
        ForkFigures.Add(network, means, new() { [network.Graph.Entries[0].Step] = time }, _ => rate);
        return means.ToSolution(kind);
    }

    private static bool HasShape(RoutingGraph graph)
    {
        if (graph.Entries is not [var entry] || !graph.Forks.TryGetValue(entry.Step, out var fork))
            return false;
        bool IsLoneVisit(int step) =>
            graph.Steps[step].IsStation
            && graph.Branches[step] is [{ To: not RoutingGraph.Exit } only]
            && graph.Steps[only.To].Kind == StepKind.Join;
        int[] tasks = [.. graph.TaskStarts(entry.Step)];
        return !graph.Successors(entry.Step).Any()
            && tasks.All(IsLoneVisit)
            && tasks.Length >= 2
            && graph.StationsOf(tasks).Count() == fork.MaxTasks;
    }
}
