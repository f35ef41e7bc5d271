using System.Text;
using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>Measures and sets a figure's text, so that room can be left for it.</summary>
internal static class Lettering
{
    public const double Size = 13;
    public const double LineHeight = 16;
    public const string Ink = "#222";
    public const string Quiet = "#59626b";

    public static double Width(string text, double size = Size) => size * text.EnumerateRunes().Sum(Ems);

    /// <summary>The text, or as much of it as fits with an ellipsis.</summary>
    public static string Fitted(string text, double room, double size = Size)
    {
        if (Width(text, size) <= room)
            return text;
        double used = size;
        var kept = text.EnumerateRunes().TakeWhile(letter => (used += size * Ems(letter)) <= room);
        return string.Concat(kept) + "…";
    }

    /// <summary>The text on one line, or broken at a space into two.</summary>
    public static string[] Wrapped(string text, double room)
    {
        if (Width(text) <= room)
            return [text];
        int space = Fitted(text, Math.Min(room, 0.65 * Width(text))).LastIndexOf(' ');
        return space <= 0 ? [Fitted(text, room)] : [text[..space], Fitted(text[(space + 1)..], room)];
    }

    /// <summary>Text whose letters are centred on the height <paramref name="y"/>.</summary>
    public static XElement At(double x, double y, string text, double size = Size)
    {
        var element = Svg.Element("text", ("x", Math.Round(x)), ("y", Math.Round(y + (0.35 * size))));
        element.Value = Svg.Legal(text);
        return element;
    }

    public static XElement Turned(double x, double y, string text, int degrees)
    {
        var element = At(x, y, text);
        element.SetAttributeValue("transform", $"rotate({Svg.Numbers(degrees, x, y)})");
        return element;
    }

    public static XElement Anchored(string anchor, IEnumerable<XElement> texts, double size = Size, string ink = Ink) =>
        Svg.Group(texts, ("text-anchor", anchor), ("font-size", size), ("fill", ink));

    /// <summary>Helvetica's widths by kind of letter, rounded up.</summary>
    private static double Ems(Rune letter) =>
        letter.Value switch
        {
            'i' or 'j' or 'l' or '\'' => 0.23,
            ' ' or '.' or ',' or ':' or ';' or '/' or 'f' or 't' or 'I' => 0.28,
            'r' or '-' or '(' or ')' => 0.34,
            'm' or 'M' or '%' => 0.89,
            'W' or '@' => 1.02,
            'w' or '&' or (>= 'A' and <= 'Z') => 0.76,
            '+' or '<' or '=' or '>' or '~' or '±' => 0.59,
            < 128 => 0.56,
            < 0x2000 => 0.8,
            _ => letter.IsBmp ? 1.05 : 1.4,
        };
}
