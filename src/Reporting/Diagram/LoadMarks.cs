using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Draws each station's load as a gauge above it, and picks out the bottleneck.</summary>
internal sealed class LoadMarks(StationLoad[] ranked)
{
    /// <summary>The room that the marks need above a symbol.</summary>
    public const double Headroom = 22;

    private const string Ordinary = "#0072b2";
    private const string Highest = "#b33c00";
    private const double GaugeWidth = 38;
    private const double GaugeHeight = 6;

    private readonly StationLoad[] bottlenecks = StationLoad.Bottlenecks(ranked);

    /// <summary>A symbol that stands for many stations shows the highest of their loads.</summary>
    public void Draw(DiagramCanvas canvas, DiagramNode node, Pixel place)
    {
        if (!node.IsStation || ranked.FirstOrDefault(one => node.Names.Contains(one.Station)) is not { } load)
            return;
        bool isBottleneck = bottlenecks.Contains(load);
        string colour = isBottleneck ? Highest : Ordinary;
        double left = place.X - NodeSymbols.HalfWidth(node);
        double top = place.Y - (node.Names.Length > 1 ? 35 : 25);
        void Bar(double share, string fill)
        {
            (string, object?)[] size = [("width", GaugeWidth * share), ("height", GaugeHeight)];
            canvas.Drawn.Add(Svg.Element("rect", [("x", left), ("y", top), .. size, ("fill", fill)]));
        }

        Bar(1, "#d9dee3");
        Bar(Math.Min(1, load.Share), colour);
        canvas.Text(left + GaugeWidth + 4, top + GaugeHeight, Percent(load.Share), 12, colour, "start");
        if (isBottleneck)
            canvas.Text(left, top - 7, "bottleneck", 11, colour, "start");
    }

    /// <summary>Near saturation, what counts is the share that is left.</summary>
    private static string Percent(double share) =>
        share < 0.001 ? "0%" : Digits.Significant(100 * share, share < 0.985 ? 2 : 4) + "%";
}
