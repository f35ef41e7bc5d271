using System.Xml.Linq;
using Sojourn.Formats;
using Sojourn.Validation;
using static System.FormattableString;

namespace Sojourn.Reporting;

/// <summary>Draws a network from left to right, each station one column after the last that feeds it.</summary>
internal sealed class NetworkDiagram
{
    private const int MaxStations = 24;
    private const double ColumnWidth = 150,
        RowHeight = 96,
        Margin = 90,
        HalfWidth = 34;
    private const string Ink = "#222222",
        Grey = "#666666";

    private readonly StoredRow[] stations;
    private readonly (int From, int To, double? Chance)[] moves;
    private readonly int[] column;
    private readonly (double X, double Y)[] places;
    private readonly List<XElement> drawn = [];
    private double lowest;

    private NetworkDiagram(StoredRow[] rows)
    {
        stations = [.. rows.Where(row => row["element"] == "station")];
        int IndexOf(string name) => Array.FindIndex(stations, station => station["station"] == name);
        moves =
        [
            .. rows.Where(row => row["element"] == "move")
                .Select(row => (IndexOf(row["station"]), IndexOf(row["to"]), row.Number("value"))),
        ];
        column = Columns();
        int tallest = column.CountBy(place => place).Max(count => count.Value);
        bool skips = moves.Any(move => move is { From: >= 0, To: >= 0 } && column[move.To] > column[move.From] + 1);
        double top = skips ? 40 + (16 * Math.Min(column.Max(), 5)) : 40;
        places =
        [
            .. stations.Select(
                (_, index) =>
                    (
                        Margin + (ColumnWidth * column[index]),
                        top
                            + (
                                RowHeight
                                * (
                                    column.Take(index).Count(other => other == column[index])
                                    + ((tallest - column.Count(other => other == column[index])) / 2.0)
                                )
                            )
                    )
            ),
        ];
        lowest = places.Max(place => place.Y) + 56;
    }

    /// <summary>The drawing and its caption; null if there is no network or it is too large to read.</summary>
    public static (XElement Svg, string Caption)? Draw(StoredRow[] rows)
    {
        if (rows.Count(row => row["element"] == "station") is 0 or > MaxStations)
            return null;
        var diagram = new NetworkDiagram(rows);
        Array.ForEach(diagram.moves, diagram.DrawMove);
        for (int station = 0; station < diagram.stations.Length; station++)
            diagram.DrawStation(station);
        string Fact(string element, string sentence) =>
            string.Concat(
                rows.Where(row => row["element"] == element)
                    .Select(row => " " + sentence.Replace("#", row["value"], StringComparison.Ordinal))
            );
        return (
            Svg.Root((2 * Margin) + (ColumnWidth * diagram.column.Max()), diagram.lowest, diagram.drawn),
            $"The network of case {rows[0]["case"]}.{Fact("population", "It holds # closed customers.")}{Fact("population_limit", "At most # customers are let in.")}{Fact("visits", "Routes are given as visits, so the arrows show no order.")}"
        );
    }

    /// <summary>The longest path to each station, once the moves that lead back have been set aside.</summary>
    private int[] Columns()
    {
        List<int> finished = [];
        HashSet<int> seen = [];
        void Visit(int station)
        {
            if (station < 0 || !seen.Add(station))
                return;
            foreach (var move in moves.Where(move => move.From == station))
                Visit(move.To);
            finished.Insert(0, station);
        }

        foreach (
            int start in moves
                .Where(move => move.From < 0)
                .Select(move => move.To)
                .Concat(Enumerable.Range(0, stations.Length))
        )
            Visit(start);
        int[] columns = new int[stations.Length];
        foreach (var (rank, station) in finished.Index())
            columns[station] = moves
                .Where(move => move.To == station && move.From >= 0 && finished.IndexOf(move.From) < rank)
                .Select(move => columns[move.From] + 1)
                .DefaultIfEmpty(0)
                .Max();
        return columns;
    }

    private void DrawStation(int index)
    {
        var ((x, y), station) = (places[index], stations[index]);
        bool isDelay = station["servers"] == "infinite";
        (string, object?)[] outline = [("fill", "white"), ("stroke", Ink), ("stroke-width", 1.5)];
        if (isDelay)
        {
            drawn.Add(
                Svg.Element(
                    "rect",
                    [
                        ("x", x - HalfWidth),
                        ("y", y - 15),
                        ("width", 2 * HalfWidth),
                        ("height", 30),
                        ("rx", 15),
                        .. outline,
                    ]
                )
            );
        }
        else
        {
            drawn.Add(
                Svg.Element(
                    "path",
                    [
                        (
                            "d",
                            Invariant(
                                $"M{x - HalfWidth},{y - 12}h38v24h-38{(station["capacity"].Length > 0 ? "z" : "")}M{x - 5},{y - 12}v24M{x - 14},{y - 12}v24M{x - 23},{y - 12}v24"
                            )
                        ),
                        .. outline,
                    ]
                )
            );
            drawn.Add(Svg.Element("circle", [("cx", x + 19), ("cy", y), ("r", 15), .. outline]));
        }

        Text(isDelay ? x : x + 19, y + 4.5, isDelay ? "∞" : station["servers"], isDelay ? 17 : 13, Ink);
        Text(x, y + 31, station["station"].Length > 20 ? station["station"][..19] + "…" : station["station"], 13, Ink);
        if (station["capacity"].Length > 0)
            Text(x, y + 44, $"capacity {station["capacity"]}", 11, Grey);
    }

    private void DrawMove((int From, int To, double? Chance) move)
    {
        if (move is { From: < 0, To: < 0 })
            return;
        var (from, to) = (places[move.From < 0 ? move.To : move.From], places[move.To < 0 ? move.From : move.To]);
        (double X, double Y) start = (from.X + HalfWidth, from.Y),
            end = (to.X - HalfWidth - 2, to.Y),
            first,
            second;
        if (move.From < 0 || move.To < 0)
        {
            bool leavesSideways = move.To < 0 && moves.Any(other => other.From == move.From && other.To >= 0);
            (start, end) =
                move.From < 0 ? ((end.X - 44, end.Y), end)
                : leavesSideways ? ((from.X + 29, from.Y + 11), (from.X + 56, from.Y + 36))
                : (start, (start.X + 44, start.Y));
            (first, second) = (start, start);
        }
        else if (column[move.To] - column[move.From] is > 0 and int span)
        {
            double lift = span == 1 ? 0 : 34 + (18 * Math.Min(span, 5));
            (first, second) = ((start.X + 40, start.Y - lift), (end.X - 40, end.Y - lift));
        }
        else
        {
            // The way back runs under everything drawn so far.
            double under = (lowest += 14) - 12;
            drawn.Add(
                Line(
                    Invariant(
                        $"M{start.X},{start.Y}h10q8,0 8,8V{under - 8}q0,8 -8,8H{end.X - 14}q-8,0 -8,-8V{end.Y + 8}q0,-8 8,-8H{end.X}"
                    )
                )
            );
            Finish(end, (end.X - 1, end.Y), ((start.X + end.X) / 2, under), move.Chance);
            return;
        }

        drawn.Add(Line(Invariant($"M{start.X},{start.Y}C{first.X},{first.Y} {second.X},{second.Y} {end.X},{end.Y}")));
        Finish(
            end,
            second,
            move.To < 0
                ? (end.X + 4, end.Y + 16)
                : (
                    (start.X + (3 * first.X) + (3 * second.X) + end.X) / 8,
                    (start.Y + (3 * first.Y) + (3 * second.Y) + end.Y) / 8
                ),
            move.Chance
        );
    }

    private static XElement Line(string path) =>
        Svg.Element("path", ("d", path), ("fill", "none"), ("stroke", Grey), ("stroke-width", 1.2));

    /// <summary>The arrowhead, and the probability unless the move is certain.</summary>
    private void Finish(
        (double X, double Y) tip,
        (double X, double Y) behind,
        (double X, double Y) label,
        double? chance
    )
    {
        double degrees = double.RadiansToDegrees(Math.Atan2(tip.Y - behind.Y, tip.X - behind.X));
        drawn.Add(
            Svg.Element(
                "path",
                ("d", "M1,0l-9,-3.5v7z"),
                ("fill", Grey),
                ("transform", Invariant($"translate({tip.X},{tip.Y}) rotate({degrees:0})"))
            )
        );
        if (chance < 1)
            Text(label.X, label.Y - 4, Digits.Significant(chance.Value, 2), 11, Grey);
    }

    private void Text(double x, double y, string text, int size, string colour)
    {
        var element = Svg.Element(
            "text",
            ("x", x),
            ("y", y),
            ("font-size", size),
            ("fill", colour),
            ("text-anchor", "middle"),
            ("stroke", "white"),
            ("stroke-width", 3),
            ("paint-order", "stroke")
        );
        element.Value = Svg.Legal(text);
        drawn.Add(element);
    }
}
