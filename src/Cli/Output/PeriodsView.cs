using Sojourn.Model;

namespace Sojourn.Cli;

/// <summary>Prints the figures of a schedule's periods: a table for each station, with a row for each period.</summary>
internal static class PeriodsView
{
    private const int MaxPeriodsShown = 100;

    public static void Print(
        Terminal terminal,
        Network network,
        Result[] results,
        MetricName[] metrics,
        Func<Result, string> text
    )
    {
        var shown = results.Where(result => result.Measure is { Period: <= MaxPeriodsShown, Class: null });
        bool IsWorthATable(string? place) => place is not null || network.Stations.Count > 1;
        foreach (var place in shown.GroupBy(result => result.Measure.Station).Where(place => IsWorthATable(place.Key)))
        {
            terminal.Say();
            terminal.Say($"{place.Key ?? "(network)"}, by period");
            TableOf(network.Schedule!, place, metrics, text).Print(terminal);
        }

        if (
            results.Any(result =>
                result.Measure is { Period: > MaxPeriodsShown } or { Period: not null, Class: not null }
            )
        )
            terminal.Say("--format csv has every period, and each class apart.");
    }

    private static TextTable TableOf(
        Schedule schedule,
        IEnumerable<Result> results,
        MetricName[] metrics,
        Func<Result, string> text
    )
    {
        var table = new TextTable(["period", "from", .. metrics.Select(metric => metric.ToString())], 0);
        foreach (var period in results.GroupBy(result => result.Measure.Period!.Value).OrderBy(period => period.Key))
        {
            double start = schedule.Periods.Take(period.Key - 1).Sum(earlier => earlier.Length);
            var cells = metrics.Select(metric =>
                period.Where(result => result.Measure.MetricName == metric).Select(text).FirstOrDefault()
            );
            table.Add([$"{period.Key}", $"{start:G6}", .. cells]);
        }

        return table;
    }
}
