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

        // With one class, its rows would repeat those of all classes.
        Result[] results =
        [
            .. solution.Results.Where(result => network.Classes.Count > 1 || result.Measure.Class is null),
        ];
        var others = Enum.GetValues<Metric>().Except([.. Main, Metric.Probability]);
        Metric[] telling = [.. others.Intersect(results.Where(IsUnusual).Select(result => result.Measure.Metric))];
        PrintByPlace(terminal, results, Main);
        PrintByPlace(terminal, results, telling);
        PrintStates(
            terminal,
            [.. results.Where(result => result.Measure is { Metric: Metric.Probability, Class: null })]
        );
    }

    /// <summary>A column that holds its usual value throughout says nothing.</summary>
    private static bool IsUnusual(Result result)
    {
        double usual = result.Measure.Metric == Metric.Availability ? 1 : 0;
        return result.Value != usual && !double.IsNaN(result.Value);
    }

    private static void PrintByPlace(Terminal terminal, Result[] results, Metric[] metrics)
    {
        var table = new TextTable(["station", "class", .. metrics.Select(Keyword.Of)], 2);
        var places = results
            .Where(result => metrics.Contains(result.Measure.Metric))
            .GroupBy(result => (result.Measure.Station, result.Measure.Class))
            .ToArray();
        string? allClasses = places.Any(place => place.Key.Class is not null) ? "(all)" : null;
        foreach (var place in places.GroupBy(place => place.Key.Station).SelectMany(station => station))
        {
            var cells = metrics.Select(metric => TextOf(place, measure => measure.Metric == metric));
            table.Add([place.Key.Station ?? "(network)", place.Key.Class ?? allClasses, .. cells]);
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
        {
            var cells = stations.Select(station => TextOf(station, measure => measure.State == state));
            table.Add([$"{state} present", .. cells]);
        }

        table.Print(terminal);
        if (highest >= MaxStatesShown)
            terminal.Say($"States up to {highest} are in --format csv.");
    }

    private static string? TextOf(IEnumerable<Result> results, Func<Measure, bool> isWanted) =>
        results.Where(result => isWanted(result.Measure)).Select(Text).FirstOrDefault();

    private static string Text(Result result) => Digits.WithInterval(result.Value, result.HalfWidth);
}
