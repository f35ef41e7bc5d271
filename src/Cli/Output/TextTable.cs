namespace Sojourn.Cli;

/// <summary>Columns of plain text. Nothing is wrapped or cut, so that a number is never shown in part.</summary>
/// <param name="header">The columns' names.</param>
/// <param name="textColumns">How many columns, from the left, hold text; the others are aligned on the right.</param>
internal sealed class TextTable(IEnumerable<string> header, int textColumns)
{
    private readonly List<string[]> rows =
    [
        [.. header.Select(Terminal.Safe)],
    ];

    public void Add(params IEnumerable<string?> cells) =>
        rows.Add([.. cells.Select(cell => Terminal.Safe(cell ?? ""))]);

    /// <summary>Prints it without the columns that are empty.</summary>
    public void Print(Terminal terminal)
    {
        if (rows.Count == 1)
            return;
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        int[] shown = [.. Enumerable.Range(0, widths.Length).Where(HasContent)];
        void PrintLine(Func<int, string> cellOf) =>
            terminal.Output.WriteLine(string.Join("  ", shown.Select(cellOf)).TrimEnd());
        string Padded(string cell, int column) =>
            column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]);

        PrintLine(column => Padded(rows[0][column], column));
        PrintLine(column => new string('-', widths[column]));
        foreach (string[] row in rows.Skip(1))
            PrintLine(column => Padded(row[column], column));
    }

    private bool HasContent(int column) => rows.Skip(1).Any(row => row[column].Length > 0);
}
