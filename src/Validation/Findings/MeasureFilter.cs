using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Picks measures by any of their parts; a part that is null may be anything.</summary>
internal sealed record MeasureFilter(MetricName? MetricName, string? Station, string? Class, int? State)
{
    public static readonly MeasureFilter Any = new(null, null, null, null);

    /// <summary>Stands for the whole schedule, whose periods count from 1.</summary>
    public const int WholeSchedule = 0;

    /// <summary>A period's number, or <see cref="WholeSchedule"/>.</summary>
    public int? Period { get; init; }

    /// <summary>The filter that has all the parts of a measure.</summary>
    public static MeasureFilter Of(Measure measure) =>
        new(measure.MetricName, measure.Station, measure.Class, measure.State)
        {
            Period = measure.Period ?? WholeSchedule,
        };

    public static int? ReadPeriod(Node? node, Scope scope) => IsWhole(node) ? WholeSchedule : scope.Whole(node, 1);

    /// <summary>Null if the cell is empty.</summary>
    public static int? ReadPeriod(CsvTable table, Record row, Scope scope) =>
        table.TextCell(row, MeasureNumbers.Period) is { } text
            ? IsWhole(text)
                ? WholeSchedule
                : scope.Whole(table.Cell(row, table.Column(MeasureNumbers.Period)), 1)
            : null;

    /// <summary>Whether a table has a column of periods. A parameter that is called so takes the column.</summary>
    public static bool HasPeriods(CsvTable table, IEnumerable<string> parameters) =>
        table.Column(MeasureNumbers.Period) >= 0 && new Names(parameters).Find(MeasureNumbers.Period) is null;

    public static MeasureFilter Read(Fields fields, Scope scope) =>
        new(
            scope.Metric(fields["metric"]),
            scope.Text(fields["station"]),
            scope.Text(fields["class"]),
            scope.Whole(fields["state"], 0)
        );

    public static MeasureFilter Read(CsvTable table, Record row, Scope scope)
    {
        Scalar? Cell(string name) => table.TextCell(row, name);
        return new(
            scope.Metric(Cell("metric")),
            Cell("station")?.Text,
            Cell("class")?.Text,
            scope.Whole(Cell("state") is null ? null : table.Cell(row, table.Column("state")), 0)
        );
    }

    public bool Accepts(Measure measure) =>
        (MetricName ?? measure.MetricName) == measure.MetricName
        && (State ?? measure.State) == measure.State
        && (Period is null || Period == (measure.Period ?? WholeSchedule))
        && Same(Station, measure.Station)
        && Same(Class, measure.Class);

    private static bool IsWhole(Node? node) => node is Scalar word && Fields.Fold(word.Text) == "whole";

    private static bool Same(string? wanted, string? name) =>
        wanted is null || string.Equals(wanted, name, StringComparison.OrdinalIgnoreCase);
}
