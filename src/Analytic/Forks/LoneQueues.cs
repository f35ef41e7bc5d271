using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A station that gets one task of every arrival of one stream, and nothing else, is a GI/G/c queue by itself, or the
/// end of a line of such stations. Where two moments do not settle its mean wait, it is solved as that.
/// </summary>
internal sealed class LoneQueues(ForkTraffic traffic, SolveOptions options)
{
    private const int MaxSolved = 32;
    private const int LongestLine = 8;

    private readonly RoutingGraph graph = traffic.Graph;
    private readonly Dictionary<string, double?> solved = [];
    private readonly List<Distribution> services = [];

    /// <summary>The mean wait at a step; null if it is not on such a line, or its line is not solved.</summary>
    public double? WaitAt(int step)
    {
        if (LineTo(step) is not var (entry, line))
            return null;
        var service = traffic.Service(step);
        if (line.Count == 1 && entry.Interarrival.IsExponential && (Servers(step) == 1 || service.IsExponential))
            return null;
        if (line.SkipLast(1).LastOrDefault(Step.None) is int before and not Step.None && NeverCatchesUp(before, step))
            return 0;

        string key = $"{entry.Step} {string.Join(' ', line.Select(at => (Servers(at), KindOf(traffic.Service(at)))))}";
        if (!solved.ContainsKey(key) && solved.Count < MaxSolved)
            solved[key] = Solve(entry.Interarrival, line);
        return solved.GetValueOrDefault(key);
    }

    /// <summary>The station steps from outside up to a step, each of which gets every arrival once.</summary>
    private (Entry Entry, List<int> Line)? LineTo(int step)
    {
        List<int> line = [];
        for (int at = step; at != Step.None && line.Count <= LongestLine; at = OnlySource(at))
        {
            if (graph.Steps[at].IsStation && !IsAlone(at))
                return null;
            if (graph.Steps[at].IsStation)
                line.Insert(0, at);
            foreach (var entry in graph.Entries.Where(entry => entry.Step == at))
                return Math.Abs((Rate(step) / entry.Rate) - 1) < 1e-9 && HasRateOf(at, step) ? (entry, line) : null;
        }

        return null;
    }

    private double Rate(int step) => traffic.ChainOf(step).ArrivalRate * graph.VisitsTo(step);

    private bool HasRateOf(int step, int other) => Math.Abs((Rate(step) / Rate(other)) - 1) < 1e-9;

    private int Servers(int step) => traffic.Network.Stations[graph.StationOf(step)].Servers;

    private bool IsAlone(int step) =>
        traffic.StepsAt(graph.StationOf(step)).Count() == 1
        && !traffic.IsShared(graph.StationOf(step))
        && traffic.GroupSize(step) == 1
        && traffic.Service(step).Mean > 0;

    /// <summary>The station or fork that sends a step all that it gets, one for one.</summary>
    private int OnlySource(int step)
    {
        bool Sends(int from) =>
            graph.Forks.TryGetValue(from, out var fork)
                ? fork.MeanTasks.Contains((step, 1))
                : graph.Steps[from].IsStation && graph.Branches[from] is [var only] && only.To == step;
        return traffic.Steps.FirstOrDefault(from => Sends(from) && HasRateOf(from, step), Step.None);
    }

    /// <summary>One server with a constant time spaces its departures by at least that time.</summary>
    private bool NeverCatchesUp(int before, int step) =>
        Servers(before) == 1
        && traffic.Service(before).IsConstant
        && traffic.Service(step).IsConstant
        && traffic.Service(step).Mean <= Servers(step) * traffic.Service(before).Mean;

    private int KindOf(Distribution service)
    {
        bool IsAlike(Distribution known) =>
            (known.GetType(), known.Mean, known.Variance) == (service.GetType(), service.Mean, service.Variance);
        if (!services.Exists(IsAlike))
            services.Add(service);
        return services.FindIndex(IsAlike);
    }

    private double? Solve(Distribution interarrival, List<int> line)
    {
        Station[] queues =
        [
            .. line.Select(step => new Station($"queue{step}", traffic.Service(step)) { Servers = Servers(step) }),
        ];
        var alone = new Network(
            queues,
            [CustomerClass.Open("tasks", interarrival, [.. queues.Select(queue => queue.Name)])]
        );
        try
        {
            var solution =
                line.Count == 1
                    ? Auto.SolveIfAffordable(alone, options)
                    : PriorityDecomposition.Method.Solve(alone, options);
            return solution.Find(new Measure(Metric.WaitingTime, queues[^1].Name))?.Value;
        }
        catch (Exception refusal) when (refusal is NotApplicableException or NoAnswerException)
        {
            return null;
        }
    }
}
