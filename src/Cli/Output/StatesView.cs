using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Cli;

/// <summary>Prints the chances of the numbers present, for the states that matter.</summary>
internal static class StatesView
{
    private const int MaxRows = 12;
    private const int MaxStations = 6;

    /// <summary>The chance that may be left out at each end of a station's states.</summary>
    private const double NegligibleTail = 0.005;

    public static void Print(Terminal terminal, Result[] probabilities, bool areUnchecked)
    {
        if (probabilities.Length == 0)
            return;
        var stations = probabilities.GroupBy(result => result.Measure.Station!).ToArray();
        terminal.Say();
        if (stations.Length > MaxStations)
        {
            terminal.Say("The chance of each number of customers is in --format csv.");
            return;
        }

        int highest = probabilities.Max(StateOf);
        int[] shown = highest < MaxRows ? [.. Enumerable.Range(0, highest + 1)] : StatesThatMatter(stations);
        var table = new TextTable(["chance of", .. stations.Select(station => station.Key)], 1);
        foreach (int state in shown)
            table.Add([$"{state} present", .. stations.Select(station => TextOf(station, state))]);
        table.Print(terminal);
        if (shown.Length <= highest)
            terminal.Say($"These states span the likely ones; all up to {highest} are in --format csv.");
        if (areUnchecked)
            terminal.Say("These chances are unchecked.");
    }

    /// <summary>
    /// Each station's likeliest state, and then its quantiles from the coarsest to the finest. Quantiles fall where the
    /// chance is, so they show both humps of a station with two regimes, and both ends of a wide spread.
    /// </summary>
    private static int[] StatesThatMatter(IEnumerable<IEnumerable<Result>> stations)
    {
        Result[][] ordered = [.. stations.Select(station => station.OrderBy(StateOf).ToArray())];
        var likeliest = ordered.Select(station => StateOf(station.MaxBy(result => result.Value)));
        var quantiles = Levels().SelectMany(level => ordered.Select(station => Quantile(station, level)));
        return [.. likeliest.Concat(quantiles).Distinct().Take(MaxRows).Order()];
    }

    /// <summary>The median and both ends, and then the quarters, the eighths and so on.</summary>
    private static IEnumerable<double> Levels()
    {
        yield return 0.5;
        yield return NegligibleTail;
        yield return 1 - NegligibleTail;
        for (int parts = 4; 1.0 / parts > NegligibleTail; parts *= 2)
        {
            for (int part = 1; part < parts; part += 2)
                yield return (double)part / parts;
        }
    }

    private static int Quantile(Result[] station, double level)
    {
        double reached = 0;
        foreach (var result in station)
        {
            reached += result.Value;
            if (reached >= level)
                return StateOf(result);
        }

        return StateOf(station[^1]);
    }

    private static int StateOf(Result result) => result.Measure.State!.Value;

    private static string? TextOf(IEnumerable<Result> station, int state) =>
        station
            .Where(result => StateOf(result) == state)
            .Select(result => Digits.WithInterval(result.Value, result.HalfWidth))
            .FirstOrDefault();
}
