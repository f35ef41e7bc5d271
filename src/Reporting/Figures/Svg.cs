using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>Makes SVG that scales with its page, can stand beside others, and holds users' text as text.</summary>
internal static class Svg
{
    private const string Signature = "<!-- Drawn by Sojourn -->";
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params IEnumerable<(string Name, object? Value)> attributes)
    {
        var element = new XElement(Space + name);
        foreach (var (key, value) in attributes)
            element.SetAttributeValue(key, value is double number ? Math.Round(number, 1) : value);
        return element;
    }

    public static XElement Root(double width, double height, IEnumerable<XNode> content)
    {
        var root = Element(
            "svg",
            ("viewBox", FormattableString.Invariant($"0 0 {width:0} {height:0}")),
            ("width", width),
            ("height", height),
            ("role", "img"),
            ("font-family", "Helvetica, Arial, sans-serif")
        );
        root.Add(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")), content);
        return root;
    }

    public static XElement Group(IEnumerable<XElement?> parts, params IEnumerable<(string, object?)> attributes)
    {
        var group = Element("g", attributes);
        group.Add(parts);
        return group;
    }

    public static XElement Stroked(string path, string colour, string? dashes = null) =>
        Element("path", ("d", path), ("fill", "none"), ("stroke", colour), ("stroke-dasharray", dashes));

    /// <summary>Coordinates to a tenth of a pixel.</summary>
    public static string Numbers(params IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture)));

    public static XElement Titled(XElement svg, string title)
    {
        svg.AddFirst(new XElement(Space + "title", Legal(title)));
        return svg;
    }

    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(letter => IsLegal(letter) ? letter.ToString() : " "));

    /// <summary>The drawing for a page, with what the page says of its marks.</summary>
    public static string Inline(XElement svg)
    {
        var copy = new XElement(svg);
        copy.SetAttributeValue("data-notes", MarkNotes.Packed(svg));

        // A page has these already, and has hundreds of figures.
        copy.SetAttributeValue("font-family", null);
        copy.Elements(Space + "rect").Where(rect => rect.Attribute("width")?.Value == "100%").Remove();
        foreach (var element in copy.DescendantsAndSelf())
            element.Name = element.Name.LocalName;
        return copy.ToString(SaveOptions.DisableFormatting).Replace(" />", "/>", StringComparison.Ordinal);
    }

    public static string AsFile(XElement svg) => $"{Signature}\n{svg.ToString(SaveOptions.DisableFormatting)}\n";

    public static bool IsOurs(string path) => File.ReadLines(path).FirstOrDefault() == Signature;

    private static bool IsLegal(Rune letter) =>
        !letter.IsBmp || (XmlConvert.IsXmlChar((char)letter.Value) && !char.IsControl((char)letter.Value));
}
