using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What <see cref="Sizing.Staff"/> found: a value for each period.</summary>
public sealed class StaffingPlan
{
    internal StaffingPlan(
        string parameter,
        IReadOnlyList<PeriodRow> periods,
        StaffingLevels levels,
        PlanSearch search,
        SizingOptions options,
        bool isFinished
    )
    {
        (Parameter, Periods, Trial) = (parameter, periods, search.Current!);
        Values = [.. search.Plan.Select(levels.ValueAt)];
        WithLess = search.WithLess();
        Network = levels.Build(search.Plan);
        var finding = new PlanFinding(parameter, levels, search, isFinished);
        string[] intervals = Trial.IsSimulated ? [SizingWording.Intervals(search.Test, options)] : [];
        Outcome = finding.Outcome;
        Notes = [finding.Headline(), .. finding.Grounds(), .. intervals];
        Warnings = [.. finding.Doubts(), .. Solution?.Warnings ?? []];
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

    internal SizingTrial Trial { get; }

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

    private Tree Describe(int period) =>
        new()
        {
            { "period", period + 1 },
            { "value", Values[period] },
            { "limited_by", SizingResult.Limits(WithLess[period]) },
            { "with_less", WithLess[period]?.Checks.Select(SizingWording.AsTree) },
        };
}
