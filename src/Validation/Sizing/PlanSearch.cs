using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Staffs every period of a schedule. Each plan is judged over the whole schedule, so that a period answers for the
/// queue that it inherits. All periods are first bisected side by side; then those that fail are raised, and each is
/// lowered while every target holds.
/// </summary>
internal sealed class PlanSearch(StaffingLevels levels, TargetJudge judge, SizingOptions options)
{
    private const int MaxRounds = 60;
    private const int BriefRounds = 3;

    /// <summary>Periods this far apart hardly feel each other, so a long schedule lowers them in one trial.</summary>
    private const int FarApart = 24;

    /// <summary>Under simulation, where trials are dear, this many periods and response times are far enough.</summary>
    private const int FewestApart = 4;
    private const double ResponseTimesApart = 20;

    /// <summary>The checks that the most servers meet, which are all that a plan can be held to.</summary>
    private bool[] isAttainable = [];

    /// <summary>The periods that miss a target even with the most servers, and so keep them.</summary>
    private HashSet<int> hopeless = [];

    private int trials;

    public TargetJudge Judge => judge;

    /// <summary>The best plan so far.</summary>
    public int[] Plan { get; private set; } = levels.Everywhere(levels.Top);

    /// <summary>The trial of that plan.</summary>
    public SizingTrial? Current { get; private set; }

    /// <summary>For each period, the trial that kept it from the next level down.</summary>
    public SizingTrial?[] WithLess { get; } = new SizingTrial?[levels.Periods];

    /// <summary>The approximation that made the plan, if another method has checked it since.</summary>
    public string? ProposedBy { get; private set; }

    /// <param name="checker">Has the last word on a plan that an approximation made.</param>
    public void Run(TargetJudge checker)
    {
        Current = Try(Plan, JudgingEffort.Full);
        if (!Current.HasFigures)
            return;
        isAttainable = [.. Current.Checks.Select(check => check.Verdict == TargetVerdict.Meets && !WantsFewer(check))];
        var missed = Current.Checks.Where(check => check.Verdict != TargetVerdict.Meets && !WantsFewer(check));
        hopeless = [.. missed.SelectMany(PeriodsOf)];
        judge.Test.Counts = check => isAttainable[check];
        Raise(Bisect());
        while (LowerEach()) { }
        if (!Current.IsApproximate)
            return;
        var verdict = checker.Judge(Current.Value, () => levels.Build(Plan), JudgingEffort.Full);
        (ProposedBy, Current) = (Current.Point.Solution!.Method, verdict);
        Array.Clear(WithLess);
    }

    /// <summary>Whether more servers only make it worse. The least plan is then the best that can be done.</summary>
    private static bool WantsFewer(TargetCheck check) =>
        check.Target is { Figure.Metric: Metric.Utilization, IsUpperLimit: false };

    private IEnumerable<int> PeriodsOf(TargetCheck check) =>
        check.Figure.Measure.Period is int period ? [period - 1] : Enumerable.Range(0, levels.Periods);

    private TargetCheck[] Misses(SizingTrial trial)
    {
        TargetCheck[] held = [.. trial.Checks.Where((_, index) => isAttainable[index])];
        TargetCheck[] failed = [.. held.Where(check => check.Verdict == TargetVerdict.Fails)];
        return failed.Length > 0 ? failed : [.. held.Where(check => check.Verdict == TargetVerdict.Unclear)];
    }

    private bool Holds(SizingTrial trial) => trial.HasFigures && Misses(trial).Length == 0;

    private SizingTrial Try(int[] plan, JudgingEffort effort)
    {
        var trial = judge.Judge(plan.Sum(levels.ValueAt), () => levels.Build(plan), effort);
        trials++;
        options.Answering.Progress?.Report(trials / (trials + 10.0 + Math.Min(levels.Periods, FarApart)));
        return trial;
    }

    /// <summary>
    /// A rough plan. A step is halved when its period turns, and grows while it does not, since a neighbour that was
    /// short of servers may have misled it.
    /// </summary>
    private int[] Bisect()
    {
        int[] plan = [.. Plan];
        var steps = Array.ConvertAll(plan, _ => new AdaptiveStep(levels.Top - levels.Bottom));
        bool[] isShort = new bool[plan.Length];
        int[] free = [.. Enumerable.Range(0, plan.Length).Except(hopeless)];
        int simulatedInARow = 0;
        for (int round = 0; round < MaxRounds && !free.All(period => steps[period].IsSettled); round++)
        {
            foreach (int period in free)
                plan[period] = steps[period].Move(plan[period], isShort[period], levels.Bottom, levels.Top);
            var trial = Try(plan, JudgingEffort.Rough);
            isShort = ShortPeriods(trial);
            simulatedInARow = trial.IsSimulated ? simulatedInARow + 1 : 0;
        }

        judge.TriesExact = simulatedInARow < 2;
        return [.. plan.Select((level, period) => isShort[period] ? Math.Min(level + 1, levels.Top) : level)];
    }

    /// <summary>By the figures as they stand. A target on the whole is asked of every period.</summary>
    private bool[] ShortPeriods(SizingTrial trial)
    {
        bool[] isShort = [.. Enumerable.Repeat(!trial.HasFigures, levels.Periods)];
        TargetCheck[] held = [.. trial.Checks.Where((_, index) => isAttainable[index])];
        foreach (var check in held.Where(check => check.Verdict != TargetVerdict.Meets))
        {
            if (check.Figure.Measure.Period is int own)
                isShort[own - 1] |= !check.Target.IsMetBy(check.Figure.Value);
        }

        foreach (var overall in held.Where(check => check.Figure.Measure.Period is null))
        {
            for (int period = 0; period < isShort.Length; period++)
                isShort[period] |= MarginIn(trial, overall, period) < 0;
        }

        return isShort;
    }

    private static double MarginIn(SizingTrial trial, TargetCheck overall, int period)
    {
        var figure = trial.Point.Solution!.Find(overall.Figure.Measure with { Period = period + 1 });
        return figure?.Value is double value && !double.IsNaN(value)
            ? overall.Target.Margin(value)
            : double.PositiveInfinity;
    }

    private void Raise(int[] plan)
    {
        for (int round = 0; plan.Any(level => level < levels.Top); round++)
        {
            // A close call is raised without a long run, since it is tried again on the way down.
            var trial = Try(plan, round < BriefRounds ? JudgingEffort.Brief : JudgingEffort.Full);
            if (Holds(trial))
            {
                (Plan, Current) = (plan, trial);
                return;
            }

            int[] open = [.. Enumerable.Range(0, plan.Length).Where(period => plan[period] < levels.Top)];
            int ToRaise(TargetCheck miss) =>
                miss.Figure.Measure.Period is int period
                    ? open.MinBy(other => Distance(other, period - 1))
                    : open.MinBy(other => MarginIn(trial, miss, other));
            foreach (int period in trial.HasFigures ? Misses(trial).Select(ToRaise).Distinct() : open)
                plan[period]++;
        }
    }

    private static int Distance(int first, int second) => Math.Abs(first - second);

    private int Spacing()
    {
        var responses = Current!.Point.Solution!.Results.Where(result => result.Measure.Metric == Metric.ResponseTime);
        double[] times = [.. responses.Select(result => result.Value).Where(double.IsFinite)];
        if (!Current.IsSimulated || times.Length == 0)
            return FarApart;
        double periods = Math.Ceiling(ResponseTimesApart * times.Max() / levels.ShortestPeriod);
        return (int)Math.Clamp(periods + 1, FewestApart, FarApart);
    }

    /// <summary>Tries each period one level lower; true if any could be.</summary>
    private bool LowerEach()
    {
        int[] before = Plan;
        int stride = (int)Math.Ceiling((double)levels.Periods / Math.Max(1, levels.Periods / Spacing()));

        // Taking servers from other periods cannot make a failed trial pass, and a simulation is too dear to repeat.
        bool IsOpen(int period) =>
            Plan[period] > levels.Bottom && !hopeless.Contains(period) && WithLess[period]?.IsSimulated != true;
        foreach (var group in Enumerable.Range(0, levels.Periods).GroupBy(period => period % stride))
            Lower([.. group.Where(IsOpen)]);
        return Plan != before;
    }

    private void Lower(List<int> periods)
    {
        while (periods.Count > 0)
        {
            int[] plan = [.. Plan];
            periods.ForEach(period => plan[period]--);
            var trial = Try(plan, JudgingEffort.Full);
            if (Holds(trial))
            {
                (Plan, Current) = (plan, trial);
                periods.ForEach(period => WithLess[period] = null);
                return;
            }

            int Culprit(TargetCheck miss) =>
                periods.MinBy(period => Distance(period, miss.Figure.Measure.Period - 1 ?? 0));
            foreach (var blamed in Misses(trial).GroupBy(Culprit).ToArray())
            {
                WithLess[blamed.Key] = trial with { Checks = [.. blamed] };
                periods.Remove(blamed.Key);
            }

            if (trial.HasFigures)
                continue;
            WithLess[periods[0]] = trial;
            periods.RemoveAt(0);
        }
    }
}
