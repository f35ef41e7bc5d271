using System.Xml.Linq;
using Sojourn.Formats;
using Sojourn.Validation;
using static System.FormattableString;

namespace Sojourn.Reporting;

/// <summary>Draws a network's stations and the moves between them.</summary>
internal sealed class NetworkDiagram
{
    private const int MaxStations = 24;
    private const int LongestName = 20;
    private const double HalfWidth = 34;
    private const string Ink = "#222222";
    private const string Grey = "#666666";

    private readonly DiagramLayout layout;
    private readonly List<XElement> drawn = [];
    private double lowest;

    private NetworkDiagram(StoredRow[] rows)
    {
        layout = new DiagramLayout(rows);
        lowest = layout.Places.Max(place => place.Y) + 56;
    }

    /// <summary>The drawing and its caption; null if there is no network or it is too large to read.</summary>
    public static (XElement Svg, string Caption)? Draw(StoredRow[] rows)
    {
        if (rows.Count(row => row["element"] == "station") is 0 or > MaxStations)
            return null;
        return (new NetworkDiagram(rows).DrawAll(), Caption(rows));
    }

    private static string Caption(StoredRow[] rows)
    {
        IEnumerable<string> Facts(string element, Func<string, string> sentence) =>
            rows.Where(row => row["element"] == element).Select(row => sentence(row["value"]));
        string[] sentences =
        [
            $"The network of case {rows[0]["case"]}.",
            .. Facts("population", count => $"It holds {count} closed customers."),
            .. Facts("population_limit", count => $"At most {count} customers are let in."),
            .. Facts("visits", _ => "Routes are given as visits, so the arrows show no order."),
        ];
        return string.Join(' ', sentences);
    }

    private XElement DrawAll()
    {
        foreach (var move in layout.Moves)
            DrawMove(move);
        foreach (var (station, place) in layout.Stations.Zip(layout.Places))
            DrawStation(station, place);
        return Svg.Root(layout.Width, lowest, drawn);
    }

    private void DrawStation(StoredRow station, Pixel place)
    {
        var (x, y) = place;
        bool isFinite = station["capacity"].Length > 0;
        if (station["servers"] == "infinite")
            DrawDelay(x, y);
        else
            DrawQueue(x, y, station["servers"], isFinite);
        string name = station["station"];
        Text(x, y + 31, name.Length > LongestName ? name[..(LongestName - 1)] + "…" : name, 13, Ink);
        if (isFinite)
            Text(x, y + 44, $"capacity {station["capacity"]}", 11, Grey);
    }

    private void DrawDelay(double x, double y)
    {
        Shape("rect", ("x", x - HalfWidth), ("y", y - 15), ("width", 2 * HalfWidth), ("height", 30), ("rx", 15));
        Text(x, y + 4.5, "∞", 17, Ink);
    }

    /// <summary>A waiting room, closed at the back if it is finite, and a circle with the number of servers.</summary>
    private void DrawQueue(double x, double y, string servers, bool isFinite)
    {
        string room = Invariant($"M{x - HalfWidth},{y - 12}h38v24h-38") + (isFinite ? "z" : "");
        string places = Invariant($"M{x - 5},{y - 12}v24M{x - 14},{y - 12}v24M{x - 23},{y - 12}v24");
        Shape("path", ("d", room + places));
        Shape("circle", ("cx", x + 19), ("cy", y), ("r", 15));
        Text(x + 19, y + 4.5, servers, 13, Ink);
    }

    private void DrawMove(DiagramMove move)
    {
        if (move.Enters && move.Leaves)
            return;
        if (move.Enters)
            DrawEntrance(move);
        else if (move.Leaves)
            DrawExit(move);
        else if (layout.Span(move) > 0)
            DrawForward(move);
        else
            DrawBack(move);
    }

    private Pixel Outlet(int station) => layout.Places[station] with { X = layout.Places[station].X + HalfWidth };

    private Pixel Inlet(int station) => layout.Places[station] with { X = layout.Places[station].X - HalfWidth - 2 };

    private void DrawEntrance(DiagramMove move)
    {
        var end = Inlet(move.To);
        var start = end with { X = end.X - 44 };
        Label(Arrow(start, start, start, end), move.Chance);
    }

    /// <summary>An exit leaves at a slant where another arrow goes straight on.</summary>
    private void DrawExit(DiagramMove move)
    {
        var (x, y) = layout.Places[move.From];
        bool slants = layout.Moves.Any(other => other.From == move.From && !other.Leaves);
        var start = slants ? new Pixel(x + 29, y + 11) : Outlet(move.From);
        var end = slants ? new Pixel(x + 56, y + 36) : start with { X = start.X + 44 };
        Arrow(start, start, start, end);
        Label(new Pixel(end.X + 4, end.Y + 16), move.Chance);
    }

    private void DrawForward(DiagramMove move)
    {
        var start = Outlet(move.From);
        var end = Inlet(move.To);
        int span = layout.Span(move);
        double lift = span == 1 ? 0 : 34 + (18 * Math.Min(span, 5));
        var middle = Arrow(start, new Pixel(start.X + 40, start.Y - lift), new Pixel(end.X - 40, end.Y - lift), end);
        Label(middle, move.Chance);
    }

    /// <summary>The way back runs under everything drawn so far.</summary>
    private void DrawBack(DiagramMove move)
    {
        var start = Outlet(move.From);
        var end = Inlet(move.To);
        lowest += 14;
        double under = lowest - 12;
        string down = Invariant($"M{start.X},{start.Y}h10q8,0 8,8V{under - 8}q0,8 -8,8");
        string backAndUp = Invariant($"H{end.X - 14}q-8,0 -8,-8V{end.Y + 8}q0,-8 8,-8H{end.X}");
        Line(down + backAndUp);
        Arrowhead(end, end with { X = end.X - 1 });
        Label(new Pixel((start.X + end.X) / 2, under), move.Chance);
    }

    /// <summary>Draws an arrow along a cubic Bézier curve, and returns its middle.</summary>
    private Pixel Arrow(Pixel start, Pixel first, Pixel second, Pixel end)
    {
        Line(Invariant($"M{start.X},{start.Y}C{first.X},{first.Y} {second.X},{second.Y} {end.X},{end.Y}"));
        Arrowhead(end, second);
        double x = (start.X + (3 * first.X) + (3 * second.X) + end.X) / 8;
        double y = (start.Y + (3 * first.Y) + (3 * second.Y) + end.Y) / 8;
        return new Pixel(x, y);
    }

    private void Arrowhead(Pixel tip, Pixel behind)
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(tip.Y - behind.Y, tip.X - behind.X));
        string transform = Invariant($"translate({tip.X},{tip.Y}) rotate({degrees:0})");
        drawn.Add(Svg.Element("path", ("d", "M1,0l-9,-3.5v7z"), ("fill", Grey), ("transform", transform)));
    }

    /// <summary>The probability of a move, unless it is certain.</summary>
    private void Label(Pixel place, double? chance)
    {
        if (chance < 1)
            Text(place.X, place.Y - 4, Digits.Significant(chance.Value, 2), 11, Grey);
    }

    private void Line(string path) =>
        drawn.Add(Svg.Element("path", ("d", path), ("fill", "none"), ("stroke", Grey), ("stroke-width", 1.2)));

    private void Shape(string name, params (string Name, object? Value)[] geometry) =>
        drawn.Add(Svg.Element(name, [.. geometry, ("fill", "white"), ("stroke", Ink), ("stroke-width", 1.5)]));

    private void Text(double x, double y, string text, int size, string colour)
    {
        (string, object?)[] type = [("font-size", size), ("fill", colour), ("text-anchor", "middle")];
        (string, object?)[] halo = [("stroke", "white"), ("stroke-width", 3), ("paint-order", "stroke")];
        var element = Svg.Element("text", [("x", x), ("y", y), .. type, .. halo]);
        element.Value = Svg.Legal(text);
        drawn.Add(element);
    }
}
