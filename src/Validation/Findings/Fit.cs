using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using Point = System.Collections.Generic.Dictionary<string, double>;

namespace Sojourn.Validation;

/// <summary>
/// A least-squares fit to the reference values of named measures, or to the coefficients of an earlier fit.
/// </summary>
internal sealed record Fit(string Name, Formula X, Formula Y, Formula Curve, OrderedDictionary<string, double> Start)
{
    private const int MaxIterations = 2_000;

    /// <summary>If set, each value of this parameter has a fit of its own.</summary>
    public string? Per { get; init; }

    /// <summary>If set, the points are that fit's groups.</summary>
    public string? On { get; init; }

    /// <summary>Whether the squares are of differences between logarithms.</summary>
    public bool InLogarithms { get; init; }

    /// <summary>A curve for each group of points.</summary>
    public IEnumerable<FitResult> Solve(
        Definition definition,
        IReadOnlyList<ErrorRow> rows,
        IReadOnlyList<FitResult> earlier
    )
    {
        var points = On is null
            ? rows.GroupBy(row => row.Case).Select(ofCase => PointOfCase(definition, [.. ofCase]))
            : earlier.Where(result => result.Fit.Name == On).Select(PointOfFit);
        return [.. points.GroupBy(GroupOf).Select(group => SolveGroup(group.Key, [.. group]))];
    }

    private static Point PointOfFit(FitResult result) =>
        new(result.Coefficients) { [result.Fit.Per!] = result.GroupValue };

    private static Point PointOfCase(Definition definition, ErrorRow[] rows)
    {
        var parameters = rows[0].Parameters;
        var point = parameters.Keys.ToDictionary(name => name, name => CaseFilter.NumberOf(parameters, name));
        foreach (var pattern in definition.Measures)
        {
            if (pattern.Name is string name)
                point[name] = ReferenceValue(pattern, rows);
        }

        return point;
    }

    private static double ReferenceValue(MeasurePattern pattern, ErrorRow[] rows)
    {
        int? state = pattern.States is [int only] ? only : null;
        int? listed = pattern.Period?.Numbers is [int first, ..] ? first : null;
        int? period = pattern.Period is null ? MeasureFilter.WholeSchedule : listed;
        var filter = new MeasureFilter(pattern.MetricName, pattern.Station?.Text, pattern.Class?.Text, state)
        {
            Period = period,
        };
        bool ofNetwork = pattern.Station is null;
        var match = rows.FirstOrDefault(row =>
            filter.Accepts(row.Measure) && (row.Measure.Station is null) == ofNetwork
        );
        return match?.ReferenceValue ?? double.NaN;
    }

    private static double ValueAt(Formula formula, Point point) =>
        formula.Evaluate(name => point.GetValueOrDefault(name, double.NaN));

    private double CurveAt(Point point, Vector<double> coefficients) =>
        Curve.Evaluate(name =>
            Start.IndexOf(name) is >= 0 and int index ? coefficients[index] : point.GetValueOrDefault(name, double.NaN)
        );

    private double GroupOf(Point point) => Per is null ? double.NaN : point.GetValueOrDefault(Per, double.NaN);

    private FitResult SolveGroup(double group, Point[] points)
    {
        var found = LeastSquares(points) ?? CreateVector.Dense(Start.Count, double.NaN);
        var coefficients = new OrderedDictionary<string, double>(Start.Keys.Zip(found, KeyValuePair.Create));
        var fitted = points.Select(point => (ValueAt(X, point), ValueAt(Y, point), CurveAt(point, found)));
        return new FitResult(this, group, coefficients, [.. fitted]);
    }

    /// <summary>The best coefficients; null if the points do not determine them, or the search fails.</summary>
    private Vector<double>? LeastSquares(Point[] points)
    {
        Vector<double> OnResidualScale(Func<Point, double> value) =>
            CreateVector.DenseOfEnumerable(
                points.Select(point => InLogarithms ? Math.Log(value(point)) : value(point))
            );

        var observed = OnResidualScale(point => ValueAt(Y, point));
        if (Start.Count == 0 || points.Length < Start.Count || !observed.All(double.IsFinite))
            return null;

        // The curve reads its points itself, so the model's x values are placeholders.
        var model = ObjectiveFunction.NonlinearModel(
            (coefficients, _) => OnResidualScale(point => CurveAt(point, coefficients)),
            observed,
            observed
        );
        var minimizer = new LevenbergMarquardtMinimizer(maximumIterations: MaxIterations);
        var best = minimizer.FindMinimum(model, CreateVector.DenseOfEnumerable(Start.Values));
        bool failed = best.ReasonForExit is ExitCondition.ExceedIterations or ExitCondition.InvalidValues;
        return failed ? null : best.MinimizingPoint;
    }
}
