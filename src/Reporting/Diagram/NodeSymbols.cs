using static System.FormattableString;
using static Sojourn.Reporting.DiagramCanvas;

namespace Sojourn.Reporting;

/// <summary>Draws a station or a junction, with its name and what it does beneath.</summary>
internal static class NodeSymbols
{
    private const double StationHalfWidth = 34;
    private const double JunctionHalfWidth = 15;
    private const int LongestJunctionName = 15;
    private const int LongestNameInRange = 10;

    public static double HalfWidth(DiagramNode node) =>
        node.Kind switch
        {
            "station" => StationHalfWidth,
            "waypoint" => 4,
            _ => JunctionHalfWidth,
        };

    public static void Draw(DiagramCanvas canvas, DiagramNode node, Pixel place)
    {
        var (x, y) = place;
        int[] layers = node.Names.Length > 1 ? [10, 5, 0] : [0];
        foreach (int behind in layers)
            DrawSymbol(canvas, node, x, y - behind);
        if (node.IsStation && node.Row["servers"] == "infinite")
            canvas.Text(x, y + 4.5, "∞", 17, Ink);
        else if (node.IsStation)
            canvas.Text(x + 19, y + 4.5, node.Row["servers"], 13, Ink);
        canvas.Text(x, y + 31, Name(node), 13, Ink);
        if (string.Join(", ", Details(node)) is { Length: > 0 } details)
            canvas.Text(x, y + 44, details, 11, Grey);
    }

    private static string Name(DiagramNode node) =>
        node.Names switch
        {
            [string first, .., string last] =>
                $"{Shortened(first, LongestNameInRange)} … {Shortened(last, LongestNameInRange)}",
            _ when node.IsStation => Shortened(node.Names[0]),
            _ => Shortened(node.Names[0], LongestJunctionName),
        };

    private static IEnumerable<string> Details(DiagramNode node)
    {
        if (node.Names.Length > 1)
            yield return Invariant($"{node.Names.Length} in parallel");
        string setting = node.Row["value"].Replace('_', ' ');
        if (!node.IsStation && node.Kind != "waypoint")
            yield return node.Kind == "choice" ? setting : $"{node.Kind} {setting}".TrimEnd();
        if (node.Row["capacity"] is { Length: > 0 } room)
            yield return node.IsStation ? $"capacity {room}" : $"limit {room}";
    }

    private static void DrawSymbol(DiagramCanvas canvas, DiagramNode node, double x, double y)
    {
        if (!node.IsStation)
            canvas.Shape("path", ("d", Invariant($"M{x},{y}") + Outline(node.Kind)));
        else if (node.Row["servers"] == "infinite")
            DrawDelay(canvas, x, y);
        else
            DrawQueue(canvas, x, y, isFinite: node.Row["capacity"].Length > 0);
    }

    /// <summary>
    /// A path from the centre. A fork widens, a join narrows, a choice is a diamond, a switch crosses, and a sink ends.
    /// </summary>
    private static string Outline(string kind) =>
        kind switch
        {
            "fork" => "m-15,0l30,-16v32z",
            "join" => "m15,0l-30,-16v32z",
            "choice" => "m-15,0l15,-15l15,15l-15,15z",
            "switch" => "m-15,-13h30v26h-30zm4,7h5l12,12h5m-22,0h5l12,-12h5",
            "sink" => "m-15,0h14m0,-14v28m7,-23v18m7,-13v8",
            _ => "m-4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0",
        };

    private static void DrawDelay(DiagramCanvas canvas, double x, double y) =>
        canvas.Shape(
            "rect",
            ("x", x - StationHalfWidth),
            ("y", y - 15),
            ("width", 2 * StationHalfWidth),
            ("height", 30),
            ("rx", 15)
        );

    /// <summary>A waiting room, closed at the back if it is finite, and a circle for the servers.</summary>
    private static void DrawQueue(DiagramCanvas canvas, double x, double y, bool isFinite)
    {
        string room = Invariant($"M{x - StationHalfWidth},{y - 12}h38v24h-38") + (isFinite ? "z" : "");
        string places = Invariant($"M{x - 5},{y - 12}v24M{x - 14},{y - 12}v24M{x - 23},{y - 12}v24");
        canvas.Shape("path", ("d", room + places));
        canvas.Shape("circle", ("cx", x + 19), ("cy", y), ("r", 15));
    }
}
