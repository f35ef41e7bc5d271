using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Sojourn.Formats;
using Point = System.Collections.Generic.Dictionary<string, double>;

namespace Sojourn.Validation;

/// <summary>A least-squares fit to the reference values of named measures, or to the coefficients of an earlier fit.</summary>
internal sealed record Fit(string Name, Formula X, Formula Y, Formula Curve, OrderedDictionary<string, double> Start)
{
    /// <summary>If set, each value of this parameter has a fit of its own.</summary>
    public string? Per { get; init; }

    /// <summary>If set, the points are that fit's groups.</summary>
    public string? On { get; init; }

    /// <summary>Whether the squares are of differences between logarithms.</summary>
    public bool InLogarithms { get; init; }

    public static List<Fit> ReadAll(Node? node, Vocabulary names, IReadOnlyList<MeasurePattern> measures)
    {
        var scope = names.Scope;
        List<Fit> fits = [];
        foreach (var fields in scope.Items(node).Select(item => scope.Fields(item, ExperimentKeys.Fit)))
        {
            string? on = scope.Word(fields["on"], fits.Where(fit => fit.Per is not null).Select(fit => fit.Name));
            string[] given = fits.Find(fit => fit.Name == on) is { } earlier
                ? [earlier.Per!, .. earlier.Start.Keys]
                : [.. names.Parameters.All, .. measures.Select(measure => measure.Name).OfType<string>()];
            var start = new OrderedDictionary<string, double>(
                scope
                    .Entries(fields.Need("start"), "slope: 1")
                    .Select(entry => KeyValuePair.Create(entry.Key.Text, scope.Number(entry.Value) ?? 1))
            );
            Formula? Read(string key, IEnumerable<string> known) =>
                Formula.Read(fields.Need(key), new Names(known), scope);
            if (
                (
                    scope.Text(fields.Need("name")),
                    Read("x", given),
                    Read("y", given),
                    Read("curve", [.. given, .. start.Keys])
                ) is
                (string name, { } x, { } y, { } curve)
            )
                fits.Add(
                    new Fit(name, x, y, curve, start)
                    {
                        Per = names.Parameter(fields["per"]),
                        On = on,
                        InLogarithms = scope.Word(fields["residuals"], ["linear", "log"]) == "log",
                    }
                );
        }

        return fits;
    }

    public IEnumerable<FitResult> Solve(
        Definition definition,
        IReadOnlyList<ErrorRow> rows,
        IReadOnlyList<FitResult> earlier
    )
    {
        var points = On is null
            ? rows.GroupBy(row => row.Case).Select(point => OfCase(definition, [.. point]))
            : earlier
                .Where(result => result.Fit.Name == On)
                .Select(result => new Point(result.Coefficients) { [result.Fit.Per!] = result.GroupValue });
        return
        [
            .. points
                .GroupBy(point => Per is null ? double.NaN : point.GetValueOrDefault(Per, double.NaN))
                .Select(group => Solve(group.Key, [.. group])),
        ];
    }

    private static Point OfCase(Definition definition, ErrorRow[] rows)
    {
        var point = rows[0]
            .Parameters.Keys.ToDictionary(name => name, name => CaseFilter.NumberOf(rows[0].Parameters, name));
        foreach (var pattern in definition.Measures.Where(pattern => pattern.Name is not null))
        {
            var filter = new MeasureFilter(
                pattern.Metric,
                pattern.Station?.Text,
                pattern.Class?.Text,
                pattern.States is [int state] ? state : null
            );
            point[pattern.Name!] = rows.FirstOrDefault(row =>
                filter.Accepts(row.Measure) && (row.Measure.Station is null) == (pattern.Station is null)
            )?.ReferenceValue
                ?? double.NaN;
        }

        return point;
    }

    private FitResult Solve(double group, Point[] points)
    {
        double Warp(double value) => InLogarithms ? Math.Log(value) : value;
        double At(Formula formula, Point point, Vector<double>? coefficients = null) =>
            formula.Evaluate(name =>
                coefficients is not null && Start.IndexOf(name) is >= 0 and int index
                    ? coefficients[index]
                    : point.GetValueOrDefault(name, double.NaN)
            );
        var observed = CreateVector.DenseOfEnumerable(points.Select(point => Warp(At(Y, point))));
        var found = CreateVector.Dense(Start.Count, double.NaN);
        if (Start.Count > 0 && points.Length >= Start.Count && observed.All(double.IsFinite))
        {
            var model = ObjectiveFunction.NonlinearModel(
                (coefficients, _) =>
                    CreateVector.DenseOfEnumerable(points.Select(point => Warp(At(Curve, point, coefficients)))),
                observed,
                observed
            );
            var best = new LevenbergMarquardtMinimizer(maximumIterations: 2_000).FindMinimum(
                model,
                CreateVector.DenseOfEnumerable(Start.Values)
            );
            found = best.ReasonForExit is ExitCondition.ExceedIterations or ExitCondition.InvalidValues
                ? found
                : best.MinimizingPoint;
        }

        return new FitResult(
            this,
            group,
            new(Start.Keys.Zip(found, KeyValuePair.Create)),
            [.. points.Select(point => (At(X, point), At(Y, point), At(Curve, point, found)))]
        );
    }
}

/// <summary>One fitted curve. Its coefficients are NaN if the fit did not converge.</summary>
internal sealed record FitResult(
    Fit Fit,
    double GroupValue,
    OrderedDictionary<string, double> Coefficients,
    IReadOnlyList<(double X, double Y, double Fitted)> Points
)
{
    public static readonly string[] Header = ["experiment", "fit", "group", "coefficient", "value", "x", "y", "fitted"];

    public string Group => Fit.Per is null ? "" : $"{Fit.Per}={Cells.Number(GroupValue)}";

    public IEnumerable<object?[]> ToCells(string experiment) =>
        [
            .. Coefficients.Select(coefficient =>
                new object?[] { experiment, Fit.Name, Group, coefficient.Key, coefficient.Value, null, null, null }
            ),
            .. Points.Select(point =>
                new object?[] { experiment, Fit.Name, Group, null, null, point.X, point.Y, point.Fitted }
            ),
        ];
}
