using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>The box between two axes, with margins that are as wide as their labels need.</summary>
internal sealed class PlotArea
{
    public const double Width = 480;
    public const double Top = 10;
    public const double Bottom = 250;

    private const double Right = Width - 20;
    private const double LongestCategory = 150;
    private const int Slant = 40;

    private readonly Tick[] across;
    private readonly Tick[] up;
    private readonly string[] xTitle;
    private readonly string[] yTitle;
    private readonly bool isSlanted;

    public PlotArea(ChartAxis xAxis, AxisScale x, ChartAxis yAxis, AxisScale y)
    {
        (XScale, YScale) = (x, y);
        double line = Lettering.LineHeight;
        up = Shortened(y.Ticks(Bottom - Top, _ => yAxis.Categories is null ? 30 : line));
        yTitle = Lettering.Wrapped(yAxis.Label, Bottom - Top);
        Left = 16 + (line * yTitle.Length) + Widest(up);

        double gap = xAxis.Categories is null ? 22 : 6;
        across = x.Ticks(Right - Left, label => Lettering.Width(label) + gap);
        isSlanted = xAxis.Categories is { } names && across.Length < names.Count && Widest(across) > 36;
        if (isSlanted)
        {
            across = Shortened(x.Ticks(Right - Left, _ => 26));
            Left = Math.Max(Left, 0.8 * Widest(across));
        }

        xTitle = Lettering.Wrapped(xAxis.Label, Right - Left);
        TitleTop = Bottom + 26 + (isSlanted ? Widest(across) * double.SinPi(Slant / 180.0) : 0);
    }

    public AxisScale XScale { get; }

    public AxisScale YScale { get; }

    public double Left { get; }

    /// <summary>The height of the box and its labels.</summary>
    public double Height => TitleTop + (Lettering.LineHeight * xTitle.Length) + 4;

    private double TitleTop { get; }

    public double X(double value) => Left + (XScale.Share(value) * (Right - Left));

    public double Y(double value) => Bottom - (YScale.Share(value) * (Bottom - Top));

    public string Horizontal(double value) => $"M{Svg.Numbers(Left, Y(value))}H{Svg.Numbers(Right)}";

    public string Vertical(double value) => $"M{Svg.Numbers(X(value), Top)}V{Svg.Numbers(Bottom)}";

    public XElement Grid(bool hasVerticals)
    {
        var verticals = across.Where(_ => hasVerticals).Select(tick => Vertical(tick.Value));
        return Svg.Stroked(string.Concat(verticals.Concat(up.Select(tick => Horizontal(tick.Value)))), "#E8E8E8");
    }

    public IEnumerable<XElement> Axes()
    {
        string box = $"M{Svg.Numbers(Left, Top)}H{Svg.Numbers(Right)}V{Svg.Numbers(Bottom)}H{Svg.Numbers(Left)}z";
        var below = across.Select(tick => $"M{Svg.Numbers(X(tick.Value), Bottom)}v4");
        var beside = up.Select(tick => $"M{Svg.Numbers(Left, Y(tick.Value))}h-4");
        yield return Svg.Stroked(box + string.Concat(below.Concat(beside)), "#888");
        yield return Lettering.Anchored("end", up.Select(tick => Lettering.At(Left - 7, Y(tick.Value), tick.Label)));
        yield return Lettering.Anchored(isSlanted ? "end" : "middle", across.Where(Fits).Select(LabelBelow));
        yield return Lettering.Anchored("middle", [.. xTitle.Select(TitleBelow), .. yTitle.Select(TitleBeside)]);
    }

    private static Tick[] Shortened(Tick[] ticks) =>
        [.. ticks.Select(tick => tick with { Label = Lettering.Fitted(tick.Label, LongestCategory) })];

    private static double Widest(Tick[] ticks) => ticks.Select(tick => Lettering.Width(tick.Label)).Append(0).Max();

    private static XElement TitleBeside(string line, int place) =>
        Lettering.Turned(11 + (place * Lettering.LineHeight), (Top + Bottom) / 2, line, -90);

    private bool Fits(Tick tick) => isSlanted || X(tick.Value) + (Lettering.Width(tick.Label) / 2) <= Width;

    private XElement LabelBelow(Tick tick) =>
        isSlanted
            ? Lettering.Turned(X(tick.Value), Bottom + 12, tick.Label, -Slant)
            : Lettering.At(X(tick.Value), Bottom + 14, tick.Label);

    private XElement TitleBelow(string line, int place) =>
        Lettering.At((Left + Right) / 2, TitleTop + ((place + 0.5) * Lettering.LineHeight), line);
}
