using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>Makes SVG that scales with its page, can stand beside others, and holds users' text as text.</summary>
internal static partial class Svg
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

    /// <summary>
    /// All that is drawn lies inside its axes, so the clip paths, whose names would clash, are dropped.
    /// </summary>
    public static XElement FromPlot(string exported, int width, int height)
    {
        var plot = XElement.Parse(exported);
        plot.Descendants().Where(element => element.Name.LocalName is "defs" or "clipPath").Remove();
        plot.Descendants().Attributes().Where(IsNeedless).Remove();
        foreach (var attribute in plot.Descendants().Attributes().Where(MayHoldCoordinates))
            attribute.Value = LongNumber().Replace(attribute.Value, ToOneDecimal);
        plot.Descendants().Where(element => element.Name.LocalName == "g" && !element.HasElements).Remove();
        return Root(width, height, plot.Elements());
    }

    public static XElement Titled(XElement svg, string title)
    {
        svg.AddFirst(new XElement(Space + "title", Legal(title)));
        return svg;
    }

    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(letter => IsLegal(letter) ? letter.ToString() : " "));

    public static string Inline(XElement svg) => svg.ToString(SaveOptions.DisableFormatting);

    public static string AsFile(XElement svg) => $"{Signature}\n{Inline(svg)}\n";

    public static bool IsOurs(string path) => File.ReadLines(path).FirstOrDefault() == Signature;

    private static bool IsNeedless(XAttribute attribute) =>
        attribute.Name.LocalName is "clip-path" or "font-family" or "font-weight" or "shape-rendering";

    private static bool MayHoldCoordinates(XAttribute attribute) =>
        attribute.Name.LocalName != "style" && !attribute.IsNamespaceDeclaration;

    private static string ToOneDecimal(Match number) =>
        double.Parse(number.Value, CultureInfo.InvariantCulture).ToString("0.#", CultureInfo.InvariantCulture);

    private static bool IsLegal(Rune letter) =>
        !letter.IsBmp || (XmlConvert.IsXmlChar((char)letter.Value) && !char.IsControl((char)letter.Value));

    [GeneratedRegex(@"\d+\.\d{2,}")]
    private static partial Regex LongNumber();
}
