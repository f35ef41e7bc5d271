using Sojourn.Formats;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Validation;

/// <summary>What <see cref="Sizing.Staff"/> found: a value for each period.</summary>
public sealed class StaffingPlan
{
    private const int MaxListed = 12;

    private readonly StaffingLevels levels;
    private readonly PlanSearch search;

    internal StaffingPlan(
        string parameter,
        IReadOnlyList<PeriodRow> periods,
        StaffingLevels levels,
        PlanSearch search,
        SizingOptions options,
        bool isFinished
    )
    {
        (Parameter, Periods, this.levels, this.search) = (parameter, periods, levels, search);
        Values = [.. search.Plan.Select(levels.ValueAt)];
        WithLess = search.WithLess();
        Network = levels.Build(search.Plan);
        Outcome = isFinished ? OutcomeOf(Trial) : SizingOutcome.Stopped;
        string[] intervals = Trial.IsSimulated ? [SizingWording.Intervals(search.Test, options)] : [];
        Notes = [Headline(), .. Grounds(), .. intervals];
        Warnings = [.. Doubts(), .. Solution?.Warnings ?? []];
    }

    /// <summary>The varied parameter.</summary>
    public string Parameter { get; }

    /// <summary>How the search ended. With <see cref="SizingOutcome.NoValue"/>, this is the nearest plan.</summary>
    public SizingOutcome Outcome { get; }

    /// <summary>The parameter's value in each period.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The model with this plan.</summary>
    public Network Network { get; }

    /// <summary>Its figures over the whole schedule; null if it is unstable even with the most servers.</summary>
    public Solution? Solution => Trial.Point.Solution;

    /// <summary>Each figure that has a target.</summary>
    public IReadOnlyList<TargetCheck> Checks => Trial.Checks;

    /// <summary>The finding in sentences, the answer first.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reasons for doubt.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<PeriodRow> Periods { get; }

    internal SizingTrial Trial => search.Current!;

    internal IReadOnlyList<SizingTrial?> WithLess { get; }

    private PointTable Table => new([Parameter], havePeriods: true);

    /// <summary>A row of the whole schedule has no value of the parameter.</summary>
    private IEnumerable<object?[]> Rows =>
        Table
            .Rows(Trial.Point)
            .Select(row => (object?[])[row[^1] is int period ? Values[period - 1] : null, .. row[1..]]);

    /// <summary>The long table, whose first column has the value of each row's period.</summary>
    public string ToCsv() => TableWriter.ToText(Table.Header, Rows);

    /// <summary>The finding, the plan with what limits each period, and the same rows under <c>results</c>.</summary>
    public string ToJson() =>
        JsonText.Of(json =>
        {
            json.WriteString("parameter", Parameter);
            json.WriteString("outcome", Keyword.Of(Outcome));
            json.WriteAny("plan", Enumerable.Range(0, Values.Count).Select(Describe));
            json.WriteAny("targets", Checks.Select(SizingWording.AsTree));
            json.WriteRows("results", Table.Header, Rows);
            json.WriteTexts("warnings", Warnings);
            json.WriteTexts("notes", Notes);
            ResultTable.WriteRun(json, Solution?.Run);
        });

    /// <summary>
    /// The model's periods with this plan in them, as a file that its <c>schedule.periods</c> can name.
    /// </summary>
    public string ToPeriodsCsv()
    {
        string[] names = [.. Periods[0].Values.Keys.Union([Parameter])];
        object?[] Row(PeriodRow period, int index) =>
            [
                .. period.Labels.Select(label => label.Text),
                period.Length,
                .. names.Select(name => (object)(name == Parameter ? Values[index] : period.Values[name])),
            ];
        string[] header = [.. Periods[0].Labels.Select(label => label.Column), "length", .. names];
        return TableWriter.ToText(header, Periods.Select(Row));
    }

    private static SizingOutcome OutcomeOf(SizingTrial trial) =>
        trial.Verdict switch
        {
            TargetVerdict.Unclear => SizingOutcome.Unclear,
            _ when SizingWording.IsCloseForApproximation(trial) => SizingOutcome.Unclear,
            TargetVerdict.Meets => SizingOutcome.Found,
            _ => SizingOutcome.NoValue,
        };

    private Tree Describe(int period) =>
        new()
        {
            { "period", period + 1 },
            { "value", Values[period] },
            { "limited_by", SizingResult.Limits(WithLess[period]) },
            { "with_less", WithLess[period]?.Checks.Select(SizingWording.AsTree) },
        };

    private string Headline()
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
            SizingOutcome.NoValue => $"No plan with {Parameter} {span} was found that meets every target.",
            SizingOutcome.Unclear => $"Not clear: no plan with {Parameter} {span} could be shown to meet every target.",
            _ when PeriodsWhere(IsCloseCall) is null => "This plan meets every target, and no period can do with less.",
            _ => "This plan meets every target, and no period can be shown to do with less.",
        };
    }

    private IEnumerable<string> Grounds()
    {
        if (Trial.Verdict != TargetVerdict.Meets)
            yield return $"What stands in the way: {SizingWording.Obstacles(Trial)}.";
        double total = Periods.Select((period, index) => period.Length * Values[index]).Sum();
        string mean = Digits.Significant(total / Periods.Sum(period => period.Length), 4);
        if (Solution is not null)
            yield return $"Over the schedule, {Parameter} averages {mean} and peaks at {Cells.Number(Values.Max())}.";
    }

    private IEnumerable<string> Doubts()
    {
        if (PeriodsWhere(IsCloseCall) is string close)
            yield return $"less could not be ruled out in {close}; a larger --budget looks closer";
        if (
            levels.ValueAt(levels.Bottom) > 0
            && PeriodsWhere(period => search.Plan[period] == levels.Bottom) is string low
        )
            yield return $"the plan is at the edge of the range in {low}, so a smaller value may serve there";
        if (Trial.IsApproximate)
            yield return SizingWording.Unchecked(Solution!);
    }

    private bool IsCloseCall(int period) => WithLess[period]?.Verdict == TargetVerdict.Unclear;

    private string? PeriodsWhere(Func<int, bool> holds)
    {
        int[] numbers = [.. Enumerable.Range(0, Values.Count).Where(holds).Select(period => period + 1)];
        string more = numbers.Length > MaxListed ? Invariant($" and {numbers.Length - MaxListed} more") : "";
        string listed = string.Join(", ", numbers.Take(MaxListed)) + more;
        return numbers.Length == 0 ? null : $"{(numbers.Length == 1 ? "period" : "periods")} {listed}";
    }
}
