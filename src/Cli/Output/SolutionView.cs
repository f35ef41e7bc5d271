using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints a solution.</summary>
internal static class SolutionView
{
    public static void Print(
        Terminal terminal,
        OutputFormat format,
        Network network,
        BestAnswer answer,
        MetricName[] requested
    )
    {
        var gaps = RequestedMetrics.Gaps(network, answer.Solution, requested);
        var solution = answer.Solution with { Warnings = [.. answer.Solution.Warnings, .. gaps] };
        if (format == OutputFormat.Table)
            PrintTables(terminal, network, solution, answer.Checks.ToDictionary(check => check.Measure), requested);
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
            ? $"{solution.Method}: {run.Completions:N0} completions in {run.Replications} replications, "
                + $"seed {run.Seed}, {run.Engine} engine"
            : $"{solution.Method} ({Keyword.Of(solution.Kind)})";

    private static void PrintTables(
        Terminal terminal,
        Network network,
        Solution solution,
        Dictionary<Measure, FigureCheck> checks,
        MetricName[] requested
    )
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
        var given = results.Select(result => result.Measure.MetricName);
        var unusual = results
            .Where(AnswerText.IsUnusual)
            .Select(result => result.Measure.MetricName)
            .OrderBy(name => name.Metric);
        MetricName[] shownApart = [.. AnswerText.Main, Metric.Probability];
        MetricName[] asked = [.. requested.Intersect(given).Except(shownApart)];
        MetricName[] telling = [.. unusual.Except([.. shownApart, .. asked])];
        string Text(Result result) => AnswerText.Of(result, checks.GetValueOrDefault(result.Measure));

        Result[] whole = [.. results.Where(result => result.Measure.Period is null)];
        PrintByPlace(terminal, whole, AnswerText.Main, Text);
        PrintByPlace(terminal, whole, telling, Text);
        PrintByPlace(terminal, whole, asked, Text);
        PeriodsView.Print(terminal, network, results, [.. AnswerText.Main, .. telling, .. asked], Text);
        if (checks.Count > 0)
            terminal.Say("In brackets: the error measured against the simulation, with its 95% interval.");
        Result[] states = [.. whole.Where(result => result.Measure is { Metric: Metric.Probability, Class: null })];
        StatesView.Print(terminal, states, areUnchecked: checks.Count > 0);
    }

    private static void PrintByPlace(
        Terminal terminal,
        Result[] results,
        MetricName[] metrics,
        Func<Result, string> text
    )
    {
        var table = new TextTable(["station", "class", .. metrics.Select(metric => metric.ToString())], 2);
        var places = results
            .Where(result => metrics.Contains(result.Measure.MetricName))
            .GroupBy(result => (result.Measure.Station, result.Measure.Class))
            .ToArray();
        string? allClasses = places.Any(place => place.Key.Class is not null) ? "(all)" : null;
        foreach (var place in places.GroupBy(place => place.Key.Station).SelectMany(station => station))
        {
            var cells = metrics.Select(metric =>
                place.Where(result => result.Measure.MetricName == metric).Select(text).FirstOrDefault()
            );
            table.Add([place.Key.Station ?? "(network)", place.Key.Class ?? allClasses, .. cells]);
        }

        if (places.Length > 0)
            terminal.Say();
        table.Print(terminal);
    }
}
