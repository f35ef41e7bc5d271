using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>The rows of one curve, and that curve without its dots.</summary>
internal sealed record RowGroup(Curve Blank, ErrorRow[] Rows)
{
    public bool IsReference { get; init; }
}

/// <summary>Parts a figure's rows by method, and within a method by the value of the series parameter.</summary>
internal sealed class RowGroups(FigureData data)
{
    public const int MaxCurves = 24;

    private string Parameter => data.Spec.Series;

    public string ReferenceLabel =>
        data.Rows.Select(row => row.Reference).Distinct().ToArray() is [string only]
            ? $"reference ({only})"
            : "reference";

    /// <summary>One of several curves that are no methods, and so have none's colour.</summary>
    public static Curve Shaded(string label, int place, int count) =>
        new(label, place, Stroke.Markers, []) { Shade = place / Math.Max(1.0, count - 1) };

    /// <summary>A curve for each value of the series parameter, whatever the method.</summary>
    public RowGroup[] BySeries()
    {
        var all = data.Rows.GroupBy(SeriesOf).Take(MaxCurves).ToArray();
        return [.. all.Select((rows, place) => new RowGroup(Shaded(rows.Key, place, all.Length), [.. rows]))];
    }

    public RowGroup[] ByMethod(bool withReference)
    {
        string[] drawn = [.. data.Methods.Where(method => withReference || method != FigureSpec.ReferenceName)];
        List<string> series = [.. data.Rows.Select(SeriesOf).Distinct()];
        var groups =
            from method in drawn
            from rows in RowsOf(method).GroupBy(SeriesOf)
            let blank = InSeries(Blank(method), rows.Key, series, isAlone: drawn.Length == 1)
            select new RowGroup(blank, [.. rows]) { IsReference = method == FigureSpec.ReferenceName };
        return [.. groups.Take(MaxCurves)];
    }

    private IEnumerable<ErrorRow> RowsOf(string method) =>
        method == FigureSpec.ReferenceName
            ? data.Rows.DistinctBy(row => (row.Case, row.Measure))
            : data.Rows.Where(row => row.Method == method);

    private Curve Blank(string method) =>
        method == FigureSpec.ReferenceName
            ? new(ReferenceLabel, Curve.Reference, Stroke.Markers, [])
            : new(method, data.Styles[method], Stroke.Markers, []) { Method = method };

    /// <summary>Beside other methods it keeps its colour, and its marker tells the series.</summary>
    private Curve InSeries(Curve curve, string value, List<string> series, bool isAlone)
    {
        if (Parameter.Length == 0)
            return curve;
        int place = series.IndexOf(value);
        return isAlone
            ? Shaded(value, place, series.Count) with
            {
                Method = curve.Method,
            }
            : curve with
            {
                Label = $"{curve.Label}, {value}",
                Variant = place,
            };
    }

    private string SeriesOf(ErrorRow row) =>
        Parameter.Length == 0 ? "" : Wording.Setting(Parameter, row.Parameters.GetValueOrDefault(Parameter, ""));
}
