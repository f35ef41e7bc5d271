using System.Globalization;
using System.Text.RegularExpressions;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Reads a figure's name as <see cref="Measure.ToString"/> writes it, and finds it in a network.</summary>
internal static partial class FigureName
{
    [GeneratedRegex(
        @"^(?<metric>.*?)(\s*\((?<state>[0-9]{1,9})\))?(\s+at\s+(?<station>.+?))?(\s+of\s+(?<class>.+?))?"
            + @"(\s+at\s+(?<station>.+?))?(\s+in\s+period\s+(?<period>[0-9]{1,9}))?$",
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.NonBacktracking
    )]
    private static partial Regex Parts { get; }

    /// <exception cref="FormatException">It names no metric; the message says why.</exception>
    public static Measure Parse(string text)
    {
        var parts = Parts.Match(text.Trim());
        string? Part(string name) => parts.Groups[name] is { Success: true } found ? found.Value : null;
        int? Whole(string name) => Part(name) is string digits ? int.Parse(digits, CultureInfo.InvariantCulture) : null;

        string typed = parts.Groups["metric"].Value;
        if (MetricName.Read(typed, out string fault) is not { } metric)
        {
            bool triesAPlace = typed.IndexOfAny(['@', '[', '(', ':', '.', '/']) >= 0;
            throw new FormatException(triesAPlace ? $"{fault}. A place is written METRIC at STATION of CLASS" : fault);
        }

        if (Whole("state") is not null && metric.Metric != Metric.Probability)
            throw new FormatException("only probability takes a number in brackets");
        return metric.At(Part("station"), Part("class"), Whole("state")) with { Period = Whole("period") };
    }

    /// <summary>
    /// The figures that a name stands for, in the network's own spelling. Without a place it is the network's figure,
    /// or where there can be none, that of each station.
    /// </summary>
    /// <exception cref="SojournException">The network has no such place, class or period.</exception>
    public static Measure[] In(Network network, Measure named)
    {
        var measure = named with
        {
            Station = Known(named.Station, "station", FigurePlaces.All(network)),
            Class = Known(named.Class, "class", network.Classes.Select(customers => customers.Name)),
        };
        int periods = network.Schedule?.Periods.Count ?? 0;
        if (measure.Period < 1 || measure.Period > periods)
            throw new SojournException(
                $"{named}: the model has {(periods == 0 ? "no schedule" : $"{periods} periods")}"
            );
        if (FigurePlaces.Has(network, measure.Station, measure.Metric))
            return [measure];
        if (measure.Station is not null)
            throw new SojournException($"{measure.Station} has no {measure.MetricName}");

        bool IsVisited(Station station) =>
            FigurePlaces
                .Visitors(network, station.Name)
                .Any(flow => (measure.Class ?? flow.Class.Name) == flow.Class.Name);
        Station[] visited = [.. network.Stations.Where(IsVisited)];
        var queues = visited.Any(station => !station.IsDelay) ? visited.Where(station => !station.IsDelay) : visited;
        return [.. queues.Select(station => measure with { Station = station.Name })];
    }

    private static string? Known(string? typed, string what, IEnumerable<string> known)
    {
        if (typed is null)
            return null;
        var names = new Names(known);
        return names.Find(typed)
            ?? names.Find(typed.Trim('"', '\''))
            ?? throw new SojournException(
                $"the model has no {what} {Faults.Quote(typed)}{Spelling.Hint(typed, names.All)}"
            );
    }
}
