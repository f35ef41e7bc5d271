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
        foreach (var solution in all)
        {
            foreach (string warning in solution.Warnings)
                terminal.Tell("warning", $"{solution.Method}: {warning}");
        }

        foreach (string failure in comparison.Failures.Concat(comparison.Gaps))
            terminal.Tell("warning", failure);
    }

    private static void PrintTables(Terminal terminal, Network network, Comparison comparison)
    {
        if (network.Name is not null)
            terminal.Say(network.Name);
        terminal.Say($"Reference: {SolutionView.Describe(comparison.Reference)}");
        terminal.Say();
        if (comparison.Others.Count == 0)
            terminal.Say("No other method applies; sojourn methods MODEL says why.");
        var bestFirst = comparison.Rows.GroupBy(row => row.Method).OrderBy(rows => rows.Average(Size)).ToArray();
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
            var worst = rows.MaxBy(Size)!;
            var kind = comparison.Others.First(solution => solution.Method == rows.Key).Kind;
            string worstFigure = Error(worst) == "0%" ? "" : worst.Measure.ToString();
            string meanError = Digits.Percent(rows.Average(Size), rows.Average(Noise));
            table.Add(rows.Key, Keyword.Of(kind), worstFigure, meanError, Error(worst));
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
            ? $"{Digits.Known(found.Value, found.ValueHalfWidth)} ({Error(found)})"
            : null;

    private static double Size(ErrorRow row) => Math.Abs(row.RelativeError);

    private static double Noise(ErrorRow row) => row.Noise / Math.Abs(row.ReferenceValue);

    private static string Error(ErrorRow row) => Digits.Percent(row.RelativeError, Noise(row), signed: true);
}
