using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The times from forks to their joins. Given the normal score that siblings share, all waits and services are
/// independent, so a path is a convolution and a join is an order statistic.
/// </summary>
internal sealed class TaskTimes(ForkTraffic traffic, TimeGrid grid, WaitLaw[] waits, CancellationToken cancellation)
{
    private const long MaxWork = 2_000_000_000;
    private const double NegligibleMass = 1e-7;

    private readonly RoutingGraph graph = traffic.Graph;
    private readonly Dictionary<WaitLaw, double[][]> waitsByScore = [];
    private readonly Dictionary<(WaitLaw, Distribution, bool), double[]> stays = [];
    private readonly Dictionary<int, double[]> forks = [];
    private readonly Dictionary<int, ForkTime> means = [];
    private int score;

    /// <summary>The mean times at each step that is a fork.</summary>
    public Dictionary<int, ForkTime> Solve()
    {
        for (score = 0; score < WaitLaw.SharedScores.Length; score++)
        {
            stays.Clear();
            forks.Clear();
            foreach (int step in traffic.Steps.Where(graph.Forks.ContainsKey))
                AtFork(step);
        }

        return means;
    }

    private double[] AtFork(int step)
    {
        if (forks.TryGetValue(step, out var known))
            return known;
        var fork = graph.Forks[step];
        BranchTime[] branches = [.. fork.TaskSteps.Zip(fork.Split.Branches, OfBranch)];
        var (time, atJoin) = fork.Quorum.Tasks is int needed
            ? JoinTimes.OfQuorum(grid, branches, needed)
            : JoinTimes.OfAll(grid, branches, fork.Split.Sample);

        double weight = WaitLaw.SharedScores[score].Weight;
        var soFar = means.GetValueOrDefault(step);
        means[step] = new ForkTime(soFar.Inside + (weight * grid.Moment(time)), soFar.AtJoin + (weight * atJoin));
        return forks[step] = time;
    }

    private BranchTime OfBranch(int first, ForkBranch branch)
    {
        if (first == Step.None)
            return new BranchTime(branch, grid.Constant(0), _ => grid.Constant(0), 0);
        double[] path = Onward(first, Stay(first));
        int station = graph.StationOf(first);
        if (branch.Tasks.Max == 1 || station == Step.None || traffic.Network.Stations[station].IsDelay)
            return new BranchTime(branch, path, tasks => JoinTimes.Longest(path, tasks), grid.Moment(path));

        // The tasks share one wait, and the last of them start when those ahead have gone.
        int servers = traffic.Network.Stations[station].Servers;
        double[] service = grid.Of(traffic.Service(first));
        double[] fromStart = Onward(first, service);
        double[] Ahead(int tasks) =>
            servers == 1
                ? grid.Repeated(service, tasks - 1)
                : grid.Constant(Math.Max(0, tasks - servers) * traffic.Service(first).Mean / servers);
        double[] LastOf(int tasks) =>
            grid.Add(grid.Add(Wait(first), Ahead(tasks)), JoinTimes.Longest(fromStart, Math.Min(tasks, servers)));
        return new BranchTime(branch, path, LastOf, grid.Moment(path) + traffic.WaitInGroup(first));
    }

    /// <summary>Follows a task that leaves a step after some time, round any loops, to its join.</summary>
    private double[] Onward(int from, double[] elapsed)
    {
        double[] joined = new double[grid.Count];
        OrderedDictionary<int, double[]> pending = [];
        while (true)
        {
            foreach (var (to, probability) in graph.Branches[from])
            {
                bool ends = to == RoutingGraph.Exit || graph.Steps[to].Kind == StepKind.Join;
                if (!ends)
                    pending.TryAdd(to, new double[grid.Count]);
                FixedOrderSums.AddScaled(ends ? joined : pending[to], elapsed, probability);
            }

            if (pending.Values.Sum(masses => masses.Sum()) < NegligibleMass)
                break;
            cancellation.ThrowIfCancellationRequested();
            if (grid.Work > MaxWork)
                throw new NoAnswerException("the paths of the tasks are too many or too long to follow");
            (from, elapsed) = pending.GetAt(0);
            pending.RemoveAt(0);
            elapsed = grid.Add(elapsed, Stay(from));
        }

        double total = joined.Sum();
        return [.. joined.Select(mass => mass / total)];
    }

    private double[] Stay(int step)
    {
        if (!graph.Steps[step].IsStation)
            return graph.Steps[step].Kind == StepKind.Fork ? AtFork(step) : grid.Constant(0);
        var service = traffic.Service(step);
        bool isShared = traffic.IsShared(graph.StationOf(step)) && service.Mean > 0;
        var key = (waits[step], service, isShared);
        if (!stays.TryGetValue(key, out var stay))
            stays[key] = stay = isShared
                ? grid.Slowed(grid.Of(service), Wait(step), service.Mean)
                : grid.Add(Wait(step), grid.Of(service));
        return stay;
    }

    private double[] Wait(int step)
    {
        if (!waitsByScore.TryGetValue(waits[step], out var byScore))
            waitsByScore[waits[step]] = byScore = [.. waits[step].GivenSharedScores().Select(grid.Of)];
        return byScore[score];
    }
}
