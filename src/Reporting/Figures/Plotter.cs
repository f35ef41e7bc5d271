using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Sojourn.Formats;

namespace Sojourn.Reporting;

/// <summary>
/// Draws charts with OxyPlot. Series differ in marker and dash as well as in colour, so they survive print and colour
/// blindness.
/// </summary>
internal static class Plotter
{
    private const int Width = 480;
    private const int PlotHeight = 300;
    private const int CrowdedDots = 150;

    /// <summary>Okabe and Ito's palette, without its yellow, which is too pale for lines.</summary>
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#6B6B6B",
    ];
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
        MarkerType.Cross,
        MarkerType.Circle,
        MarkerType.Plus,
    ];
    private static readonly double[][] Dashes =
    [
        [5, 2.5],
        [6, 2, 1.2, 2],
        [1.2, 2],
        [9, 3],
        [3, 3],
    ];
    private static readonly OxyColor Ink = OxyColor.Parse("#222222");

    public static XElement Draw(Chart chart)
    {
        Dot[] dots = [.. chart.Curves.SelectMany(curve => curve.Dots)];
        var xs = dots.Select(dot => dot.X).Concat(chart.Marks.Select(mark => mark.Value));
        var ends = dots.SelectMany(dot => new[] { dot.Y - dot.HalfWidth, dot.Y, dot.Y + dot.HalfWidth });
        var ys = ends.Concat(chart.Levels.Select(level => level.Value));
        var model = NewModel(
            PlotAxes.Make(chart.X, AxisPosition.Bottom, xs),
            PlotAxes.Make(chart.Y, AxisPosition.Left, ys)
        );
        foreach (var (value, label) in chart.Levels)
            model.Annotations.Add(Rule(LineAnnotationType.Horizontal, value, label));
        foreach (var (value, label) in chart.Marks)
            model.Annotations.Add(Rule(LineAnnotationType.Vertical, value, label));
        bool crowded = dots.Length > CrowdedDots;
        foreach (var curve in chart.Curves)
        {
            model.Series.Add(Bars(curve, crowded, chart.Y.IsLog));
            model.Series.Add(Line(curve, crowded));
        }

        model.Legends.Add(NewLegend());
        return Export(model, PlotHeight + LegendHeight(chart));
    }

    public static XElement Draw(HeatMap map)
    {
        var model = NewModel(
            PlotAxes.Make(map.X, AxisPosition.Bottom, []),
            PlotAxes.Make(map.Y, AxisPosition.Left, [])
        );
        double largest = Math.Max(1e-8, map.Cells.Max(cell => Math.Abs(cell.Error)));
        foreach (var cell in map.Cells)
            model.Annotations.Add(Tile(map, cell, largest));
        return Export(model, PlotHeight + 20);
    }

    private static OxyColor Colour(int style) =>
        style == Curve.Reference ? OxyColors.Black : OxyColor.Parse(Palette[style % Palette.Length]);

    private static LineAnnotation Rule(LineAnnotationType type, double value, string label) =>
        new()
        {
            Type = type,
            X = value,
            Y = value,
            Text = label,
            FontSize = 11,
            Color = OxyColor.Parse("#555555"),
            LineStyle = value == 0 ? LineStyle.Solid : LineStyle.LongDash,
            Layer = AnnotationLayer.BelowSeries,
            TextLinePosition = type == LineAnnotationType.Vertical ? 0.3 : 0.99,
        };

    private static RectangleAnnotation Tile(HeatMap map, HeatMapCell cell, double largest)
    {
        int across = map.X.Categories!.Count;
        bool hasRoomForText = across <= 20 && map.Y.Categories!.Count <= 24;
        double depth = Math.Abs(cell.Error) / largest;
        return new RectangleAnnotation
        {
            MinimumX = cell.X - 0.5,
            MaximumX = cell.X + 0.5,
            MinimumY = cell.Y - 0.5,
            MaximumY = cell.Y + 0.5,
            Fill = OxyColor.Interpolate(OxyColors.White, Colour(cell.Error < 0 ? 0 : 1), 0.85 * depth),
            Stroke = OxyColors.White,
            StrokeThickness = 1,
            Text = hasRoomForText ? Digits.Percent(cell.Error, Math.Max(cell.Noise, largest / 100)).TrimEnd('%') : null,
            TextColor = depth > 0.8 && cell.Error < 0 ? OxyColors.White : Ink,
            FontSize = across > 12 ? 9 : 12,
        };
    }

    private static Legend NewLegend() =>
        new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendSymbolLength = 26,
            LegendItemSpacing = 14,
            LegendLineSpacing = 3,
            LegendMargin = 2,
            LegendPadding = 2,
            LegendFontSize = 12,
        };

    private static int LegendHeight(Chart chart)
    {
        int[] lengths =
        [
            .. chart.Curves.Select(curve => PlotAxes.Label(curve.Label).Length).Where(length => length > 0),
        ];
        int itemWidth = 48 + (6 * lengths.DefaultIfEmpty(0).Max());
        int columns = Math.Max(1, (Width - 20) / itemWidth);
        return 18 * ((lengths.Length + columns - 1) / columns);
    }

    private static PlotModel NewModel(Axis x, Axis y) =>
        new()
        {
            Axes = { x, y },
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            TextColor = Ink,
            DefaultFont = "Helvetica",
            DefaultFontSize = 13,
            PlotAreaBorderColor = OxyColor.Parse("#888888"),
            Padding = new OxyThickness(8, 8, 16, 4),
        };

    private static LineSeries Bars(Curve curve, bool crowded, bool logarithmic)
    {
        var bars = new LineSeries
        {
            Color = OxyColor.FromAColor(crowded ? (byte)110 : (byte)255, Colour(curve.Style)),
            StrokeThickness = 1,
            RenderInLegend = false,
        };
        foreach (var (x, y, halfWidth) in curve.Dots.Where(dot => dot.HalfWidth > 0 && double.IsFinite(dot.HalfWidth)))
        {
            double low = logarithmic ? Math.Max(y / 10, y - halfWidth) : y - halfWidth;
            bars.Points.AddRange([new DataPoint(x, low), new DataPoint(x, y + halfWidth), DataPoint.Undefined]);
        }

        return bars;
    }

    private static LineSeries Line(Curve curve, bool crowded)
    {
        bool isReference = curve.Style == Curve.Reference;
        var colour = Colour(curve.Style);
        var marker = isReference ? MarkerType.Circle : Markers[curve.Style % Markers.Length];
        var line = new LineSeries
        {
            Title = curve.Label.Length > 0 ? PlotAxes.Label(curve.Label) : null,
            Color = curve.Stroke == Stroke.Markers ? OxyColors.Transparent : colour,
            StrokeThickness = 1.5,
            LineStyle = curve.Stroke == Stroke.Markers ? LineStyle.None : LineStyle.Solid,
            Dashes = isReference || curve.Label.Length == 0 ? null : Dashes[curve.Style % Dashes.Length],
            MarkerType = curve.Stroke == Stroke.Line ? MarkerType.None : marker,
            MarkerSize = crowded || isReference ? 2.2 : 3.2,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1.2,
            MarkerFill = isReference ? colour : OxyColors.Undefined,
        };
        line.Points.AddRange(curve.Dots.Select(dot => new DataPoint(dot.X, dot.Y)));
        return line;
    }

    private static XElement Export(PlotModel model, int height)
    {
        string exported = SvgExporter.ExportToString(model, Width, height, isDocument: false, new PixelMeasurer());
        return Svg.FromPlot(exported, Width, height);
    }

    /// <summary>OxyPlot measures text in points and writes it in pixels, which would make labels overlap.</summary>
    private sealed class PixelMeasurer() : PdfRenderContext(Width, PlotHeight, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, fontFamily, fontSize * 96 / 72, fontWeight);
    }
}
