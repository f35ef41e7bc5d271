using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Judges plans over the whole schedule, so that a period answers for the queue that it inherits. A plan is held only
/// to the checks that the most servers meet.
/// </summary>
internal sealed class PlanJudge
{
    private readonly StaffingLevels levels;
    private readonly TargetJudge judge;

    /// <summary>The places, among a trial's checks, of those that plans are held to.</summary>
    private readonly int[] attainable;

    /// <summary>Begins with a trial of the most servers in every period.</summary>
    public PlanJudge(StaffingLevels levels, TargetJudge judge)
    {
        (this.levels, this.judge) = (levels, judge);
        int[] most = levels.Everywhere(levels.Top);
        WithMost = judge.Judge(most.Sum(levels.ValueAt), () => levels.Build(most), JudgingEffort.Full);
        var helped = WithMost.Checks.Index().Where(at => !WantsFewer(at.Item)).ToLookup(at => at.Item.IsMet);
        attainable = [.. helped[true].Select(at => at.Index)];
        Hopeless = helped[false].SelectMany(at => PeriodsOf(at.Item)).ToHashSet();
    }

    public SizingTrial WithMost { get; }

    /// <summary>The periods that miss a target even with the most servers, and so keep them.</summary>
    public IReadOnlySet<int> Hopeless { get; }

    public bool IsOnlyOverall => WithMost.Checks.All(check => check.PeriodIndex is null);

    /// <summary>A simulation ends once any check has failed, or all are met.</summary>
    public SizingTrial Try(int[] plan, JudgingEffort effort) => Try(plan, effort, [_ => true]);

    /// <summary>A simulation goes on until each of several selections of the checks is decided.</summary>
    public SizingTrial Try(int[] plan, JudgingEffort effort, IEnumerable<Func<TargetCheck, bool>> selections)
    {
        int[] PlacesOf(Func<TargetCheck, bool> selects) =>
            [.. attainable.Where(place => selects(WithMost.Checks[place]))];
        int[][] questions = [.. selections.Select(PlacesOf)];
        return judge.Judge(plan.Sum(levels.ValueAt), () => levels.Build(plan), effort, questions);
    }

    /// <summary>The checks of a trial that a plan is held to.</summary>
    public TargetCheck[] Held(SizingTrial trial) =>
        trial.HasFigures ? [.. attainable.Select(place => trial.Checks[place])] : [];

    public TargetCheck[] Misses(SizingTrial trial) => [.. Held(trial).Where(check => !check.IsMet)];

    public bool Holds(SizingTrial trial) => trial.HasFigures && Misses(trial).Length == 0;

    /// <summary>Whether more servers only make it worse. The least plan is then the best that can be done.</summary>
    private static bool WantsFewer(TargetCheck check) =>
        check.Target is { Figure.Metric: Metric.Utilization, IsUpperLimit: false };

    private IEnumerable<int> PeriodsOf(TargetCheck check) =>
        check.PeriodIndex is int period ? [period] : Enumerable.Range(0, levels.Periods);
}
