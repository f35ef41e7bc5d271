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
        int[] shown =
        [
            .. Enumerable.Range(0, rows[0].Length).Where(column => rows.Skip(1).Any(row => row[column].Length > 0)),
        ];
        int[] widths = [.. shown.Select(column => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            terminal.Output.WriteLine(
                string.Join(
                        "  ",
                        shown.Select(
                            (column, place) =>
                                column < textColumns
                                    ? row[column].PadRight(widths[place])
                                    : row[column].PadLeft(widths[place])
                        )
                    )
                    .TrimEnd()
            );
            if (row == rows[0])
                terminal.Output.WriteLine(string.Join("  ", widths.Select(width => new string('-', width))));
        }
    }
}
