using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints a fit: the ranking, the findings, and the lines to paste.</summary>
internal static class FitView
{
    private const int LinesShown = 3;

    public static void Print(Terminal terminal, OutputFormat format, LogFit result, string? folder)
    {
        var findings = new FitFindings(result);
        if (format == OutputFormat.Table)
            PrintForReading(terminal, result, findings.Summary(), folder);
        else
            terminal.Output.Write(format == OutputFormat.Csv ? result.ToCsv() : result.ToJson(folder));

        foreach (string note in findings.Notes())
            terminal.Tell("note", note);
        if (format == OutputFormat.Csv && result.Advice != FitAdvice.Distribution)
            terminal.Tell("warning", $"{string.Join(' ', result.Findings)} The other formats have the lines.");
        foreach (string warning in result.Warnings)
            terminal.Tell("warning", warning);
        if (folder is null && format != OutputFormat.Csv && result.Paste.NeedsTable)
            terminal.Tell("warning", FitLines.TableIsMissing);
    }

    private static void PrintForReading(Terminal terminal, LogFit result, string summary, string? folder)
    {
        terminal.Say(summary);
        terminal.Say();
        var table = new TextTable(FitTables.ReadableColumns, textColumns: 2);
        foreach (string[] row in FitTables.ReadableRows(result))
            table.Add(row);
        table.Print(terminal);
        terminal.Say();
        var first = result.Fits.Take(LinesShown).ToArray();
        int width = first.Max(fit => fit.Name.Length);
        foreach (var fit in first)
            terminal.Say($"{fit.Name.PadRight(width)}  {fit.Line}");
        terminal.Say();
        foreach (string finding in result.Findings)
            terminal.Say(finding);
        terminal.Say();
        foreach (string line in result.Lines(folder).Split('\n'))
            terminal.Say(line);
    }
}
