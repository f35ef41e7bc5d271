using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Turns a figure's rows into the curves to draw.</summary>
internal sealed class ChartMaker(FigureData data)
{
    private const int MaxDots = 1_200;
    private const int MaxCurves = 16;

    private readonly FigureSpec spec = data.Spec;
    private readonly ErrorRow[] rows = data.Rows;

    private string ReferenceLabel =>
        rows.Select(row => row.Reference).Distinct().ToArray() is [string only] ? $"reference ({only})" : "reference";

    private (double Value, string Label)[] Bound =>
        spec.Bound is double bound and > 1e-6 ? [(bound, $"bound {Digits.Significant(100 * bound, 3)}%")] : [];

    private bool IsGrid => data.Categories is null && !data.Experiment.IsRandom;

    /// <summary>The chart; null if there is nothing to draw.</summary>
    public Chart? Make()
    {
        var chart = spec.Kind switch
        {
            FigureKind.Fit => Fit(),
            FigureKind.Distribution => Distribution(),
            FigureKind.Errors => Errors(),
            FigureKind.Values when spec.X.Length == 0 => AgainstReference(),
            FigureKind.Values when spec.Y.Length > 0 => Derived(),
            FigureKind.Values => Values(),
            _ => throw new InvalidOperationException($"A figure of kind {spec.Kind} is not a chart."),
        };
        var onAxes = chart.Curves.Select(curve => curve with { Dots = [.. curve.Dots.Where(chart.CanShow)] });
        Curve[] curves = [.. onAxes.Where(curve => curve.Dots.Count > 0)];
        int stride = 1 + (curves.Sum(curve => curve.Dots.Count) / MaxDots);
        return curves.Length == 0 ? null : chart with { Curves = [.. curves.Select(curve => Thin(curve, stride))] };
    }

    /// <summary>Every n-th point, with the highest and the lowest, so that a figure keeps its worst case.</summary>
    private static Curve Thin(Curve curve, int stride)
    {
        int highest = curve.Dots.Index().MaxBy(dot => dot.Item.Y).Index;
        int lowest = curve.Dots.Index().MinBy(dot => dot.Item.Y).Index;
        bool IsKept(int index) => index % stride == 0 || index == highest || index == lowest;
        return curve with { Dots = [.. curve.Dots.Where((_, index) => IsKept(index))] };
    }

    private static Curve Sorted(string label, int style, IEnumerable<Dot> dots, bool joinable)
    {
        Dot[] ordered = [.. dots.OrderBy(dot => dot.X)];
        bool isJoined = joinable && ordered.DistinctBy(dot => dot.X).Count() == ordered.Length;
        return new Curve(label, style, isJoined ? Stroke.LineAndMarkers : Stroke.Markers, ordered);
    }

    private static Curve CumulativeErrors(RowGroup group)
    {
        var measured = group.Rows.Where(row => !row.IsOwnReference);
        double[] sizes = [.. measured.Select(row => Math.Abs(row.RelativeError)).Where(double.IsFinite).Order()];
        List<Dot> steps = [];
        foreach (var (rank, size) in sizes.Index())
        {
            steps.Add(new Dot(size, (double)rank / sizes.Length));
            steps.Add(new Dot(size, (rank + 1.0) / sizes.Length));
        }

        return new Curve(group.Label, group.Style, Stroke.Line, steps);
    }

    private static Dot[] FitDots(IEnumerable<StoredRow> points, string column)
    {
        var dots = points.Select(row => new Dot(row.Number("x") ?? double.NaN, row.Number(column) ?? double.NaN));
        return [.. dots.OrderBy(dot => dot.X)];
    }

    private Chart Values()
    {
        Dot DotOf(ErrorRow row, bool ofReference) =>
            ofReference
                ? new Dot(data.X(row), row.ReferenceValue, row.ReferenceHalfWidth ?? 0)
                : new Dot(data.X(row), row.Value, row.ValueHalfWidth ?? 0);
        return new Chart(data.XAxis, data.YAxis(data.Subject), Curves(Groups(withReference: true), DotOf));
    }

    private Chart Errors()
    {
        Dot DotOf(ErrorRow row, bool _) =>
            new(data.X(row), row.RelativeError, row.Noise / Math.Abs(row.ReferenceValue));
        var yAxis = data.YAxis("relative error") with { IsPercent = true };
        return new Chart(data.XAxis, yAxis, Curves(Groups(withReference: false), DotOf))
        {
            Levels = [(0, ""), .. Bound, .. Bound.Select(level => (-level.Value, ""))],
        };
    }

    private Chart AgainstReference()
    {
        static Dot OfMethod(ErrorRow row) => new(row.ReferenceValue, row.Value, row.ValueHalfWidth ?? 0);
        static Dot OfReference(ErrorRow row) =>
            new(row.ReferenceValue, row.ReferenceValue, row.ReferenceHalfWidth ?? 0);
        Dot[] diagonal = [.. rows.Where(row => !row.Failed).Select(OfReference).Distinct().OrderBy(dot => dot.X)];
        List<Curve> curves = [new Curve(ReferenceLabel, Curve.Reference, Stroke.Line, diagonal)];
        foreach (var group in Groups(withReference: false))
            curves.Add(Sorted(group.Label, group.Style, group.Rows.Select(OfMethod), joinable: false));

        bool isLog = diagonal is [{ X: > 0 } least, .., var most] && most.X > 100 * least.X;
        var xAxis = new ChartAxis($"{data.Subject} by the reference", isLog);
        return new Chart(xAxis, new ChartAxis("by the method", isLog), curves);
    }

    private Chart Derived()
    {
        var formula = data.ReadYFormula();
        List<Curve> curves = [];
        foreach (var (style, series) in Series(rows).Take(MaxCurves).Index())
        {
            var points = series.GroupBy(row => (row.Case, row.Measure));
            curves.Add(Sorted(series.Key, style, points.Select(point => DerivedDot(formula, [.. point])), IsGrid));
        }

        return new Chart(data.XAxis, data.YAxis(spec.Y), curves);
    }

    /// <summary>The bar is how far the formula moves when the reference moves by its half-width.</summary>
    private Dot DerivedDot(Formula? formula, ErrorRow[] point)
    {
        var first = point[0];
        double Known(string name) =>
            point.FirstOrDefault(row => FigureSpec.Identifier(row.Method) == name)?.Value
            ?? CaseFilter.NumberOf(first.Parameters, name);
        double At(double reference) =>
            formula?.Evaluate(name => name == FigureSpec.ReferenceName ? reference : Known(name)) ?? double.NaN;

        double y = At(first.ReferenceValue);
        return new Dot(data.X(first), y, Math.Abs(At(first.ReferenceValue + (first.ReferenceHalfWidth ?? 0)) - y));
    }

    private Chart Distribution()
    {
        var xAxis = new ChartAxis(data.XLabel("size of the relative error"), IsPercent: true);
        var yAxis = data.YAxis("share of values within it") with { IsPercent = true };
        return new Chart(xAxis, yAxis, [.. Groups(withReference: false).Select(CumulativeErrors)]) { Marks = Bound };
    }

    private Chart Fit()
    {
        var points = data.Experiment.Fits.Where(row => row["fit"] == spec.Fit && row["coefficient"].Length == 0);
        var groups = points.GroupBy(row => row["group"]).Take(MaxCurves).ToArray();
        bool several = groups.Length > 1;
        List<Curve> curves = [];
        foreach (var (style, group) in groups.Index())
        {
            string label = several ? group.Key.Replace("=", " = ", StringComparison.Ordinal) : "points";
            curves.Add(new Curve(label, style, Stroke.Markers, FitDots(group, "y")));
            curves.Add(new Curve(several ? "" : "fitted curve", style, Stroke.Line, FitDots(group, "fitted")));
        }

        return new Chart(new ChartAxis(data.XLabel("x"), spec.LogX), data.YAxis("y"), curves);
    }

    private IEnumerable<IGrouping<string, ErrorRow>> Series(IEnumerable<ErrorRow> some) =>
        some.GroupBy(row =>
            spec.Series.Length == 0 ? "" : $"{spec.Series} = {row.Parameters.GetValueOrDefault(spec.Series)}"
        );

    /// <summary>The rows of each method, and within it of each value of the series parameter.</summary>
    private RowGroup[] Groups(bool withReference)
    {
        string[] drawn = [.. data.Methods.Where(method => withReference || method != FigureSpec.ReferenceName)];
        List<RowGroup> groups = [];
        foreach (string method in drawn)
        {
            bool isReference = method == FigureSpec.ReferenceName;
            var own = isReference
                ? rows.DistinctBy(row => (row.Case, row.Measure))
                : rows.Where(row => row.Method == method);
            string name = isReference ? ReferenceLabel : method;
            int methodStyle = isReference ? Curve.Reference : data.AllMethods.IndexOf(method);
            foreach (var series in Series(own))
            {
                string seriesLabel = drawn.Length > 1 ? $"{name}, {series.Key}" : series.Key;
                var (label, style) = spec.Series.Length == 0 ? (name, methodStyle) : (seriesLabel, groups.Count);
                groups.Add(new RowGroup(label, style, isReference, [.. series]));
            }
        }

        return [.. groups.Take(MaxCurves)];
    }

    private List<Curve> Curves(RowGroup[] groups, Func<ErrorRow, bool, Dot> dotOf)
    {
        bool joinable = IsGrid && data.Experiment.Searched.Length == 0;
        List<Curve> curves = [];
        foreach (var (place, group) in groups.Index())
        {
            // Within a category the curves stand side by side, so that they do not hide each other.
            double aside = data.Categories is null ? 0 : 0.6 * (((place + 0.5) / groups.Length) - 0.5);
            var dots = group.Rows.Select(row => dotOf(row, group.IsReference));
            curves.Add(Sorted(group.Label, group.Style, dots.Select(dot => dot with { X = dot.X + aside }), joinable));
        }

        return curves;
    }

    private sealed record RowGroup(string Label, int Style, bool IsReference, ErrorRow[] Rows);
}
