using System.Drawing;
using System.Xml.Linq;

namespace Sojourn.Reporting;

/// <summary>
/// How a series is drawn. Series differ in marker and dashes as well as in colour, so they survive print and colour
/// blindness.
/// </summary>
internal sealed record Look(string Colour, int Shape, string? Dashes, bool IsFilled)
{
    public const int Shapes = 6;

    /// <summary>Okabe and Ito's palette without its pale yellow, and five darker colours.</summary>
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#7B3FA0",
        "#8C5A2B",
        "#7A8B00",
        "#B0174B",
        "#00585E",
    ];
    private static readonly string[] DashPatterns = ["7 3", "9 3 2 3", "2 3", "13 4", "4 4", "8 3 2 3 2 3", "2 2 2 6"];
    private static readonly Color[] Ramp =
    [
        Color.FromArgb(45, 17, 96),
        Color.FromArgb(150, 44, 128),
        Color.FromArgb(226, 90, 95),
        Color.FromArgb(232, 140, 50),
    ];

    public static int Colours => Palette.Length;

    /// <summary>Whether its marker has an inside, as all but the cross have.</summary>
    public bool IsClosed => Shape != 3;

    /// <summary>Whether a style has one of Okabe and Ito's colours, which colour-blind readers tell apart.</summary>
    public static bool IsClear(int style) => style % Colours < 6;

    public static Look Of(int style) =>
        style == Curve.Reference
            ? new("#000", 4, null, IsFilled: true)
            : new(Palette[style % Colours], style % Shapes, DashPatterns[style % DashPatterns.Length], false);

    public static Look Of(Curve curve)
    {
        var look = Of(curve.Style);
        if (curve.Shade is double shade)
            look = look with { Colour = OnRamp(shade) };
        if (curve.Variant is int variant)
            look = look with { Shape = variant % Shapes, Dashes = look.Dashes is null ? null : Of(variant).Dashes };
        return curve.Label.Length == 0 ? look with { Dashes = null } : look;
    }

    public static string Between(Color from, Color to, double share)
    {
        int Mixed(byte start, byte end) => (int)Math.Round(start + (share * (end - start)));
        return $"#{Mixed(from.R, to.R):X2}{Mixed(from.G, to.G):X2}{Mixed(from.B, to.B):X2}";
    }

    /// <summary>A group whose strokes have this colour, and which a page hides with the method's switch.</summary>
    public XElement Group(string? method, params IEnumerable<XElement?> parts) =>
        Svg.Group(
            parts,
            ("stroke", Colour),
            ("fill", "none"),
            ("data-method", method is null ? null : Svg.Legal(method))
        );

    public XElement Line(string path) =>
        Svg.Element("path", ("d", path), ("stroke-width", 1.5), ("stroke-dasharray", Dashes));

    public XElement Area(string path, double opacity = 0.2) =>
        Svg.Element("path", ("d", path), ("fill", Colour), ("fill-opacity", opacity), ("stroke", "none"));

    /// <summary>All markers as one path, which takes a tenth of the room of an element for each.</summary>
    public XElement Markers(IEnumerable<(double X, double Y)> centres, int radius, int decimals = 1)
    {
        var (left, top, outline) = Outline(radius);
        var pen = new Pen(decimals);
        foreach (var (x, y) in centres.Select(centre => pen.Rounded(centre.X, centre.Y)).Distinct())
            pen.MoveTo(x + left, y + top).Draw(outline, down: IsClosed ? 0 : 2 * radius);
        return Svg.Element("path", ("d", pen.ToString()), ("stroke-width", 1.2), ("fill", IsFilled ? Colour : null));
    }

    /// <summary>One marker, with its centre, so that a page can copy it to the method's switch.</summary>
    public XElement Swatch(double x, double y, int radius)
    {
        var marker = Markers([(x, y)], radius);
        marker.SetAttributeValue("data-swatch", Svg.Numbers(x, y));
        return marker;
    }

    private static string OnRamp(double shade)
    {
        double place = shade * (Ramp.Length - 1);
        int below = Math.Min((int)place, Ramp.Length - 2);
        return Between(Ramp[below], Ramp[below + 1], place - below);
    }

    /// <summary>Where the pen starts, from the centre, and how it goes on.</summary>
    private (double Left, double Top, string Outline) Outline(int r) =>
        Shape switch
        {
            0 => (-r, -r, $"h{2 * r}v{2 * r}h-{2 * r}z"),
            1 => (0, -r - 1, $"l{r + 1} {(2 * r) + 1}h-{(2 * r) + 2}z"),
            2 => (0, -r - 1, $"l{r + 1} {r + 1}-{r + 1} {r + 1}-{r + 1}-{r + 1}z"),
            3 => (-r, -r, $"l{2 * r} {2 * r}m0-{2 * r}l-{2 * r} {2 * r}"),
            4 => (0, -r, $"a{r} {r} 0 1 0 .1 0z"),
            _ => (0, r + 1, $"l{r + 1}-{(2 * r) + 1}h-{(2 * r) + 2}z"),
        };
}
