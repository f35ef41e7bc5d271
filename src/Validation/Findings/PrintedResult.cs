using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A row of published.csv.</summary>
internal sealed record PrintedResult(
    PrintedValue Value,
    string Case,
    string Method,
    double Recomputed,
    PrintedVerdict Verdict,
    string Note
)
{
    public static readonly string[] Header =
    [
        "table",
        "case",
        "station",
        "class",
        "metric",
        "state",
        "method",
        "published",
        "recomputed",
        "verdict",
        "note",
    ];

    /// <summary>Null unless the value is of one period.</summary>
    public int? Period =>
        Value.Quantity.Measure.Period is int period and not MeasureFilter.WholeSchedule ? period : null;

    public object?[] ToCells()
    {
        var (quantity, measure) = (Value.Quantity, Value.Quantity.Measure);
        string metric = quantity.Coefficient ?? $"{measure.MetricName}";
        if (quantity.Of.Text is not ("value" or "reference"))
            metric = $"{quantity.Of.Text} of {metric}";
        return
        [
            Value.Table,
            Case,
            measure.Station,
            measure.Class,
            quantity.Take is Take take ? $"{Keyword.Of(take)} {metric}" : metric,
            measure.State,
            Method,
            new AsPrinted(Value.Printed),
            Recomputed,
            Keyword.Of(Verdict),
            Note,
        ];
    }

    /// <summary>A number that keeps its trailing zeros, and is not guarded as text would be.</summary>
    private sealed record AsPrinted(string Text)
    {
        public override string ToString() => Text;
    }
}
