using System.Xml.Linq;
using static System.FormattableString;

namespace Sojourn.Reporting;

/// <summary>The strokes and the lettering of a diagram, in the order in which they are drawn.</summary>
internal sealed class DiagramCanvas
{
    public const string Ink = "#222222";
    public const string Grey = "#666666";

    private const int LongestName = 20;

    private readonly List<Pixel> labels = [];

    public List<XElement> Drawn { get; } = [];

    public static string Shortened(string name, int longest = LongestName) =>
        name.Length > longest ? name[..(longest - 1)] + "…" : name;

    public void Arrowhead(Pixel tip, Pixel behind)
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(tip.Y - behind.Y, tip.X - behind.X));
        string transform = Invariant($"translate({tip.X},{tip.Y}) rotate({degrees:0})");
        Drawn.Add(Svg.Element("path", ("d", "M1,0l-9,-3.5v7z"), ("fill", Grey), ("transform", transform)));
    }

    public void Line(string path) =>
        Drawn.Add(Svg.Element("path", ("d", path), ("fill", "none"), ("stroke", Grey), ("stroke-width", 1.2)));

    public void Shape(string name, params (string Name, object? Value)[] geometry) =>
        Drawn.Add(Svg.Element(name, [.. geometry, ("fill", "white"), ("stroke", Ink), ("stroke-width", 1.5)]));

    /// <summary>An arrow's label, which moves down from any that is there already, as where arrows cross.</summary>
    public void Label(Pixel place, string text)
    {
        while (labels.Any(other => Math.Abs(other.X - place.X) < 28 && Math.Abs(other.Y - place.Y) < 11))
            place = place with { Y = place.Y + 4 };
        labels.Add(place);
        Text(place.X, place.Y, text, 11, Grey);
    }

    public void Text(double x, double y, string text, int size, string colour, string anchor = "middle")
    {
        (string, object?)[] type = [("font-size", size), ("fill", colour), ("text-anchor", anchor)];
        (string, object?)[] halo = [("stroke", "white"), ("stroke-width", 3), ("paint-order", "stroke")];
        var element = Svg.Element("text", [("x", x), ("y", y), .. type, .. halo]);
        element.Value = Svg.Legal(text);
        Drawn.Add(element);
    }
}
