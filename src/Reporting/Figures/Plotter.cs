using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>
/// Draws charts as SVG. Plotting libraries export strokes that belong to no series, so a page could neither hide a
/// method nor tell what a mark is.
/// </summary>
internal static class Plotter
{
    private const int CrowdedDots = 150;

    private static readonly string[] RuleDashes = ["10 4", "2 3", "10 3 2 3", "5 5"];

    public static XElement Draw(HeatMap map) => new HeatMapDrawing(map).Draw();

    public static XElement Draw(Chart chart)
    {
        var showable = chart.Curves.Select(curve => curve with { Dots = [.. curve.Dots.Where(chart.CanShow)] });
        chart = chart with { Curves = [.. showable.Where(curve => curve.Dots.Count > 0)] };
        var area = new PlotArea(chart.X, XScale(chart), chart.Y, YScale(chart));
        var marked = chart.Curves.Where(curve => curve.Stroke != Stroke.Line);
        bool isCrowded = marked.Sum(curve => curve.Dots.Count) > CrowdedDots;
        var legend = new Legend();
        List<XElement> curves = [];
        foreach (var curve in chart.Curves)
        {
            var drawing = new CurveDrawing(curve, area, isCrowded);
            curves.Add(drawing.Draw());
            legend.Add(curve.Label, drawing.Sample());
        }

        var grid = area.Grid(hasVerticals: chart.X.Categories is null);
        XElement[] parts = [grid, .. Rules(chart, area, legend), .. area.Axes(), .. curves, legend.Draw(area.Height)];
        return Svg.Root(PlotArea.Width, area.Height + legend.Height + 4, parts);
    }

    private static AxisScale XScale(Chart chart)
    {
        Dot[] dots = [.. chart.Curves.SelectMany(curve => curve.Dots)];
        var ends = dots.SelectMany(dot => new[] { dot.X - (dot.Span / 2), dot.X + (dot.Span / 2) });
        bool isTight = dots.All(dot => dot.Span > 0);
        return new AxisScale(chart.X, ends.Concat(chart.Marks.Select(mark => mark.Value)), isTight);
    }

    private static AxisScale YScale(Chart chart)
    {
        // One vast interval would flatten all else, so it runs off the plot.
        Dot[] dots = [.. chart.Curves.SelectMany(curve => curve.Dots)];
        double farthest = dots.Select(dot => Math.Abs(dot.Y)).Append(0).Max();
        double[] halves = [.. dots.Select(CurveDrawing.HalfWidth).Append(0).Order()];
        double longest = Math.Max(farthest, 3 * halves[halves.Length / 2]);
        IEnumerable<double> Ends(Dot dot)
        {
            double half = CurveDrawing.HalfWidth(dot) is var own && own <= longest ? own : 0;
            return [chart.Y.IsLog ? Math.Max(dot.Y / 10, dot.Y - half) : dot.Y - half, dot.Y + half];
        }

        var ends = dots.SelectMany(Ends);
        bool fromZero = chart.Y.FromZero || chart.Curves.Any(curve => curve.Stroke == Stroke.Columns);
        return new AxisScale(
            chart.Y with
            {
                FromZero = fromZero,
            },
            ends.Concat(chart.Levels.Select(level => level.Value))
        );
    }

    /// <summary>A label inside the plot would lie on the data, so each rule has its own dashes in the legend.</summary>
    private static List<XElement> Rules(Chart chart, PlotArea area, Legend legend)
    {
        var levels = chart.Levels.Where(level => chart.Y.CanShow(level.Value));
        var marks = chart.Marks.Where(mark => chart.X.CanShow(mark.Value));
        var rules = levels
            .Select(level => (level.Value, level.Label, Path: area.Horizontal(level.Value)))
            .Concat(marks.Select(mark => (mark.Value, mark.Label, Path: area.Vertical(mark.Value))));
        List<XElement> drawn = [];
        int labelled = 0;
        foreach (var (value, label, path) in rules)
        {
            labelled += label.Length > 0 ? 1 : 0;
            bool isZeroLine = value == 0 && label.Length == 0;
            string? dashes = isZeroLine ? null : RuleDashes[Math.Max(0, labelled - 1) % RuleDashes.Length];
            drawn.Add(Svg.Stroked(path, "#555", dashes));
            legend.Add(label, Svg.Stroked($"M0 0h{Legend.SampleWidth}", "#555", dashes));
        }

        return drawn;
    }
}
