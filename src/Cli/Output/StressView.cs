using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints the worst cases that a search found.</summary>
internal static class StressView
{
    public static void Print(Terminal terminal, OutputFormat format, StressResult result, string folder)
    {
        string[] parameters = [.. result.Finalists.SelectMany(row => row.Parameters.Keys).Distinct()];
        if (result.Failed > 0)
        {
            string failed = $"{result.Failed} of the {result.Tried} cases tried";
            terminal.Tell("warning", $"{failed} gave no value, and could not be ranked");
        }

        if (format != OutputFormat.Table)
        {
            bool withPeriods = result.Finalists.Any(row => row.Measure.Period is not null);
            var cells = result.Finalists.Select(row => ErrorTable.ToCells(row, parameters, withPeriods));
            ResultView.PrintData(terminal, format, "finalists", ErrorTable.Header(parameters, withPeriods), cells);
            return;
        }

        terminal.Say($"The worst of {result.Tried} cases for {result.Finalists[0].Method}, each confirmed:");
        var table = new TextTable(
            ["measure", "reference", .. parameters, "value", "reference value", "deviation", "error"],
            2
        );
        foreach (var row in result.Finalists)
        {
            table.Add([
                row.Measure.ToString(),
                row.Reference,
                .. parameters.Select(row.Parameters.GetValueOrDefault),
                Digits.Known(row.Value, row.ValueHalfWidth),
                Digits.WithInterval(row.ReferenceValue, row.ReferenceHalfWidth),
                Digits.Known(row.Deviation, row.Noise),
                Digits.Percent(row.RelativeError, row.Noise / Math.Abs(row.ReferenceValue), signed: true),
            ]);
        }

        table.Print(terminal);
        terminal.Say($"The model of the first is {Path.Combine(folder, Stress.WorstModel)}");
    }
}
