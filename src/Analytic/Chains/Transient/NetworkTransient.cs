using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// Solves a network whose arrival rates and servers change with the period. Queues are cut off further and further out,
/// until a run through the schedule is unlikely to meet a cut.
/// </summary>
internal sealed class NetworkTransient(Network network, ShiftSpaces spaces, int[] levels)
{
    private const double Tolerance = 1e-8;

    private readonly Timetable timetable = network.Timetable!;
    private readonly List<Result> byPeriod = [];
    private readonly Dictionary<Measure, double> whole = [];

    /// <summary>By queue: the mean number of steps taken at its cut, which bounds the chance of any.</summary>
    private readonly double[] stepsAtCut = new double[levels.Length];

    private int Periods => timetable.Lengths.Length;

    /// <summary>Null if the chain has too many states.</summary>
    public static Solution? TrySolve(Network network, ChainBudget budget)
    {
        budget = budget with { Work = budget.Work ?? new WorkAllowance(budget.Visits) };
        var model = new SceneModel(network, PhaseFit.Ladder[0].Fit);
        int backlog = network.Classes.Sum(customers => customers.Initial.Values.Sum());
        var queues = model.Queues;
        int[] levels = [.. queues.Select(queue => queue.LevelNear(queue.TailStart + backlog + 12))];
        while (
            Start(model, levels, budget) is { } start && ShiftSpaces.Explore(model, levels, start, budget) is { } spaces
        )
        {
            var run = new NetworkTransient(network, spaces, levels);
            var solution = run.Solve();
            if (run.stepsAtCut.Sum() <= Tolerance)
                return solution;
            bool IsTooNear(int queue) => run.stepsAtCut[queue] > Tolerance / queues.Length;
            levels = [.. levels.Select((level, at) => IsTooNear(at) ? queues[at].LevelNear(1.6 * level) : level)];
        }

        return null;
    }

    /// <summary>
    /// A cycle starts from a state that recurs with all servers on duty, whose search names any deadlock.
    /// </summary>
    private static int[]? Start(SceneModel model, int[] levels, ChainBudget budget)
    {
        if (!model.Network.Timetable!.Repeats)
        {
            ShiftSpaces.ServersIn(model, period: 0).CopyTo(model.OnDuty, 0);
            return [SceneStarts.Certain(model)];
        }

        model.Network.Stations.Select(station => station.Servers).ToArray().CopyTo(model.OnDuty, 0);
        if (SolvedChain.RecurrentStates(model, levels, model.InitialState(), budget) is not { } space)
            return null;
        int[] start = new int[model.Parts];
        space.States.Read(0, start);
        return start;
    }

    private static bool IsShareOfServers(Measure measure) => measure.Metric is Metric.Utilization or Metric.Blocked;

    private static double Distance(double[] first, double[] second) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Sum();

    private bool IsTimeAverage(Measure measure) =>
        measure.Metric == Metric.Throughput
            ? measure.Station is not null || !CountsEndsEarly()
            : IsShareOfServers(measure) || measure.Metric is Metric.Population or Metric.Availability;

    /// <summary>
    /// Scenes count the end of a stay or a cycle when the way on is drawn. Whoever is held up after that may leave in
    /// a later period.
    /// </summary>
    private bool CountsEndsEarly()
    {
        bool canBeHeld =
            network.Regions.Count > 0
            || network.Stations.Where((_, at) => network.CanTurnAway(at) || network.HasRulesByClass(at)).Any();
        return canBeHeld && (!network.IsOpen || network.Features.Contains(Feature.BlockingBeforeService));
    }

    private Solution Solve()
    {
        double[] chances = timetable.Repeats ? PeriodicStart() : Certainly(0);
        for (int period = 0; period < Periods; period++)
            chances = Record(period, period == 0 ? chances : spaces.After(period - 1, chances));

        double met = Math.Max(stepsAtCut.Sum(), 1e-15);
        string run = timetable.Repeats ? "a cycle" : "the run";
        List<string> notes =
        [
            Invariant($"the chain has {spaces.States} states, and {run} meets a cut-off with a chance below {met:0e0}"),
        ];
        if (timetable.Repeats)
            notes.Add(Invariant($"cycles from the first and the farthest state agree to {Tolerance:0e0}"));
        notes.Add("under a schedule the chain of a network gives no times or losses; simulate gives them");
        var ofWhole = whole.Select(figure => OnDuty(figure.Key, figure.Value, timetable.MeanServers));
        return new Solution("", SolutionKind.Exact, [.. ofWhole, .. byPeriod]) { Notes = notes };
    }

    /// <summary>Turns a share of a station's most servers into a share of those on duty.</summary>
    private Result OnDuty(Measure measure, double value, Func<int, double> serversAt)
    {
        int station = IsShareOfServers(measure) ? network.IndexOf(measure.Station!) : -1;
        if (station < 0 || !timetable.HasShifts(station))
            return new(measure, value);
        double servers = serversAt(station);
        return new(measure, servers > 0 ? value * network.Stations[station].Servers / servers : double.NaN);
    }

    private double[] Certainly(Index state)
    {
        double[] chances = new double[spaces.ChainOf(0).States];
        chances[state] = 1;
        return chances;
    }

    private double[] PeriodicStart()
    {
        double[] AfterCycle(double[] chances)
        {
            foreach (var (period, length) in timetable.Lengths.Index())
                chances = spaces.After(period, spaces.ChainOf(period).Cross(chances, period, length).End);
            return chances;
        }

        var (near, far) = (Certainly(0), Certainly(^1));
        double[] before;
        do
        {
            (before, near, far) = (near, AfterCycle(near), AfterCycle(far));
        } while (Distance(near, far) + Distance(near, before) > Tolerance);
        return near;
    }

    private double[] Record(int period, double[] start)
    {
        var (chain, length) = (spaces.ChainOf(period), timetable.Lengths[period]);
        var (end, mean, steps) = chain.Cross(start, period, length);
        foreach (var (queue, lengths) in chain.Read(mean).Lengths.Index())
            stepsAtCut[queue] += steps * lengths.Skip(levels[queue]).Sum();
        var averages = chain.Read(mean, period, IsTimeAverage);
        var final = chain.Read(end).Figures;
        if (network.Graph.Forks.Count > 0)
            CountLeavingJoins(averages, chain.Read(start).Figures, final, length);
        foreach (var (measure, value) in averages)
        {
            byPeriod.Add(
                OnDuty(measure with { Period = period + 1 }, value, station => timetable.Servers(station, period))
            );
            whole[measure] = whole.GetValueOrDefault(measure) + (value * length / timetable.Length);
        }

        var populations = final.Results.Where(result => result.Measure.Metric == Metric.Population);
        foreach (var (population, value, _) in populations)
        {
            var measure = population with { Metric = Metric.FinalPopulation };
            byPeriod.Add(new Result(measure with { Period = period + 1 }, value));
            whole[measure] = value;
        }

        return end;
    }

    /// <summary>
    /// Scenes count the tasks that come to a join. Its throughput is of those that leave, which in a period are fewer
    /// by the growth of its population.
    /// </summary>
    private void CountLeavingJoins(Dictionary<Measure, double> averages, Solution first, Solution last, double length)
    {
        bool IsFlowAtJoin(Measure measure) =>
            measure is { Metric: Metric.Throughput, Station: string place } && network.FindJunction(place) is Join;
        foreach (var flow in averages.Keys.Where(IsFlowAtJoin).ToArray())
        {
            var population = flow with { Metric = Metric.Population };
            double growth = last.Find(population)!.Value.Value - first.Find(population)!.Value.Value;
            averages[flow] = Math.Max(0, averages[flow] - (growth / length));
        }
    }
}
