using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Picks measures by any of their parts; a part that is null may be anything.</summary>
internal sealed record MeasureFilter(MetricName? MetricName, string? Station, string? Class, int? State)
{
    public static readonly MeasureFilter Any = new(null, null, null, null);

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
        && Same(Station, measure.Station)
        && Same(Class, measure.Class);

    private static bool Same(string? wanted, string? name) =>
        wanted is null || string.Equals(wanted, name, StringComparison.OrdinalIgnoreCase);
}
