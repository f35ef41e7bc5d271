namespace Sojourn.Validation;

/// <summary>
/// Staffs every period of a schedule: makes a rough plan, raises the periods that miss a target, and trims the rest.
/// The plan that it holds has always been judged as it stands, over the whole schedule.
/// </summary>
internal sealed class PlanSearch(StaffingLevels levels, TargetJudge targets, IProgress<double>? progress)
{
    /// <summary>At first a close call is raised without a long run, since it is tried again on the way down.</summary>
    private const int BriefRounds = 5;

    private PlanTrimmer? trimmer;

    public SequentialTest Test => targets.Test;

    /// <summary>The best plan so far.</summary>
    public int[] Plan { get; private set; } = levels.Everywhere(levels.Top);

    /// <summary>The trial of that plan.</summary>
    public SizingTrial? Current { get; private set; }

    /// <summary>The approximation that made the plan, if another method has checked it since.</summary>
    public string? ProposedBy { get; private set; }

    /// <summary>For each period, the trial that kept it from the next level down.</summary>
    public SizingTrial?[] WithLess() => [.. Plan.Select((_, period) => trimmer?.WithLess(Plan, period))];

    /// <param name="checker">Has the last word on a plan that an approximation made.</param>
    public void Run(TargetJudge checker)
    {
        var judge = new PlanJudge(levels, targets);
        Current = judge.WithMost;
        if (!Current.HasFigures)
            return;

        var rough = new RoughPlan(levels, judge);
        int[] plan = rough.Find(Stage(0, 0.15));
        targets.TriesExact = !rough.NeedsSimulation;
        Raise(judge, plan, BriefRounds);

        trimmer = new PlanTrimmer(levels, judge, PeriodSpacing.Of(levels.Schedule, Current), Keep);
        int[] trimmed = trimmer.Trim(Plan, Current, Stage(0.25, 0.95));
        if (trimmed != Plan)
            Raise(judge, trimmed, briefRounds: 0);
        if (!Current.IsApproximate)
            return;
        var verdict = checker.Judge(Current.Value, () => levels.Build(Plan), JudgingEffort.Full);
        (ProposedBy, Current, trimmer) = (Current.Point.Solution!.Method, verdict, null);
    }

    private Action<double> Stage(double from, double to) => done => progress?.Report(double.Lerp(from, to, done));

    private void Keep(int[] plan, SizingTrial trial) => (Plan, Current) = (plan, trial);

    /// <summary>Adds servers until the plan meets the targets, but never more than the best plan so far has.</summary>
    private void Raise(PlanJudge judge, int[] plan, int briefRounds)
    {
        for (int round = 0; !plan.SequenceEqual(Plan); round++)
        {
            bool isBrief = round < briefRounds;
            var trial = judge.Try(plan, isBrief ? JudgingEffort.Brief : JudgingEffort.Full);
            if (judge.Holds(trial))
            {
                Keep(plan, trial);
                return;
            }

            // A run that ended at a failure was too short to say anything of the checks that it left unclear.
            var misses = judge.Misses(trial);
            bool hasFailed = misses.Any(miss => miss.Verdict == TargetVerdict.Fails);
            var telling = misses.Where(miss => !hasFailed || !miss.Target.IsMetBy(miss.Figure.Value));
            int[] open = [.. Enumerable.Range(0, plan.Length).Where(period => plan[period] < Plan[period])];
            var missesBy = telling.ToLookup(miss => PeriodToRaise(open, trial, miss));
            int[] raised = [.. plan];
            foreach (int period in open.Where(period => missesBy.Count == 0 || missesBy.Contains(period)))
            {
                trimmer?.Refuse(period, plan, trial, missesBy[period]);
                raised[period]++;
            }

            plan = raised;
        }
    }

    /// <summary>The nearest period that can be raised, or for a target on the whole the one that does worst.</summary>
    private int PeriodToRaise(int[] open, SizingTrial trial, TargetCheck miss) =>
        miss.PeriodIndex is int own
            ? open.MinBy(period => PeriodSpacing.Distance(levels.Schedule, period, own))
            : open.MinBy(period => trial.MarginIn(period, miss));
}
