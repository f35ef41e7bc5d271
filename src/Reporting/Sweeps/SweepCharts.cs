using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Charts of a sweep's figures against its first parameter.</summary>
internal sealed class SweepCharts
{
    private const int MaxStations = 8;

    /// <summary>Values that span this ratio are lost on a linear axis.</summary>
    private const double LogarithmicRatio = 1_000;

    private static readonly Metric[] OfStations = [Metric.Utilization, Metric.Population, Metric.WaitingTime];

    private readonly SweepResult sweep;
    private readonly Dictionary<string, double> positions;
    private readonly ChartAxis across;

    public SweepCharts(SweepResult sweep)
    {
        this.sweep = sweep;
        string[] values = [.. sweep.Points.Select(point => point.Values[0]).Distinct()];
        double[] numbers = [.. values.Select(value => Expression.IsNumber(value, out double x) ? x : double.NaN)];
        bool areWords = numbers.Any(double.IsNaN);
        positions = values.Index().ToDictionary(at => at.Item, at => areWords ? at.Index : numbers[at.Index]);
        across = new ChartAxis(sweep.Parameters[0], IsLog: !areWords && IsGeometric([.. numbers.Order()]))
        {
            Categories = areWords ? values : null,
        };
    }

    private bool HasSeries => sweep.Parameters.Count > 1;

    public IEnumerable<(string Title, Chart Chart)> All(Measure[] named)
    {
        var single = SweepFigures.Named(sweep, named).Union(SweepFigures.Usual(sweep));
        Measure[][] byStation = [.. OfStations.Select(Stations).Where(figures => figures.Length > 1)];
        var charts = HasSeries
            ? single.Union(byStation.SelectMany(figures => figures)).Select(BySeries)
            : single.Select(BySeries).Concat(byStation.Select(ByStation));
        return charts.Where(chart => chart.Curves.Count > 0).Select(chart => (chart.Y.Label, chart));
    }

    private static bool IsGeometric(double[] values)
    {
        if (values is not [> 0, _, _, ..] || values[^1] < 20 * values[0])
            return false;
        double[] ratios = [.. values.Zip(values.Skip(1), (lower, higher) => Math.Log(higher / lower))];
        return ratios.Max() < 2 * ratios.Min();
    }

    /// <summary>In a large network, the stations where the figure is highest.</summary>
    private Measure[] Stations(Metric metric)
    {
        var figures = SweepFigures.AtStations(sweep, new Measure(metric));
        double Highest(Measure figure) => sweep.Solutions.Max(solution => solution.Find(figure)?.Value ?? 0);
        return [.. figures.Intersect(figures.OrderByDescending(Highest).Take(MaxStations))];
    }

    private Chart BySeries(Measure figure)
    {
        var series = sweep.Points.GroupBy(point => HasSeries ? $"{sweep.Parameters[1]} = {point.Values[1]}" : "");
        var curves = series.SelectMany((points, style) => Curves(LegendOf(points), style, points, figure));
        return ChartOf(SweepFigures.Label(sweep.Network, figure), [.. curves]);
    }

    /// <summary>
    /// Marks across the chart could not say whose failures they are, so each curve's name gives its own.
    /// </summary>
    private string LegendOf(IGrouping<string, SweepPoint> series)
    {
        string failures = string.Join(", ", Failures(series).Take(2).Select(failure => failure.Label));
        return HasSeries && failures.Length > 0 ? $"{series.Key} ({failures})" : series.Key;
    }

    private Chart ByStation(Measure[] figures)
    {
        var curves = figures.SelectMany((figure, style) => Curves(figure.Station!, style, sweep.Points, figure));
        return ChartOf($"{figures[0].MetricName} by station", [.. curves]);
    }

    private Chart ChartOf(string label, Curve[] curves)
    {
        double[] values = [.. curves.SelectMany(curve => curve.Dots).Select(dot => dot.Y).DefaultIfEmpty(0)];
        bool isLog = values.Min() > 0 && values.Max() > LogarithmicRatio * values.Min();
        return new Chart(across, new ChartAxis(label, isLog), curves)
        {
            Marks = HasSeries ? [] : [.. Failures(sweep.Points)],
        };
    }

    /// <summary>A line is broken at a point that has no figure, and only its first piece is named.</summary>
    private IEnumerable<Curve> Curves(string label, int style, IEnumerable<SweepPoint> points, Measure figure)
    {
        List<List<Dot>> pieces =
        [
            [],
        ];
        foreach (var point in points.OrderBy(PositionOf))
        {
            if (point.Solution?.Find(figure) is { } result && double.IsFinite(result.Value))
                pieces[^1].Add(new Dot(PositionOf(point), result.Value, result.HalfWidth ?? 0));
            else
                pieces.Add([]);
        }

        var stroke = across.Categories is null ? Stroke.LineAndMarkers : Stroke.Markers;
        return pieces
            .Where(dots => dots.Count > 0)
            .Select(
                (dots, piece) =>
                    new Curve(piece == 0 ? label : "", style, stroke, dots) { HasBand = across.Categories is null }
            );
    }

    /// <summary>The failed points that are next to an answered one.</summary>
    private IEnumerable<(double Value, string Label)> Failures(IEnumerable<SweepPoint> curve)
    {
        SweepPoint[] points = [.. curve.OrderBy(PositionOf)];
        bool IsAnswered(int index) => points.ElementAtOrDefault(index)?.Solution is not null;
        return points
            .Where((_, index) => !IsAnswered(index) && (IsAnswered(index - 1) || IsAnswered(index + 1)))
            .Select(point => (PositionOf(point), $"{point.Kind.Replace('_', ' ')} at {point.Values[0]}"));
    }

    private double PositionOf(SweepPoint point) => positions[point.Values[0]];
}
