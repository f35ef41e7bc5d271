using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>Makes SVG that scales with its page, can stand beside others in it, and holds users' text only as text.</summary>
internal static partial class Svg
{
    private const string Signature = "<!-- Drawn by Sojourn -->";
    private static readonly XNamespace Space = "http://www.w3.org/2000/svg";

    public static XElement Element(string name, params IEnumerable<(string Name, object? Value)> attributes) =>
        new(
            Space + name,
            attributes
                .Where(attribute => attribute.Value is not null)
                .Select(attribute => new XAttribute(
                    attribute.Name,
                    attribute.Value is double number ? Math.Round(number, 1) : attribute.Value!
                ))
        );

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

    /// <summary>Everything drawn lies inside its axes, so the clip paths, whose names would clash in a page, are dropped.</summary>
    public static XElement FromPlot(string exported, int width, int height)
    {
        var plot = XElement.Parse(exported);
        plot.Descendants().Where(element => element.Name.LocalName is "defs" or "clipPath").Remove();
        plot.Descendants()
            .Attributes()
            .Where(attribute =>
                attribute.Name.LocalName is "clip-path" or "font-family" or "font-weight" or "shape-rendering"
            )
            .Remove();
        foreach (
            var attribute in plot.Descendants()
                .Attributes()
                .Where(attribute => attribute.Name.LocalName != "style" && !attribute.IsNamespaceDeclaration)
        )
            attribute.Value = LongNumber()
                .Replace(attribute.Value, number =>
                    double.Parse(number.Value, CultureInfo.InvariantCulture)
                        .ToString("0.#", CultureInfo.InvariantCulture)
                );
        plot.Descendants().Where(element => element.Name.LocalName == "g" && !element.HasElements).Remove();
        return Root(width, height, plot.Elements());
    }

    public static XElement Titled(XElement svg, string title)
    {
        svg.AddFirst(new XElement(Space + "title", Legal(title)));
        return svg;
    }

    public static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(letter =>
                    !letter.IsBmp || (XmlConvert.IsXmlChar((char)letter.Value) && !char.IsControl((char)letter.Value))
                        ? letter.ToString()
                        : " "
                )
        );

    public static string Inline(XElement svg) => svg.ToString(SaveOptions.DisableFormatting);

    public static string AsFile(XElement svg) => $"{Signature}\n{Inline(svg)}\n";

    public static bool IsOurs(string path) => File.ReadLines(path).FirstOrDefault() == Signature;

    [GeneratedRegex(@"\d+\.\d{2,}")]
    private static partial Regex LongNumber();
}
