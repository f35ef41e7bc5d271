using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Cli;

/// <summary>Prints a solution.</summary>
internal static class SolutionView
{
    private const int MaxStatesShown = 12;

    private static readonly Metric[] Main =
    [
        Metric.Throughput,
        Metric.Utilization,
        Metric.Population,
        Metric.WaitingTime,
        Metric.ResponseTime,
    ];

    public static void Print(Terminal terminal, OutputFormat format, Network network, Solution solution)
    {
        if (format == OutputFormat.Table)
            PrintTables(terminal, network, solution);
        else if (format == OutputFormat.Csv)
            ResultTable.WriteCsv(terminal.Output, solution);
        else
            terminal.Output.Write(ResultTable.ToJson(solution));
        foreach (string note in solution.Notes.Where(_ => format == OutputFormat.Csv))
            terminal.Tell("note", note);
        foreach (string warning in solution.Warnings)
            terminal.Tell("warning", warning);
    }

    public static string Describe(Solution solution) =>
        solution.Run is { } run
            ? $"{solution.Method}: {run.Completions:N0} completions in {run.Replications} replications, seed {run.Seed}"
            : $"{solution.Method} ({Keyword.Of(solution.Kind)})";

    private static void PrintTables(Terminal terminal, Network network, Solution solution)
    {
        if (network.Name is not null)
            terminal.Say(network.Name);
        terminal.Say(Describe(solution));
        foreach (string note in solution.Notes)
            terminal.Say(note);

        // With one class its rows repeat those of all classes, and a column that holds its usual value throughout says nothing.
        var results = solution
            .Results.Where(result => network.Classes.Count > 1 || result.Measure.Class is null)
            .ToArray();
        bool Tells(Metric metric) =>
            results.Any(result =>
                result.Measure.Metric == metric
                && result.Value != (metric == Metric.Availability ? 1 : 0)
                && !double.IsNaN(result.Value)
            );
        PrintByPlace(terminal, results, Main);
        PrintByPlace(
            terminal,
            results,
            [.. Enum.GetValues<Metric>().Except([.. Main, Metric.Probability]).Where(Tells)]
        );
        PrintStates(
            terminal,
            [.. results.Where(result => result.Measure is { Metric: Metric.Probability, Class: null })]
        );
    }

    private static void PrintByPlace(Terminal terminal, Result[] results, Metric[] metrics)
    {
        var table = new TextTable(["station", "class", .. metrics.Select(Keyword.Of)], 2);
        var places = results
            .Where(result => metrics.Contains(result.Measure.Metric))
            .GroupBy(result => (result.Measure.Station, result.Measure.Class))
            .ToArray();
        bool anyClass = places.Any(place => place.Key.Class is not null);
        foreach (var place in places.GroupBy(place => place.Key.Station).SelectMany(station => station))
        {
            table.Add([
                place.Key.Station ?? "(network)",
                place.Key.Class ?? (anyClass ? "(all)" : null),
                .. metrics.Select(metric =>
                    place.Where(result => result.Measure.Metric == metric).Select(Text).FirstOrDefault()
                ),
            ]);
        }

        if (places.Length > 0)
            terminal.Say();
        table.Print(terminal);
    }

    private static void PrintStates(Terminal terminal, Result[] probabilities)
    {
        if (probabilities.Length == 0)
            return;
        int highest = probabilities.Max(result => result.Measure.State!.Value);
        var stations = probabilities.GroupBy(result => result.Measure.Station!).ToArray();
        terminal.Say();
        if (stations.Length > 6)
        {
            terminal.Say("The chance of each number of customers is in --format csv.");
            return;
        }

        var table = new TextTable(["chance of", .. stations.Select(station => station.Key)], 1);
        for (int state = 0; state <= Math.Min(highest, MaxStatesShown - 1); state++)
            table.Add([
                $"{state} present",
                .. stations.Select(station =>
                    station.Where(result => result.Measure.State == state).Select(Text).FirstOrDefault()
                ),
            ]);
        table.Print(terminal);
        if (highest >= MaxStatesShown)
            terminal.Say($"States up to {highest} are in --format csv.");
    }

    private static string Text(Result result) => Digits.WithInterval(result.Value, result.HalfWidth);
}
