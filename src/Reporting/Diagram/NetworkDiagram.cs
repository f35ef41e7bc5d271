using System.Xml.Linq;
using Sojourn.Formats;
using Sojourn.Validation;
using static System.FormattableString;

namespace Sojourn.Reporting;

/// <summary>Draws a network's stations, junctions and regions, and the moves between them.</summary>
internal sealed class NetworkDiagram
{
    public const int MaxNodes = 40;
    private const int MaxStations = 24;

    private readonly DiagramGraph graph;
    private readonly DiagramLayout layout;
    private readonly DiagramCanvas canvas = new();
    private double lowest;

    private NetworkDiagram(DiagramGraph graph, double headroom)
    {
        this.graph = graph;
        layout = new DiagramLayout(graph, headroom);
        lowest = layout.Places.Max(place => place.Y) + 56 + layout.FrameMargin;
    }

    /// <summary>The drawing and its caption; null if there is no network or it is too large to read.</summary>
    public static (XElement Svg, string Caption)? Draw(StoredRow[] rows) =>
        Draw(rows, null) is { } svg
            ? (svg, string.Join(' ', [$"The network of case {rows[0]["case"]}.", .. Facts(rows)]))
            : null;

    /// <summary>The drawing alone, with any loads above the stations.</summary>
    public static XElement? Draw(StoredRow[] rows, LoadMarks? loads)
    {
        var graph = new DiagramGraph(rows);
        if (graph.Nodes.Count(node => node.IsStation) is 0 or > MaxStations || graph.Nodes.Length > MaxNodes)
            return null;
        return new NetworkDiagram(graph, loads is null ? 0 : LoadMarks.Headroom).DrawAll(loads);
    }

    /// <summary>Sentences that say what the drawing cannot show.</summary>
    public static string[] Facts(StoredRow[] rows)
    {
        IEnumerable<string> Of(string element, Func<string, string> sentence) =>
            rows.Where(row => row["element"] == element).Select(row => sentence(row["value"]));
        return
        [
            .. Of("population", count => $"It holds {count} closed customers."),
            .. Of("population_limit", count => $"At most {count} customers are let in."),
            .. Of("visits", _ => "Routes are given as visits, so the arrows show no order."),
        ];
    }

    private XElement DrawAll(LoadMarks? loads)
    {
        RegionFrames.Draw(canvas, graph, layout);
        foreach (var move in graph.Moves)
            DrawMove(move);
        foreach (var (node, place) in graph.Nodes.Zip(layout.Places))
        {
            NodeSymbols.Draw(canvas, node, place);
            loads?.Draw(canvas, node, place);
        }

        return Svg.Root(layout.Width, lowest, canvas.Drawn);
    }

    private void DrawMove(DiagramMove move)
    {
        if (move.Enters && move.Leaves)
            return;
        if (move.Enters)
            DrawEntrance(move);
        else if (move.Leaves)
            DrawExit(move);
        else if (layout.Lane(move) is { } lane)
            DrawAlong(lane, move);
        else if (layout.Span(move) > 0)
            DrawForward(move);
        else
            DrawBack(move);
    }

    private Pixel Outlet(int node) =>
        layout.Places[node] with
        {
            X = layout.Places[node].X + NodeSymbols.HalfWidth(graph.Nodes[node]),
        };

    private Pixel Inlet(int node) =>
        layout.Places[node] with
        {
            X = layout.Places[node].X - NodeSymbols.HalfWidth(graph.Nodes[node]) - 2,
        };

    private void DrawEntrance(DiagramMove move)
    {
        var end = Inlet(move.To);
        var start = end with { X = end.X - 44 };
        Label(Arrow(start, start, start, end), move.Chance);
    }

    /// <summary>An exit leaves at a slant where another arrow goes straight on.</summary>
    private void DrawExit(DiagramMove move)
    {
        var (x, y) = Outlet(move.From);
        bool slants = graph.Moves.Any(other => other.From == move.From && !other.Leaves);
        var start = slants ? new Pixel(x - 5, y + (graph.Nodes[move.From].IsStation ? 11 : 4)) : Outlet(move.From);
        var end = slants ? new Pixel(x + 22, y + 36) : start with { X = start.X + 44 };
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

    /// <summary>
    /// The arrow runs level through each column, and changes height between them, clear of the names.
    /// </summary>
    private void DrawAlong(Pixel[] lane, DiagramMove move)
    {
        Pixel[] points = [layout.Places[move.From], .. lane, layout.Places[move.To]];
        var (start, end) = (Outlet(move.From), Inlet(move.To));
        string Bend(Pixel from, Pixel to)
        {
            double middle = (from.X + to.X) / 2;
            return Invariant($"H{middle - 22}C{middle + 4},{from.Y} {middle - 4},{to.Y} {middle + 22},{to.Y}");
        }

        string bends = string.Concat(points.Zip(points.Skip(1), Bend));
        canvas.Line(Invariant($"M{start.X},{start.Y}{bends}H{end.X}"));
        canvas.Arrowhead(end, end with { X = end.X - 1 });
        double below = points[0].Y == points[1].Y ? 0 : 8;
        Label(new Pixel((points[0].X + points[1].X) / 2, ((points[0].Y + points[1].Y) / 2) + below), move.Chance);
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
        canvas.Line(down + backAndUp);
        canvas.Arrowhead(end, end with { X = end.X - 1 });
        Label(new Pixel((start.X + end.X) / 2, under), move.Chance);
    }

    /// <summary>Draws an arrow along a cubic Bézier curve, and returns its middle.</summary>
    private Pixel Arrow(Pixel start, Pixel first, Pixel second, Pixel end)
    {
        canvas.Line(Invariant($"M{start.X},{start.Y}C{first.X},{first.Y} {second.X},{second.Y} {end.X},{end.Y}"));
        canvas.Arrowhead(end, second);
        double x = (start.X + (3 * first.X) + (3 * second.X) + end.X) / 8;
        double y = (start.Y + (3 * first.Y) + (3 * second.Y) + end.Y) / 8;
        return new Pixel(x, y);
    }

    /// <summary>The probability of a move, unless it is certain.</summary>
    private void Label(Pixel place, double? chance)
    {
        if (chance < 1)
            canvas.Label(place with { Y = place.Y - 4 }, Digits.Significant(chance.Value, 2));
    }
}
