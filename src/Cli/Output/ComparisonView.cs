using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints several methods beside a reference.</summary>
internal static class ComparisonView
{
    public static void Print(Terminal terminal, OutputFormat format, Network network, Comparison comparison)
    {
        Solution[] all = [comparison.Reference, .. comparison.Others];
        if (format == OutputFormat.Table)
            PrintTables(terminal, network, comparison);
        else
            terminal.Output.Write(format == OutputFormat.Csv ? ResultTable.ToCsv(all) : ResultTable.ToJson(all));
        foreach (string warning in comparison.Warnings)
            terminal.Tell("warning", warning);
    }

    private static void PrintTables(Terminal terminal, Network network, Comparison comparison)
    {
        if (network.Name is not null)
            terminal.Say(network.Name);
        terminal.Say($"Reference: {SolutionView.Describe(comparison.Reference)}");
        terminal.Say();
        if (comparison.Others.Count == 0)
            terminal.Say("No other method applies; sojourn methods MODEL says why.");
        var bestFirst = comparison.BestFirst;
        Ranking(comparison, bestFirst).Print(terminal);
        terminal.Say();
        NetworkFigures(comparison, bestFirst).Print(terminal);
        terminal.Say();
        terminal.Say("Every station's figures are in --format csv.");
    }

    private static TextTable Ranking(Comparison comparison, IGrouping<string, ErrorRow>[] methods)
    {
        var table = new TextTable(["method", "kind", "worst figure", "mean error", "worst error"], 3);
        foreach (var rows in methods)
        {
            var worst = rows.MaxBy(Comparison.Size)!;
            var kind = comparison.SolutionOf(rows.Key).Kind;
            string worstFigure = Comparison.ErrorText(worst) == "0%" ? "" : worst.Measure.ToString();
            string meanError = Comparison.MeanErrorText(rows);
            table.Add(rows.Key, Keyword.Of(kind), worstFigure, meanError, Comparison.ErrorText(worst));
        }

        return table;
    }

    private static TextTable NetworkFigures(Comparison comparison, IGrouping<string, ErrorRow>[] methods)
    {
        bool IsShown(Result result) =>
            result.Measure is { Station: null, Class: null, Period: null } && comparison.Compares(result);
        Result[] references = [.. comparison.Reference.Results.Where(IsShown)];
        var names = references.Select(result => result.Measure.MetricName.ToString());
        var values = references.Select(result => Digits.WithInterval(result.Value, result.HalfWidth));

        var table = new TextTable(["the network's", .. names], 1);
        table.Add([comparison.Reference.Method, .. values]);
        foreach (var rows in methods)
            table.Add([rows.Key, .. references.Select(reference => ValueAndError(rows, reference.Measure))]);
        return table;
    }

    private static string? ValueAndError(IEnumerable<ErrorRow> rows, Measure measure) =>
        rows.FirstOrDefault(row => row.Measure == measure) is { } found
            ? $"{Digits.Known(found.Value, found.ValueHalfWidth)} ({Comparison.ErrorText(found)})"
            : null;
}
