using Sojourn.Formats;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Validation;

/// <summary>Says in sentences what the search for a plan found, and how far it holds.</summary>
internal sealed class PlanFinding(string parameter, StaffingLevels levels, PlanSearch search, bool isFinished)
{
    private const int MaxListed = 12;

    private readonly SizingTrial?[] withLess = search.WithLess();

    public SizingOutcome Outcome => isFinished ? OutcomeOf(Trial) : SizingOutcome.Stopped;

    private SizingTrial Trial => search.Current!;

    private Solution? Solution => Trial.Point.Solution;

    public string Headline()
    {
        if (Outcome == SizingOutcome.Stopped)
            return "Stopped: this is the plan so far, and it may have far more than is needed.";
        if (Trial.IsApproximate)
        {
            string doubt = Outcome == SizingOutcome.Unclear ? ", but the call is too close for an approximation" : "";
            string verb = Trial.Verdict == TargetVerdict.Meets ? "meets" : "does not meet";
            return $"By {Solution!.Method}, which is not exact, this plan {verb} every target{doubt}.";
        }

        if (search.ProposedBy is string method)
        {
            return Outcome switch
            {
                SizingOutcome.Found => $"This plan by {method} meets every target, though less may do.",
                SizingOutcome.NoValue => $"This plan by {method} misses a target; leave out --method to mend it.",
                _ => $"Not clear: this plan by {method} could not be shown to meet every target.",
            };
        }

        string span =
            $"from {Cells.Number(levels.ValueAt(levels.Bottom))} to {Cells.Number(levels.ValueAt(levels.Top))}";
        return Outcome switch
        {
            SizingOutcome.NoValue => $"No plan with {parameter} {span} was found that meets every target.",
            SizingOutcome.Unclear => $"Not clear: no plan with {parameter} {span} could be shown to meet every target.",
            _ when PeriodsWhere(IsCloseCall) is null => "This plan meets every target, and no period can do with less.",
            _ => "This plan meets every target, and no period can be shown to do with less.",
        };
    }

    public IEnumerable<string> Grounds()
    {
        if (Trial.Verdict != TargetVerdict.Meets)
            yield return $"What stands in the way: {SizingWording.Obstacles(Trial)}.";
        var periods = levels.Schedule.Periods;
        double total = periods.Zip(search.Plan, (period, level) => period.Length * levels.ValueAt(level)).Sum();
        string mean = Digits.Significant(total / periods.Sum(period => period.Length), 4);
        string peak = Cells.Number(levels.ValueAt(search.Plan.Max()));
        if (Solution is not null)
            yield return $"Over the schedule, {parameter} averages {mean} and peaks at {peak}.";
    }

    public IEnumerable<string> Doubts()
    {
        if (PeriodsWhere(IsCloseCall) is string close)
            yield return $"less could not be ruled out in {close}; a larger --budget looks closer";
        if (PeriodsWhere(IsAtLowerEdge) is string low)
            yield return $"the plan is at the edge of the range in {low}, so a smaller value may serve there";
        if (Trial.IsApproximate)
            yield return SizingWording.Unchecked(Solution!);
    }

    private static SizingOutcome OutcomeOf(SizingTrial trial) =>
        trial.Verdict switch
        {
            TargetVerdict.Unclear => SizingOutcome.Unclear,
            _ when SizingWording.IsCloseForApproximation(trial) => SizingOutcome.Unclear,
            TargetVerdict.Meets => SizingOutcome.Found,
            _ => SizingOutcome.NoValue,
        };

    private bool IsAtLowerEdge(int period) => search.Plan[period] == levels.Bottom && levels.ValueAt(levels.Bottom) > 0;

    private bool IsCloseCall(int period) => withLess[period]?.Verdict == TargetVerdict.Unclear;

    private string? PeriodsWhere(Func<int, bool> holds)
    {
        int[] numbers = [.. Enumerable.Range(0, levels.Periods).Where(holds).Select(period => period + 1)];
        string more = numbers.Length > MaxListed ? Invariant($" and {numbers.Length - MaxListed} more") : "";
        string listed = string.Join(", ", numbers.Take(MaxListed)) + more;
        return numbers.Length == 0 ? null : $"{(numbers.Length == 1 ? "period" : "periods")} {listed}";
    }
}
