using System.Xml.Linq;
using Sojourn.Formats;

namespace Sojourn.Reporting;

/// <summary>The size of a relative error, and what is said of it.</summary>
internal readonly record struct StripValue(double Size, string Text);

/// <summary>One line of <see cref="ErrorStrips"/>.</summary>
internal sealed record ErrorStrip(string Label, string Method, int Style)
{
    /// <summary>Why it has no errors to draw.</summary>
    public string? Excuse { get; init; }

    public long Count { get; init; }

    public StripValue Mean { get; init; }

    public StripValue Worst { get; init; }

    public IReadOnlyList<StripValue> Values { get; init; } = [];
}

/// <summary>
/// A line for each method, with a tick for each error and a marker at their mean. All such figures have one
/// logarithmic scale, so that they can be read side by side.
/// </summary>
internal sealed class ErrorStrips(string title, IReadOnlyList<ErrorStrip> strips)
{
    public const string Key =
        "Each tick is the size of one relative error, and the marker is their mean. Each line of the grid stands for "
        + "ten times the last; errors below 0.01% or above 1000% stand at its ends.";

    private const double Width = 410;
    private const double Size = 13;
    private const double TickSize = 12;
    private const double RowHeight = 18;
    private const double Top = 24;
    private const double Left = 150;
    private const double Right = 270;
    private const double NumberRoom = 42;
    private const double SmallestSize = 10;
    private const double BoldWidening = 1.1;
    private const int LowestPower = -4;
    private const int Decades = 5;

    private static readonly double[] Columns = [Width - 102, Width - 52, Width - 2];

    private double Bottom => Top + (RowHeight * strips.Count);

    public XElement Draw()
    {
        var heading = Squeezed(2, 11, title, (Right - 8) / BoldWidening);
        heading.SetAttributeValue("font-weight", "bold");
        var verticals = Enumerable.Range(LowestPower, Decades + 1).Select(power => X(Math.Pow(10, power)));
        XElement[] parts =
        [
            Lettering.Anchored("start", [heading]),
            Lettering.Anchored("end", InColumns(11, "values", "mean", "worst"), Size, Lettering.Quiet),
            Svg.Stroked(string.Concat(verticals.Select(x => $"M{Svg.Numbers(x, Top - 2)}V{Bottom + 2}")), "#DDD"),
            Svg.Stroked($"M2 {Top - 2}H{Width - 2}", "#888"),
            .. strips.Select(Line),
            Lettering.Anchored("middle", TickLabels(), TickSize, Lettering.Quiet),
        ];
        return Svg.Root(Width, Bottom + 20, parts);
    }

    private static double X(double size) =>
        Left + ((Right - Left) * Math.Clamp((Math.Log10(size) - LowestPower) / Decades, 0, 1));

    private static IEnumerable<XElement> InColumns(double y, params string[] numbers) =>
        Columns.Zip(numbers, (x, number) => Shrunk(Lettering.At(x, y, number, Size), NumberRoom));

    /// <summary>A long name is set smaller before it is cut short. A number is never cut.</summary>
    private static XElement Squeezed(double x, double y, string name, double room) =>
        Shrunk(Lettering.At(x, y, Lettering.Fitted(name, room, SmallestSize), Size), room);

    private static XElement Shrunk(XElement text, double room)
    {
        double width = Lettering.Width(text.Value, Size);
        if (width > room)
            text.SetAttributeValue("font-size", Math.Round(Size * room / width, 1));
        return text;
    }

    private static XElement Line(ErrorStrip strip, int place)
    {
        double y = Top + ((place + 0.5) * RowHeight);
        var label = Squeezed(2, y, strip.Label, Left - 8);
        string[] numbers = [$"{strip.Count}", strip.Mean.Text, strip.Worst.Text];
        XElement[] rest = strip.Excuse is string excuse
            ? [Backing(y), Lettering.Anchored("end", [Lettering.At(Width - 2, y, excuse, Size)], Size, Lettering.Quiet)]
            : [Marks(strip, y), Svg.Group(InColumns(y, numbers), ("text-anchor", "end"))];
        (string, object?)[] type = [("class", "strip"), ("font-size", Size), ("fill", Lettering.Ink)];
        return Svg.Group([label, .. rest], type);
    }

    /// <summary>Hides the grid behind a line of words.</summary>
    private static XElement Backing(double y)
    {
        string box = $"M{Svg.Numbers(Left - 1, y - (RowHeight / 2))}H{Width}v{RowHeight}H{Left - 1}z";
        return Svg.Element("path", ("d", box), ("fill", "white"));
    }

    private static XElement Marks(ErrorStrip strip, double y)
    {
        var look = Look.Of(strip.Style);
        StripValue[] values = [.. strip.Values.OrderByDescending(value => value.Size)];
        var ticks = new Pen();
        foreach (double x in values.Select(value => Math.Round(X(value.Size))).Distinct())
            ticks.MoveTo(x, y - 4).LineTo(x, y + 4);
        var mean = (look with { IsFilled = true }).Swatch(X(strip.Mean.Size), y, 4);
        if (look.IsClosed)
            mean.SetAttributeValue("stroke", Lettering.Ink);
        mean.SetAttributeValue("stroke-width", look.IsClosed ? 0.8 : 2.4);
        var faint = Svg.Element("path", ("d", ticks.ToString()), ("stroke-opacity", 0.5));
        var group = look.Group(strip.Method, faint, mean);

        // Ticks stand closer than a pointer can tell apart, so each few pixels speak of their largest.
        var told = values.DistinctBy(value => Math.Round(X(value.Size) / 4)).Reverse();
        group.AddAnnotation(
            new MarkNotes(strip.Label, [.. told.Select(value => new MarkNote(X(value.Size), y, value.Text))])
        );
        return group;
    }

    private IEnumerable<XElement> TickLabels() =>
        ((double[])[0.0001, 0.01, 1]).Select(size =>
            Lettering.At(X(size), Bottom + 10, $"{Digits.Significant(100 * size)}%", TickSize)
        );
}
