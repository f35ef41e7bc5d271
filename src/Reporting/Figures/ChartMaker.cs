using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Turns a figure's declaration and an experiment's rows into the points to draw.</summary>
internal sealed class ChartMaker
{
    private const int MaxDots = 1_200;
    private const int MaxCurves = 16;
    private const int MaxCellsAcross = 60;

    private readonly StoredExperiment experiment;
    private readonly FigureSpec spec;
    private readonly ErrorRow[] rows;
    private readonly List<string> allMethods;
    private readonly string[] methods;
    private readonly Formula? xFormula;
    private readonly List<string>? categories;

    public ChartMaker(StoredExperiment experiment, FigureSpec spec)
    {
        (this.experiment, this.spec) = (experiment, spec);
        var scope = new Scope(new Faults());
        var names = new Names(experiment.Parameters);
        var where =
            spec.Where.Length == 0
                ? CaseFilter.All
                : CaseFilter.Read(YamlDocument.Parse(spec.Where, "figures.csv", scope.Faults), names, scope);
        var chosen = experiment
            .Rows.Where(row => spec.Measure.Accepts(row.Measure) && where.Accepts(row.Parameters))
            .ToArray();
        rows = [.. chosen.Where(row => row.Measure.Metric == chosen[0].Measure.Metric)];
        allMethods =
        [
            .. experiment.Summaries.Select(summary => summary.Method).Union(experiment.Rows.Select(row => row.Method)),
        ];
        methods =
            spec.Methods.Count > 0
                ? [.. spec.Methods]
                :
                [
                    FigureSpec.ReferenceName,
                    .. rows.Select(row => row.Method).Distinct().Where(method => !IsTheReference(method)),
                ];
        if (
            names.Find(spec.X) is string parameter
            && rows.Any(row => double.IsNaN(CaseFilter.NumberOf(row.Parameters, parameter)))
        )
            categories = [.. rows.Select(row => row.Parameters.GetValueOrDefault(parameter, "")).Distinct()];
        xFormula =
            spec.X.Length == 0 || categories is not null
                ? null
                : Formula.Read(new Scalar("figures.csv", 0, "x", spec.X), names, scope);
    }

    public string Caption =>
        (
            spec.Title.Length > 0
                ? spec.Title.TrimEnd('.')
                : spec.Kind switch
                {
                    FigureKind.Values =>
                        $"The {Subject} by each method and by the reference{(spec.Where.Length > 0 ? $", where {spec.Where.Trim('{', '}', ' ').Replace("\"", "", StringComparison.Ordinal).Replace(": ", " is ", StringComparison.Ordinal)}" : "")}",
                    FigureKind.Errors => $"The relative error in the {Subject}",
                    FigureKind.HeatMap => $"The relative error of {MappedMethod} in the {Subject}",
                    FigureKind.Distribution => $"How the errors in the {Subject} are spread",
                    _ => $"The fit {spec.Fit}",
                }
        )
        + "."
        + Remark;

    private string Remark =>
        spec.Kind switch
        {
            FigureKind.HeatMap => " In percent; where several values share a cell, the worst.",
            FigureKind.Values
            or FigureKind.Errors
                when rows.Any(row => row.ReferenceHalfWidth > 0)
                    && (spec.X.Length > 0 || spec.Kind == FigureKind.Errors) => " Bars are confidence intervals.",
            _ => "",
        };

    private string Subject =>
        rows.Length == 0 ? ""
        : rows.All(row => row.Measure == rows[0].Measure) ? Tables.Describe(rows[0].Measure)
        : Tables.Words(rows[0].Measure.Metric);

    /// <summary>Unless one is named, the first method that has an error to show.</summary>
    private string? MappedMethod =>
        methods.FirstOrDefault(method =>
            rows.Any(row =>
                row.Method == method
                && (
                    spec.Methods.Count > 0
                    || (method != Simulation.Simulator.Name && Math.Abs(row.RelativeError) > 1e-8)
                )
            )
        );

    private string ReferenceLabel =>
        rows.Select(row => row.Reference).Distinct().ToArray() is [string only] ? $"reference ({only})" : "reference";

    private Axis XAxis => new(spec.XLabel.Length > 0 ? spec.XLabel : spec.X, spec.LogX) { Categories = categories };

    private (double Value, string Label)[] Bound =>
        spec.Bound is double bound and > 1e-6 ? [(bound, $"bound {Digits.Significant(100 * bound, 3)}%")] : [];

    /// <summary>The chart; null if there is nothing to draw.</summary>
    public Chart? Chart()
    {
        var chart = spec.Kind switch
        {
            FigureKind.Fit => Fit(),
            FigureKind.Distribution => Distribution(),
            FigureKind.Errors => new Chart(
                XAxis,
                YAxis("relative error") with
                {
                    IsPercent = true,
                },
                Curves(withReference: false, (row, _) =>
                    new Dot(X(row), row.RelativeError, row.Noise / Math.Abs(row.ReferenceValue))
                )
            )
            {
                Levels = [(0, ""), .. Bound, .. Bound.Select(level => (-level.Value, ""))],
            },
            _ when spec.X.Length == 0 => AgainstReference(),
            _ when spec.Y.Length > 0 => Derived(),
            _ => new Chart(
                XAxis,
                YAxis(Subject),
                Curves(withReference: true, (row, ofReference) =>
                    ofReference
                        ? new Dot(X(row), row.ReferenceValue, row.ReferenceHalfWidth ?? 0)
                        : new Dot(X(row), row.Value, row.ValueHalfWidth ?? 0)
                )
            ),
        };
        bool Fits(Dot dot) =>
            Math.Abs(dot.X) < 1e150
            && Math.Abs(dot.Y) < 1e150
            && (dot.X > 0 || !chart.X.IsLog)
            && (dot.Y > 0 || !chart.Y.IsLog);
        Curve[] curves =
        [
            .. chart
                .Curves.Select(curve => curve with { Dots = [.. curve.Dots.Where(Fits)] })
                .Where(curve => curve.Dots.Count > 0),
        ];
        int stride = 1 + (curves.Sum(curve => curve.Dots.Count) / MaxDots);
        return curves.Length == 0
            ? null
            : chart with
            {
                Curves = [.. curves.Select(curve => curve with { Dots = Thin(curve.Dots, stride) })],
            };
    }

    public HeatMap? HeatMap()
    {
        string? method = MappedMethod;
        var mapped = rows.Where(row => row.Method == method && double.IsFinite(row.RelativeError)).ToArray();
        string Value(ErrorRow row, string parameter) => row.Parameters.GetValueOrDefault(parameter, "");
        List<string> Levels(string parameter) =>
            [
                .. mapped
                    .OrderBy(row => CaseFilter.NumberOf(row.Parameters, parameter))
                    .Select(row => Value(row, parameter))
                    .Distinct(),
            ];
        var (xs, ys) = (Levels(spec.X), Levels(spec.Y));
        if (mapped.Length == 0 || Math.Max(xs.Count, ys.Count) > MaxCellsAcross)
            return null;
        var cells = new (double Error, double Noise)[xs.Count, ys.Count];
        for (int i = 0; i < cells.Length; i++)
            cells[i / ys.Count, i % ys.Count] = (double.NaN, 0);
        foreach (var row in mapped.OrderBy(row => Math.Abs(row.RelativeError)))
            cells[xs.IndexOf(Value(row, spec.X)), ys.IndexOf(Value(row, spec.Y))] = (
                row.RelativeError,
                row.Noise / Math.Abs(row.ReferenceValue)
            );
        static string[] Short(List<string> values) =>
            Enumerable
                .Range(3, 5)
                .Select(digits =>
                    values
                        .Select(text =>
                            Expression.IsNumber(text, out double number) ? Digits.Significant(number, digits) : text
                        )
                        .ToArray()
                )
                .FirstOrDefault(labels => labels.Distinct().Count() == labels.Length, [.. values]);
        return new HeatMap(
            XAxis with
            {
                IsLog = false,
                Categories = Short(xs),
            },
            YAxis(spec.Y) with
            {
                IsLog = false,
                Categories = Short(ys),
            },
            cells
        );
    }

    /// <summary>Every n-th point, and the highest and the lowest, so that a large study's figure stays small and keeps its worst case.</summary>
    private static Dot[] Thin(IReadOnlyList<Dot> dots, int stride)
    {
        var (highest, lowest) = (
            dots.Index().MaxBy(dot => dot.Item.Y).Index,
            dots.Index().MinBy(dot => dot.Item.Y).Index
        );
        return [.. dots.Where((_, index) => index % stride == 0 || index == highest || index == lowest)];
    }

    private static Curve Sorted(string label, int style, IEnumerable<Dot> dots, bool joinable)
    {
        Dot[] ordered = [.. dots.OrderBy(dot => dot.X)];
        return new Curve(
            label,
            style,
            joinable && ordered.DistinctBy(dot => dot.X).Count() == ordered.Length
                ? Stroke.LineAndMarkers
                : Stroke.Markers,
            ordered
        );
    }

    /// <summary>Where the simulation is the reference it is drawn as that, and not a second time.</summary>
    private bool IsTheReference(string method) =>
        method == Simulation.Simulator.Name && rows.Any(row => row.Reference == method);

    private Axis YAxis(string usual) => new(spec.YLabel.Length > 0 ? spec.YLabel : usual, spec.LogY);

    private double X(ErrorRow row) =>
        categories?.IndexOf(row.Parameters.GetValueOrDefault(spec.X, ""))
        ?? xFormula?.Evaluate(name => CaseFilter.NumberOf(row.Parameters, name))
        ?? double.NaN;

    private IEnumerable<(string Label, int Index, ErrorRow[] Rows)> Series(IEnumerable<ErrorRow> some) =>
        some.GroupBy(row =>
                spec.Series.Length == 0 ? "" : $"{spec.Series} = {row.Parameters.GetValueOrDefault(spec.Series)}"
            )
            .Select((group, index) => (group.Key, index, group.ToArray()));

    /// <summary>The rows of each method, and within it of each value of the series parameter.</summary>
    private IEnumerable<(string Label, int Style, bool IsReference, ErrorRow[] Rows)> Groups(bool withReference)
    {
        string[] drawn = [.. methods.Where(method => withReference || method != FigureSpec.ReferenceName)];
        int count = 0;
        return (
            from method in drawn
            let isReference = method == FigureSpec.ReferenceName
            from series in Series(
                isReference ? rows.DistinctBy(row => (row.Case, row.Measure)) : rows.Where(row => row.Method == method)
            )
            let name = isReference ? ReferenceLabel : method
            select spec.Series.Length == 0
                ? (name, isReference ? Curve.Reference : allMethods.IndexOf(method), isReference, series.Rows)
                : (drawn.Length > 1 ? $"{name}, {series.Label}" : series.Label, count++, isReference, series.Rows)
        ).Take(MaxCurves);
    }

    /// <summary>Within a category the curves stand side by side, so that they do not hide each other.</summary>
    private Curve[] Curves(bool withReference, Func<ErrorRow, bool, Dot> dotOf)
    {
        var groups = Groups(withReference).ToArray();
        Dot Aside(Dot dot, int place) =>
            categories is null ? dot : dot with { X = dot.X + (0.6 * (((place + 0.5) / groups.Length) - 0.5)) };
        return
        [
            .. groups.Select(
                (group, place) =>
                    Sorted(
                        group.Label,
                        group.Style,
                        group.Rows.Select(row => Aside(dotOf(row, group.IsReference), place)),
                        categories is null && !experiment.IsRandom && experiment.Searched.Length == 0
                    )
            ),
        ];
    }

    private Chart AgainstReference()
    {
        Curve[] curves =
        [
            .. Groups(withReference: false)
                .Select(group =>
                    Sorted(
                        group.Label,
                        group.Style,
                        group.Rows.Select(row => new Dot(row.ReferenceValue, row.Value, row.ValueHalfWidth ?? 0)),
                        joinable: false
                    )
                ),
        ];
        Dot[] diagonal =
        [
            .. rows.Where(row => !row.Failed)
                .Select(row => new Dot(row.ReferenceValue, row.ReferenceValue, row.ReferenceHalfWidth ?? 0))
                .Distinct()
                .OrderBy(dot => dot.X),
        ];
        bool log = diagonal is [{ X: > 0 } least, .., var most] && most.X > 100 * least.X;
        return new Chart(
            new Axis($"{Subject} by the reference", log),
            new Axis("by the method", log),
            [new Curve(ReferenceLabel, Curve.Reference, Stroke.Line, diagonal), .. curves]
        );
    }

    private Chart Derived()
    {
        var names = new Names([
            .. experiment.Parameters,
            FigureSpec.ReferenceName,
            .. allMethods.Select(FigureSpec.Identifier),
        ]);
        var formula = Formula.Read(new Scalar("figures.csv", 0, "y", spec.Y), names, new Scope(new Faults()));
        Dot DotOf(ErrorRow[] point)
        {
            double At(double shift) =>
                formula?.Evaluate(name =>
                    name == FigureSpec.ReferenceName
                        ? point[0].ReferenceValue + shift
                        : point.FirstOrDefault(row => FigureSpec.Identifier(row.Method) == name)?.Value
                            ?? CaseFilter.NumberOf(point[0].Parameters, name)
                )
                ?? double.NaN;
            return new Dot(X(point[0]), At(0), Math.Abs(At(point[0].ReferenceHalfWidth ?? 0) - At(0)));
        }

        return new Chart(
            XAxis,
            YAxis(spec.Y),
            [
                .. Series(rows)
                    .Take(MaxCurves)
                    .Select(series =>
                        Sorted(
                            series.Label,
                            series.Index,
                            series.Rows.GroupBy(row => (row.Case, row.Measure)).Select(point => DotOf([.. point])),
                            categories is null && !experiment.IsRandom
                        )
                    ),
            ]
        );
    }

    private Chart Distribution()
    {
        static Dot[] Steps(double[] sizes) =>
            [
                .. sizes.SelectMany(
                    (size, index) =>
                        new Dot[] { new(size, (double)index / sizes.Length), new(size, (index + 1.0) / sizes.Length) }
                ),
            ];
        return new Chart(
            new Axis(spec.XLabel.Length > 0 ? spec.XLabel : "size of the relative error", false, true),
            YAxis("share of values within it") with
            {
                IsPercent = true,
            },
            [
                .. Groups(withReference: false)
                    .Select(group => new Curve(
                        group.Label,
                        group.Style,
                        Stroke.Line,
                        Steps([.. group.Rows.Select(row => Math.Abs(row.RelativeError)).Where(double.IsFinite).Order()])
                    )),
            ]
        )
        {
            Marks = Bound,
        };
    }

    private Chart Fit()
    {
        var groups = experiment
            .Fits.Where(row => row["fit"] == spec.Fit && row["coefficient"].Length == 0)
            .GroupBy(row => row["group"])
            .Take(MaxCurves)
            .ToArray();
        static Dot[] Dots(IEnumerable<StoredRow> points, string column) =>
            [
                .. points
                    .Select(row => new Dot(row.Number("x") ?? double.NaN, row.Number(column) ?? double.NaN))
                    .OrderBy(dot => dot.X),
            ];
        return new Chart(
            new Axis(spec.XLabel.Length > 0 ? spec.XLabel : "x", spec.LogX),
            YAxis("y"),
            [
                .. groups.SelectMany(
                    (group, index) =>
                        new[]
                        {
                            new Curve(
                                groups.Length > 1 ? group.Key.Replace("=", " = ", StringComparison.Ordinal) : "points",
                                index,
                                Stroke.Markers,
                                Dots(group, "y")
                            ),
                            new Curve(
                                groups.Length > 1 ? "" : "fitted curve",
                                index,
                                Stroke.Line,
                                Dots(group, "fitted")
                            ),
                        }
                ),
            ]
        );
    }
}
