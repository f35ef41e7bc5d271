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
        foreach (
            string warning in all.SelectMany(solution =>
                    solution.Warnings.Select(warning => $"{solution.Method}: {warning}")
                )
                .Concat(comparison.Failures)
        )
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

        var ranking = new TextTable(["method", "kind", "worst figure", "mean error", "worst error"], 3);
        var ranked = comparison.Rows.GroupBy(row => row.Method).OrderBy(rows => rows.Average(Size)).ToArray();
        foreach (var rows in ranked)
        {
            var worst = rows.MaxBy(Size)!;
            string kind = Keyword.Of(comparison.Others.First(solution => solution.Method == rows.Key).Kind);
            ranking.Add(
                rows.Key,
                kind,
                Error(worst) == "0%" ? "" : worst.Measure.ToString(),
                Digits.Percent(rows.Average(Size), rows.Average(Noise)),
                Error(worst)
            );
        }

        ranking.Print(terminal);
        var whole = comparison
            .Reference.Results.Where(result =>
                result.Measure is { Station: null, Class: null } && comparison.Compares(result)
            )
            .ToArray();
        var details = new TextTable(["the network's", .. whole.Select(result => Keyword.Of(result.Measure.Metric))], 1);
        details.Add([
            comparison.Reference.Method,
            .. whole.Select(result => Digits.WithInterval(result.Value, result.HalfWidth)),
        ]);
        foreach (var rows in ranked)
            details.Add([
                rows.Key,
                .. whole.Select(result =>
                    rows.Where(row => row.Measure == result.Measure)
                        .Select(row => $"{Digits.Known(row.Value, row.ValueHalfWidth)} ({Error(row)})")
                        .FirstOrDefault()
                ),
            ]);
        terminal.Say();
        details.Print(terminal);
        terminal.Say();
        terminal.Say("Every station's figures are in --format csv.");
    }

    private static double Size(ErrorRow row) => Math.Abs(row.RelativeError);

    private static double Noise(ErrorRow row) => row.Noise / Math.Abs(row.ReferenceValue);

    private static string Error(ErrorRow row) => Digits.Percent(row.RelativeError, Noise(row), signed: true);
}
