using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>
/// Solves a network whose arrival rates change with the period. Queues are cut off further and further out, until a
/// run through the schedule is unlikely to meet a cut.
/// </summary>
internal sealed class NetworkTransient
{
    private const double Tolerance = 1e-8;

    private readonly Timetable timetable;
    private readonly RatedChain chain;
    private readonly int[] levels;
    private readonly List<Result> byPeriod = [];
    private readonly Dictionary<Measure, double> whole = [];

    /// <summary>By queue: the mean number of steps taken at its cut, which bounds the chance of any.</summary>
    private readonly double[] stepsAtCut;

    private NetworkTransient(Timetable timetable, RatedChain chain, int[] levels)
    {
        (this.timetable, this.chain, this.levels) = (timetable, chain, levels);
        stepsAtCut = new double[levels.Length];
    }

    /// <summary>Null if the chain has too many states.</summary>
    public static Solution? TrySolve(Network network, ChainBudget budget)
    {
        budget = budget with { Work = budget.Work ?? new WorkAllowance(budget.Visits) };
        var timetable = network.Timetable!;
        var model = new SceneModel(network, PhaseFit.Ladder[0].Fit);
        int[] start = timetable.Repeats ? model.InitialState() : [SceneStarts.Certain(model)];
        int backlog = network.Classes.Sum(customers => customers.Initial.Values.Sum());
        var queues = model.Queues;
        int[] levels = [.. queues.Select(queue => queue.LevelNear(queue.TailStart + backlog + 12))];
        while (true)
        {
            var space = timetable.Repeats
                ? SolvedChain.RecurrentStates(model, levels, start, budget)
                : Explorer.Explore(model, levels, start, budget);
            if (space is null)
                return null;
            var run = new NetworkTransient(timetable, new RatedChain(model, levels, space, budget), levels);
            var solution = run.Solve();
            if (run.stepsAtCut.Sum() <= Tolerance)
                return solution;
            bool IsTooNear(int queue) => run.stepsAtCut[queue] > Tolerance / queues.Length;
            levels = [.. levels.Select((level, at) => IsTooNear(at) ? queues[at].LevelNear(1.6 * level) : level)];
        }
    }

    private static bool IsTimeAverage(Measure measure) =>
        measure.Metric
            is Metric.Throughput
                or Metric.Population
                or Metric.Utilization
                or Metric.Blocked
                or Metric.Availability;

    private static double Distance(double[] first, double[] second) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Sum();

    private Solution Solve()
    {
        double[] chances = timetable.Repeats ? PeriodicStart() : Certainly(0);
        for (int period = 0; period < timetable.Lengths.Length; period++)
            chances = Record(period, chances);

        double met = Math.Max(stepsAtCut.Sum(), 1e-15);
        string run = timetable.Repeats ? "a cycle" : "the run";
        List<string> notes =
        [
            Invariant($"the chain has {chain.States} states, and {run} meets a cut-off with a chance below {met:0e0}"),
        ];
        if (timetable.Repeats)
            notes.Add(Invariant($"cycles from the first and the farthest state agree to {Tolerance:0e0}"));
        notes.Add("under a schedule the chain of a network gives no times or losses; simulate gives them");
        var ofWhole = whole.Select(figure => new Result(figure.Key, figure.Value));
        return new Solution("", SolutionKind.Exact, [.. ofWhole, .. byPeriod]) { Notes = notes };
    }

    private double[] Certainly(int state)
    {
        double[] chances = new double[chain.States];
        chances[state] = 1;
        return chances;
    }

    private double[] PeriodicStart()
    {
        double[] AfterCycle(double[] chances) =>
            timetable.Lengths.Index().Aggregate(chances, (now, next) => chain.Cross(now, next.Index, next.Item).End);
        var (near, far) = (Certainly(0), Certainly(chain.States - 1));
        double[] before;
        do
        {
            (before, near, far) = (near, AfterCycle(near), AfterCycle(far));
        } while (Distance(near, far) + Distance(near, before) > Tolerance);
        return near;
    }

    private double[] Record(int period, double[] start)
    {
        double length = timetable.Lengths[period];
        var (end, mean, steps) = chain.Cross(start, period, length);
        foreach (var (queue, lengths) in chain.Read(mean).Lengths.Index())
            stepsAtCut[queue] += steps * lengths.Skip(levels[queue]).Sum();
        foreach (var (measure, value) in chain.Read(mean, period, IsTimeAverage))
        {
            byPeriod.Add(new Result(measure with { Period = period + 1 }, value));
            whole[measure] = whole.GetValueOrDefault(measure) + (value * length / timetable.Length);
        }

        foreach (
            var result in chain.Read(end).Figures.Results.Where(result => result.Measure.Metric == Metric.Population)
        )
        {
            var measure = result.Measure with { Metric = Metric.FinalPopulation };
            byPeriod.Add(new Result(measure with { Period = period + 1 }, result.Value));
            whole[measure] = result.Value;
        }

        return end;
    }
}
