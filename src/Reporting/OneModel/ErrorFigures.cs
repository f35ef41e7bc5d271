using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Draws errors against the band in which the reference leaves the true value.</summary>
internal static class ErrorFigures
{
    private const int MostMethods = 14;
    private const int MostPlaces = 9;
    private const int MostFigures = 6;
    private const double ColumnWidth = 0.5;

    /// <summary>An error below this is a solver's tolerance.</summary>
    private const double Negligible = 1e-6;

    private static readonly ChartAxis Up = new("error", IsPercent: true);

    public static IEnumerable<Figure> Of(ModelAnswer answer) =>
        answer.Comparison is { } comparison ? OfMethods(answer, comparison) : OfChecks(answer);

    /// <summary>
    /// The whole network's figures, and the wait at the bottleneck. Bounds would dwarf the other errors.
    /// </summary>
    private static IEnumerable<Figure> OfMethods(ModelAnswer answer, Comparison comparison)
    {
        string? busiest = answer.Network.Stations.Count > 1 ? answer.StationsInDetail.FirstOrDefault() : null;
        bool IsDrawn(Measure measure) =>
            measure is { Class: null, Period: null }
            && (measure.Station is null || (measure.Station == busiest && measure.Metric == Metric.WaitingTime));
        return comparison
            .BestFirst.Where(rows => comparison.SolutionOf(rows.Key).Kind != SolutionKind.Bound)
            .SelectMany(rows => rows)
            .Where(row => IsDrawn(row.Measure))
            .GroupBy(row => row.Measure)
            .DistinctBy(rows => (rows.Key.MetricName, Digits.Significant(rows.First().ReferenceValue)))
            .Where(rows => rows.Any(row => Math.Abs(row.RelativeError) > Negligible))
            .OrderByDescending(rows => rows.Average(row => Math.Abs(row.RelativeError)))
            .Take(MostFigures)
            .Select(rows => OfMeasure(answer, [.. rows]));
    }

    private static Figure OfMeasure(ModelAnswer answer, ErrorRow[] all)
    {
        ErrorRow[] rows = [.. all.Take(MostMethods)];
        var first = rows[0];
        double band = (first.ReferenceHalfWidth ?? 0) / first.ReferenceValue;
        Dot DotOf(ErrorRow row, int place) =>
            new(place, row.RelativeError, (row.ValueHalfWidth ?? 0) / row.ReferenceValue)
            {
                Span = ColumnWidth,
                Note = $"{row.Method}\n{Digits.Known(row.Value, row.ValueHalfWidth)} ({Comparison.ErrorText(row)})",
            };
        var across = new ChartAxis("method") { Categories = [.. rows.Select(row => row.Method)] };
        Curve[] curves =
        [
            Band($"reference: {answer.LabelOf(answer.Solution)}", [.. rows.Select(_ => band)]),
            new("a method's error", 1, Stroke.Columns, [.. rows.Select(DotOf)]),
        ];

        string where = first.Measure.Station is null ? " of the whole network" : "";
        string when = answer.Network.Schedule is null ? "" : " over the whole schedule";
        string reference = Digits.WithInterval(first.ReferenceValue, first.ReferenceHalfWidth);
        string caption =
            $"The error in the {ModelWording.Words(first.Measure)}{where}{when}, where the reference is {reference}."
            + (band > 0 ? " An error inside the band cannot be told from zero." : "")
            + (all.Length > rows.Length ? $" These are the best {rows.Length} of {all.Length} methods." : "");
        return ModelWording.Captioned(Plotter.Draw(new Chart(across, Up, curves)), caption);
    }

    /// <summary>A figure for each metric, with the places where the check found the largest errors.</summary>
    private static IEnumerable<Figure> OfChecks(ModelAnswer answer) =>
        answer
            .Checks.Where(check => check.Status != CheckStatus.Unchecked && Headlines.Includes(check.Measure))
            .Where(check => check.Measure.Period is null && !Headlines.Repeats(answer.Network, check.Measure))
            .Where(check => double.IsFinite(check.RelativeError))
            .OrderByDescending(check => Math.Abs(check.RelativeError))
            .GroupBy(check => check.Measure.MetricName)
            .Where(checks => Math.Abs(checks.First().RelativeError) > Negligible)
            .Take(2)
            .Select(checks => OfMetric(answer.Solution.Method, [.. checks]));

    private static Figure OfMetric(string method, FigureCheck[] all)
    {
        FigureCheck[] checks = [.. all.Take(MostPlaces)];
        static string PlaceOf(FigureCheck check) =>
            check.Measure.Station ?? check.Measure.Class ?? ModelWording.WholeNetwork;
        static Dot DotOf(FigureCheck check, int place) =>
            new(place, check.RelativeError)
            {
                Span = ColumnWidth,
                Note = $"{PlaceOf(check)}\n{BestWording.Error(check)}",
            };
        Curve[] curves =
        [
            Band("simulated, with its 95% interval", [.. checks.Select(check => check.RelativeHalfWidth)]),
            new(method, 1, Stroke.Columns, [.. checks.Select(DotOf)]),
        ];
        var chart = new Chart(new ChartAxis("place") { Categories = [.. checks.Select(PlaceOf)] }, Up, curves)
        {
            Levels = [(Best.Tolerance, $"the tolerance, ±{BestWording.Tolerance}"), (-Best.Tolerance, "")],
        };
        string caption =
            $"The error of {method} in the {ModelWording.Words(checks[0].Measure.MetricName)}. "
            + "An error inside the band cannot be told from zero."
            + (all.Length > checks.Length ? $" These are the largest {checks.Length} of {all.Length}." : "");
        return ModelWording.Captioned(Plotter.Draw(chart), caption);
    }

    /// <summary>The line of no error, with a half-width across each category.</summary>
    private static Curve Band(string label, double[] halfWidths)
    {
        static Dot[] Ends(double halfWidth, int place) =>
            [new(place - 0.5, 0, halfWidth) { Note = "" }, new(place + 0.5, 0, halfWidth) { Note = "" }];
        return new Curve(label, Curve.Reference, Stroke.Line, [.. halfWidths.SelectMany(Ends)]) { HasBand = true };
    }
}
