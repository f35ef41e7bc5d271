using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Turns a figure's rows into the curves to draw.</summary>
internal sealed class ChartMaker(FigureData data)
{
    /// <summary>Only one case of very many periods has more, since a larger experiment is sampled.</summary>
    public const int MaxDots = 12_000;

    private readonly FigureSpec spec = data.Spec;
    private readonly ErrorRow[] rows = data.Rows;
    private readonly RowGroups groups = new(data);

    private (double Value, string Label)[] Bound =>
        spec.Bound is double bound and > 1e-6 ? [(bound, $"bound {Digits.Significant(100 * bound, 3)}%")] : [];

    private bool IsGrid => data.IsByPeriod || (data.Categories is null && !data.Experiment.IsRandom);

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
        return curves.Length == 0
            ? null
            : chart with
            {
                Curves = [.. curves.Select(curve => CurveShapes.Thin(curve, stride))],
            };
    }

    private static Curve CumulativeErrors(RowGroup group)
    {
        ErrorRow[] ranked = [.. group.Rows.Where(row => row.HasTellingError).OrderBy(row => row.ErrorSize)];
        List<Dot> steps = [];
        foreach (var (rank, row) in ranked.Index())
        {
            steps.Add(new Dot(row.ErrorSize, (double)rank / ranked.Length) { Note = "" });
            steps.Add(new Dot(row.ErrorSize, (rank + 1.0) / ranked.Length) { Note = RowNotes.OfMethod(row) });
        }

        return group.Blank with
        {
            Stroke = Stroke.Line,
            Dots = steps,
        };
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
                ? data.DotOf(row, row.ReferenceValue, row.ReferenceHalfWidth ?? 0)
                : data.DotOf(row, row.Value, row.ValueHalfWidth ?? 0);
        return new Chart(data.XAxis, data.YAxis(data.Subject), Curves(groups.ByMethod(withReference: true), DotOf));
    }

    private Chart Errors()
    {
        Dot DotOf(ErrorRow row, bool _) =>
            data.DotOf(row, row.HasTellingError ? row.RelativeError : double.NaN, row.RelativeNoise);
        var yAxis = data.YAxis("relative error") with { IsPercent = true };
        return new Chart(data.XAxis, yAxis, Curves(groups.ByMethod(withReference: false), DotOf))
        {
            Levels = [(0, ""), .. Bound, .. Bound.Select(level => (-level.Value, ""))],
        };
    }

    private Chart AgainstReference()
    {
        static Dot OfMethod(ErrorRow row) =>
            new(row.ReferenceValue, row.Value, row.ValueHalfWidth ?? 0) { Note = RowNotes.OfMethod(row) };
        static Dot OfReference(ErrorRow row) =>
            new(row.ReferenceValue, row.ReferenceValue, row.ReferenceHalfWidth ?? 0) { Note = "" };
        Dot[] diagonal = [.. rows.Where(row => !row.Failed).Select(OfReference).Distinct().OrderBy(dot => dot.X)];

        // A line through a single point would not show.
        var stroke = diagonal.DistinctBy(dot => dot.X).Count() > 1 ? Stroke.Line : Stroke.Markers;
        List<Curve> curves = [new Curve(groups.ReferenceLabel, Curve.Reference, stroke, diagonal)];
        foreach (var group in groups.ByMethod(withReference: false))
            curves.Add(CurveShapes.Sorted(group.Blank, group.Rows.Select(OfMethod), joinable: false));

        bool isLog = diagonal is [{ X: > 0 } least, .., var most] && most.X > 100 * least.X;
        var xAxis = new ChartAxis($"{data.Subject} by the reference", isLog);
        return new Chart(xAxis, new ChartAxis("by the method", isLog), curves);
    }

    private Chart Derived()
    {
        var formula = data.ReadYFormula();
        List<Curve> curves = [];
        foreach (var (blank, series) in groups.BySeries())
        {
            var points = series.GroupBy(row => (row.Case, row.Measure));
            curves.Add(CurveShapes.Sorted(blank, points.Select(point => DerivedDot(formula, [.. point])), IsGrid));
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
        double halfWidth = Math.Abs(At(first.ReferenceValue + (first.ReferenceHalfWidth ?? 0)) - y);
        string note = $"{Wording.CaseOf(first)}\n{spec.Y}: {Digits.WithInterval(y, halfWidth)}";
        return data.DotOf(first, y, halfWidth) with { Note = note };
    }

    private Chart Distribution()
    {
        var xAxis = new ChartAxis(data.XLabel("size of the relative error"), IsPercent: true);
        var yAxis = data.YAxis("share of values within it") with { IsPercent = true };
        return new Chart(xAxis, yAxis, [.. groups.ByMethod(withReference: false).Select(CumulativeErrors)])
        {
            Marks = Bound,
        };
    }

    private Chart Fit()
    {
        var points = data.Experiment.Fits.Where(row => row["fit"] == spec.Fit && row["coefficient"].Length == 0);
        var fitted = points.GroupBy(row => row["group"]).Take(RowGroups.MaxCurves).ToArray();
        bool several = fitted.Length > 1;
        List<Curve> curves = [];
        foreach (var (place, group) in fitted.Index())
        {
            string label = several ? group.Key.Replace("=", " = ", StringComparison.Ordinal) : "points";
            var blank = RowGroups.Shaded(label, place, fitted.Length);
            string ofLine = several ? "" : "fitted curve";
            curves.Add(blank with { Dots = FitDots(group, "y") });
            curves.Add(blank with { Label = ofLine, Stroke = Stroke.Line, Dots = FitDots(group, "fitted") });
        }

        return new Chart(new ChartAxis(data.XLabel("x"), spec.LogX), data.YAxis("y"), curves);
    }

    private List<Curve> Curves(RowGroup[] drawn, Func<ErrorRow, bool, Dot> dotOf)
    {
        bool joinable = IsGrid && data.Experiment.Searched.Length == 0;
        List<Curve> curves = [];
        foreach (var (place, group) in drawn.Index())
        {
            // Within a category the curves stand side by side, so that they do not hide each other.
            double aside = data.Categories is null ? 0 : 0.6 * (((place + 0.5) / drawn.Length) - 0.5);
            Dot Placed(ErrorRow row)
            {
                var dot = dotOf(row, group.IsReference);
                string note = group.IsReference ? RowNotes.OfReference(row) : RowNotes.OfMethod(row);
                return dot with { X = dot.X + aside, Note = note };
            }

            var curve = CurveShapes.Sorted(group.Blank, group.Rows.Select(Placed), joinable);
            curves.Add(data.IsOverTime ? CurveShapes.OverTime(curve, group.IsReference) : curve);
        }

        return curves;
    }
}
