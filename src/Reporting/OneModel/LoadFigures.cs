using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Reporting;

/// <summary>Shows a network with its loads and its bottleneck.</summary>
internal static class LoadFigures
{
    /// <summary>With more stations, loads are hard to compare in the diagram alone.</summary>
    private const int MostWithoutColumns = 8;
    private const int MostNamed = 5;
    private const int MostOnAxis = 9;

    /// <summary>A wider diagram scrolls, where shrinking it further would make its names unreadable.</summary>
    private const double SmallestScale = 0.7;

    public static string Bottleneck(ModelAnswer answer)
    {
        var highest = StationLoad.Bottlenecks(answer.Loads);
        if (highest is not [var first, ..])
        {
            return answer.Network.Stations.All(station => station.IsDelay)
                ? "No station is a bottleneck, since each has a server for every customer."
                : $"No bottleneck is known, since {answer.Solution.Method} gives no station a load.";
        }

        string span = answer.Network.Schedule is null ? "" : ", over the whole schedule";
        string load = Describe(first) + span + answer.Reservation;
        if (highest.Length == 1)
            return $"The bottleneck is {first.Station}. Its servers are {load}.";
        string names = string.Join(", ", highest.Take(MostNamed).Select(one => one.Station));
        string others = highest.Length > MostNamed ? $" and {highest.Length - MostNamed} more" : "";
        string tie = first.HalfWidth > 0 ? ", as far as the simulation can tell" : "";
        return $"{highest.Length} stations share the highest load{tie}: {names}{others}. "
            + $"The servers of the first are {load}.";
    }

    public static IEnumerable<Figure> Diagram(ModelAnswer answer)
    {
        var rows = NetworkTable.Stored(answer.Network);
        if (NetworkDiagram.Draw(rows, new LoadMarks(answer.Loads)) is not { } svg)
            yield break;
        double least = SmallestScale * (double)svg.Attribute("width")!;
        svg.SetAttributeValue("style", $"min-width:{Svg.Numbers(least)}px");
        List<string> sentences = ["The network.", .. NetworkDiagram.Facts(rows)];
        if (answer.Loads.Length > 0)
            sentences.Add("Above each queue is its load: the share of its servers that are busy or broken down.");
        var stations = Enumerable.Range(0, answer.Network.Stations.Count);
        if (answer.Network.Timetable is { } timetable && stations.Any(timetable.HasShifts))
            sentences.Add("Shifts change the numbers of servers that are drawn here.");
        yield return ModelWording.Captioned(svg, string.Join(' ', sentences));
    }

    public static IEnumerable<Figure> Columns(ModelAnswer answer)
    {
        var loads = answer.Loads;
        if (loads.Length <= MostWithoutColumns)
            yield break;
        int highest = StationLoad.Bottlenecks(loads).Length;
        var busiest = loads[..Math.Min(loads.Length, MostOnAxis)];
        var names = new ChartAxis("station") { Categories = [.. busiest.Select(load => load.Station)] };
        string which = loads.Length > MostOnAxis ? $"The {MostOnAxis} highest loads." : "The load of each station.";
        yield return ModelWording.Captioned(Plotter.Draw(ChartOf(busiest, names, 0, highest)), which);
        if (loads.Length <= MostOnAxis)
            yield break;
        var all = ChartOf(loads, new ChartAxis("stations, the busiest first"), 1, highest);
        yield return ModelWording.Captioned(Plotter.Draw(all), $"The loads of all {loads.Length} queues.");
    }

    private static Chart ChartOf(StationLoad[] loads, ChartAxis across, int firstPlace, int bottlenecks)
    {
        Dot DotOf(StationLoad load, int place) =>
            new(firstPlace + place, load.Share, load.HalfWidth)
            {
                Span = 1,
                Note = $"{load.Station}\n{Describe(load)}",
            };
        Dot[] dots = [.. loads.Select(DotOf)];
        Curve[] curves =
        [
            new("the highest load", 1, Stroke.Columns, [.. dots.Take(bottlenecks)]),
            new("other stations", 0, Stroke.Columns, [.. dots.Skip(bottlenecks)]),
        ];
        return new Chart(across, new ChartAxis("load", IsPercent: true), curves);
    }

    private static string Describe(StationLoad load) =>
        $"busy {Digits.Percent(load.Busy, load.HalfWidth)} of the time"
        + (load.Down > 0 ? $" and broken down {Digits.Percent(load.Down, load.HalfWidth)}" : "");
}
