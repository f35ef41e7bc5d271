using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Sojourn.Formats;
using OxyAxis = OxyPlot.Axes.Axis;

namespace Sojourn.Reporting;

/// <summary>Draws charts with OxyPlot. Series differ in marker and dash as well as in colour, so they survive print and colour blindness.</summary>
internal static class Plotter
{
    private const int Width = 480;
    private const int PlotHeight = 300;
    private const int LongestLabel = 44;

    /// <summary>Okabe and Ito's palette, without its yellow, which is too pale for lines.</summary>
    private static readonly OxyColor[] Colours =
    [
        .. ((string[])["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#6B6B6B"]).Select(
            OxyColor.Parse
        ),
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
        double[] ys =
        [
            .. dots.SelectMany(dot => new[] { dot.Y - dot.HalfWidth, dot.Y, dot.Y + dot.HalfWidth }),
            .. chart.Levels.Select(level => level.Value),
        ];
        var model = NewModel(
            NewAxis(
                chart.X,
                AxisPosition.Bottom,
                [.. dots.Select(dot => dot.X), .. chart.Marks.Select(mark => mark.Value)]
            ),
            NewAxis(chart.Y, AxisPosition.Left, ys)
        );
        foreach (
            var (value, label, type) in chart
                .Levels.Select(line => (line.Value, line.Label, LineAnnotationType.Horizontal))
                .Concat(chart.Marks.Select(line => (line.Value, line.Label, LineAnnotationType.Vertical)))
        )
        {
            model.Annotations.Add(
                new LineAnnotation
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
                }
            );
        }

        foreach (var curve in chart.Curves)
            AddCurve(model, curve, dots.Length > 150, chart.Y.IsLog);
        string[] labels = [.. chart.Curves.Select(curve => Label(curve.Label)).Where(label => label.Length > 0)];
        int columns = Math.Max(
            1,
            (Width - 20) / (48 + (6 * labels.Select(label => label.Length).DefaultIfEmpty(0).Max()))
        );
        model.Legends.Add(
            new Legend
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
            }
        );
        return Export(model, PlotHeight + (18 * ((labels.Length + columns - 1) / columns)));
    }

    public static XElement Draw(HeatMap map)
    {
        var (across, up) = (map.Cells.GetLength(0), map.Cells.GetLength(1));
        var model = NewModel(NewAxis(map.X, AxisPosition.Bottom, []), NewAxis(map.Y, AxisPosition.Left, []));
        double largest = Math.Max(
            1e-8,
            map.Cells.Cast<(double Error, double)>()
                .Where(cell => double.IsFinite(cell.Error))
                .Max(cell => Math.Abs(cell.Error))
        );
        for (int i = 0; i < across * up; i++)
        {
            var (x, y) = Math.DivRem(i, up);
            var (error, noise) = map.Cells[x, y];
            if (double.IsNaN(error))
                continue;
            double depth = Math.Abs(error) / largest;
            model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = x - 0.5,
                    MaximumX = x + 0.5,
                    MinimumY = y - 0.5,
                    MaximumY = y + 0.5,
                    Fill = OxyColor.Interpolate(OxyColors.White, Colours[error < 0 ? 0 : 1], 0.85 * depth),
                    Stroke = OxyColors.White,
                    StrokeThickness = 1,
                    Text =
                        across > 20 || up > 24
                            ? null
                            : Digits.Percent(error, Math.Max(noise, largest / 100)).TrimEnd('%'),
                    TextColor = depth > 0.8 && error < 0 ? OxyColors.White : Ink,
                    FontSize = across > 12 ? 9 : 12,
                }
            );
        }

        return Export(model, PlotHeight + 20);
    }

    /// <summary>OxyPlot reads ^{ and _{ as markup, so an invisible joiner keeps a user's text as it was typed.</summary>
    private static string Label(string text) =>
        Svg.Legal(text.Length > LongestLabel ? text[..(LongestLabel - 1)] + "…" : text)
            .Replace("{", "\u2060{", StringComparison.Ordinal);

    private static PlotModel NewModel(OxyAxis x, OxyAxis y) =>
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

    private static OxyAxis NewAxis(Axis axis, AxisPosition position, double[] values)
    {
        double[] shown =
        [
            .. values.Where(value => double.IsFinite(value) && (value > 0 || !axis.IsLog)).DefaultIfEmpty(1),
        ];
        var (low, high) = (shown.Min(), shown.Max());
        OxyAxis made = axis.IsLog ? new LogarithmicAxis() : new LinearAxis();
        if (axis.Categories is { } names)
        {
            (made.Minimum, made.Maximum, made.MajorStep) = (-0.5, names.Count - 0.5, 1 + (names.Count / 21));
            made.Angle =
                position == AxisPosition.Bottom
                && names.Count * names.Max(name => name.Length + 1) > 58 * made.MajorStep
                    ? -35
                    : 0;
            made.LabelFormatter = value => Label(names.ElementAtOrDefault((int)Math.Round(value)) ?? "");
        }
        else
        {
            double margin = axis.IsLog
                ? Math.Max(1.1, Math.Pow(high / low, 0.05))
                : Math.Max(
                    0.05 * (high - low),
                    axis.IsPercent ? 1e-5
                        : high - low > 1e-6 * Math.Abs(high) ? 0
                        : Math.Max(0.05 * Math.Abs(high), 1e-100)
                );
            (made.Minimum, made.Maximum) = axis.IsLog ? (low / margin, high * margin) : (low - margin, high + margin);
            made.LabelFormatter = value =>
                axis.IsPercent
                    ? Digits.Significant(Math.Round(100 * value, 9)) + "%"
                    : Digits.Significant(Math.Abs(value) < 1e-9 * (high - low) && !axis.IsLog ? 0 : value);
            (made.MajorGridlineStyle, made.MajorGridlineColor, made.IntervalLength) = (
                LineStyle.Solid,
                OxyColor.Parse("#E8E8E8"),
                position == AxisPosition.Left ? 36 : 56
            );
            made.MinimumMajorStep =
                position == AxisPosition.Bottom
                && !axis.IsLog
                && !axis.IsPercent
                && high > low
                && shown.All(double.IsInteger)
                    ? 1
                    : 0;
        }

        (made.Position, made.Title, made.MinorTickSize, made.MajorTickSize, made.AxisTitleDistance, made.ClipTitle) = (
            position,
            Label(axis.Label),
            0,
            4,
            position == AxisPosition.Left ? 12 : 4,
            false
        );
        return made;
    }

    private static void AddCurve(PlotModel model, Curve curve, bool crowded, bool logarithmic)
    {
        bool isReference = curve.Style < 0;
        var colour = isReference ? OxyColors.Black : Colours[curve.Style % Colours.Length];
        var bars = new LineSeries
        {
            Color = OxyColor.FromAColor(crowded ? (byte)110 : (byte)255, colour),
            StrokeThickness = 1,
            RenderInLegend = false,
        };
        bars.Points.AddRange(
            curve
                .Dots.Where(dot => dot.HalfWidth > 0 && double.IsFinite(dot.HalfWidth))
                .SelectMany(dot =>
                    new[]
                    {
                        new DataPoint(
                            dot.X,
                            logarithmic ? Math.Max(dot.Y / 10, dot.Y - dot.HalfWidth) : dot.Y - dot.HalfWidth
                        ),
                        new DataPoint(dot.X, dot.Y + dot.HalfWidth),
                        DataPoint.Undefined,
                    }
                )
        );
        var line = new LineSeries
        {
            Title = curve.Label.Length > 0 ? Label(curve.Label) : null,
            Color = curve.Stroke == Stroke.Markers ? OxyColors.Transparent : colour,
            StrokeThickness = 1.5,
            LineStyle = curve.Stroke == Stroke.Markers ? LineStyle.None : LineStyle.Solid,
            Dashes = isReference || curve.Label.Length == 0 ? null : Dashes[curve.Style % Dashes.Length],
            MarkerType =
                curve.Stroke == Stroke.Line ? MarkerType.None
                : isReference ? MarkerType.Circle
                : Markers[curve.Style % Markers.Length],
            MarkerSize = crowded || isReference ? 2.2 : 3.2,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1.2,
            MarkerFill = isReference ? colour : OxyColors.Undefined,
        };
        line.Points.AddRange(curve.Dots.Select(dot => new DataPoint(dot.X, dot.Y)));
        model.Series.Add(bars);
        model.Series.Add(line);
    }

    private static XElement Export(PlotModel model, int height) =>
        Svg.FromPlot(
            SvgExporter.ExportToString(model, Width, height, isDocument: false, new PixelMeasurer()),
            Width,
            height
        );

    /// <summary>OxyPlot measures text in points and writes it in pixels, which would make labels overlap.</summary>
    private sealed class PixelMeasurer() : PdfRenderContext(Width, PlotHeight, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(text, fontFamily, fontSize * 96 / 72, fontWeight);
    }
}
