namespace Sojourn.Validation;

/// <summary>
/// Lowers each period of a plan while the targets hold, and keeps the trial that stopped it. Periods that are far apart
/// share a trial, and a miss is blamed on one of them only if it can be no other's doing.
/// </summary>
/// <param name="levels">The levels.</param>
/// <param name="judge">The judge.</param>
/// <param name="spacing">Which periods may share a trial.</param>
/// <param name="onPass">Is told of each plan that was shown to meet the targets, and of its trial.</param>
internal sealed class PlanTrimmer(
    StaffingLevels levels,
    PlanJudge judge,
    PeriodSpacing spacing,
    Action<int[], SizingTrial> onPass
)
{
    private readonly Refusal?[] refusals = new Refusal?[levels.Periods];
    private int[] draft = [];
    private SizingTrial lastPass = judge.WithMost;

    /// <summary>
    /// Once a target on the whole schedule is a close call for one period it is so for all, and long runs for each of
    /// them would save a server or two in the whole plan.
    /// </summary>
    private bool isOverallClose;

    /// <summary>
    /// The trimmed plan. Under simulation it may be put together from several trials, and need a check.
    /// </summary>
    /// <param name="plan">A plan that meets the targets.</param>
    /// <param name="trial">Its trial.</param>
    /// <param name="report">Is told the fraction done.</param>
    public int[] Trim(int[] plan, SizingTrial trial, Action<double> report)
    {
        (draft, lastPass) = (plan, trial);
        int[][] groups = judge.IsOnlyOverall ? [.. Enumerable.Range(0, plan.Length).Chunk(1)] : spacing.Groups();
        int[] before;
        int done = 0;
        do
        {
            before = draft;
            List<int[]> waiting = [.. groups];
            while (waiting.Count > 0)
            {
                int[] next = WithMostSlack(waiting);
                waiting.Remove(next);
                Lower([.. next.Where(IsOpen)]);

                // There are two or three passes as a rule, and each is shorter than the one before.
                report(1 - Math.Pow(0.4, (double)++done / groups.Length));
            }
        } while (draft != before);
        return draft;
    }

    /// <summary>Records the checks that a period misses at the level that it has in a plan.</summary>
    public void Refuse(int period, int[] plan, SizingTrial trial, IEnumerable<TargetCheck> misses)
    {
        var missed = trial with { Checks = [.. misses] };
        refusals[period] = new Refusal(plan, missed with { Checks = [.. missed.Obstacles] });
    }

    /// <summary>
    /// The trial that kept a period of a plan from the next level down. It proves nothing if a neighbour has gained
    /// servers since.
    /// </summary>
    public SizingTrial? WithLess(int[] plan, int period)
    {
        if (refusals[period] is not var (tried, trial) || tried[period] != plan[period] - 1)
            return null;
        var neighbours = Enumerable.Range(0, plan.Length).Where(other => spacing.AreNear(period, other));
        if (neighbours.All(other => other == period || plan[other] <= tried[other]))
            return trial;
        return trial with
        {
            Checks = [.. trial.Checks.Select(check => check with { Verdict = TargetVerdict.Unclear })],
        };
    }

    /// <summary>Taking servers from other periods cannot make a failed trial pass, and a simulation is dear.</summary>
    private bool IsOpen(int period) =>
        draft[period] > levels.Bottom
        && !judge.Hopeless.Contains(period)
        && refusals[period]?.Trial.IsSimulated != true;

    /// <summary>
    /// The periods that do best are lowered first, so that a target on the whole starves none of them.
    /// </summary>
    private int[] WithMostSlack(List<int[]> groups)
    {
        var overall = judge.Held(lastPass).FirstOrDefault(check => check.PeriodIndex is null);
        return overall is null
            ? groups[0]
            : groups.MaxBy(group => group.Min(period => lastPass.MarginIn(period, overall)))!;
    }

    private void Lower(int[] group)
    {
        if (group.Length == 0)
            return;
        int[] plan = OneLess(group);
        var trial = judge.Try(
            plan,
            isOverallClose ? JudgingEffort.Brief : JudgingEffort.Full,
            group.Select(ChecksNear)
        );
        if (judge.Holds(trial))
        {
            Accept(group);
            lastPass = trial;
            onPass(draft, trial);
            return;
        }

        var missesBy = TellingMisses(group, trial).ToLookup(miss => Culprit(group, miss));
        bool IsToBlame(int period) => trial.HasFigures ? missesBy.Contains(period) : group.Length == 1;
        foreach (int period in group.Where(IsToBlame))
            Refuse(period, plan, trial, missesBy[period]);
        isOverallClose |= group.Length == 1 && missesBy[group[0]].Any(IsCloseOverall);

        // A simulation is not repeated for the periods that it clears, since the whole plan is checked at the end.
        int[] rest = [.. group.Where(period => !IsToBlame(period))];
        bool IsSuspect(int period) =>
            missesBy[null].Any(miss => spacing.Reaches(period, miss) || rest.Length == group.Length);
        int[] open = trial.IsSimulated ? [.. rest.Where(IsSuspect)] : rest;
        Accept([.. rest.Except(open)]);
        int half = open.Length == group.Length ? open.Length / 2 : 0;
        Lower(open[..half]);
        Lower(open[half..]);
    }

    private static bool IsCloseOverall(TargetCheck miss) =>
        miss is { PeriodIndex: null, Verdict: TargetVerdict.Unclear };

    /// <summary>
    /// A simulation ends when the checks near the lowered periods are decided, and may leave others open.
    /// </summary>
    private IEnumerable<TargetCheck> TellingMisses(int[] group, SizingTrial trial) =>
        judge
            .Misses(trial)
            .Where(miss => miss.Verdict == TargetVerdict.Fails || group.Any(period => spacing.Reaches(period, miss)));

    private Func<TargetCheck, bool> ChecksNear(int period) => check => spacing.Reaches(period, check);

    /// <summary>The one lowered period that can have caused a miss; null if that is not known.</summary>
    private int? Culprit(int[] group, TargetCheck miss)
    {
        int[] suspects = group.Length == 1 ? group : [.. group.Where(period => spacing.Reaches(period, miss))];
        return suspects is [int only] ? only : null;
    }

    private void Accept(int[] periods)
    {
        if (periods.Length > 0)
            draft = OneLess(periods);
        foreach (int period in periods)
            refusals[period] = null;
    }

    private int[] OneLess(int[] periods)
    {
        int[] plan = [.. draft];
        foreach (int period in periods)
            plan[period]--;
        return plan;
    }

    private sealed record Refusal(int[] Plan, SizingTrial Trial);
}
