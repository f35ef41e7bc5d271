namespace Sojourn.Reporting;

/// <summary>A cell of a table.</summary>
/// <param name="Text">What is shown.</param>
/// <param name="Number">What it sorts by, if it is a number.</param>
/// <param name="Link">Where it leads in the page.</param>
/// <param name="Verdict">Whether it is a verdict, to be shown as a badge.</param>
internal sealed record Cell(string Text, double? Number = null, string? Link = null, bool Verdict = false)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static Cell Count(long count) => new($"{count}", count);
}

/// <summary>A table to be shown as HTML, LaTeX or Markdown, without the columns that are empty.</summary>
internal sealed class Table
{
    public Table(IReadOnlyList<string> header, IEnumerable<Cell[]> rows)
    {
        Cell[][] all = [.. rows];
        int[] shown =
        [
            .. Enumerable.Range(0, header.Count).Where(column => all.Any(row => row[column].Text.Length > 0)),
        ];
        Header = [.. shown.Select(column => header[column])];
        Rows = [.. all.Select(row => shown.Select(column => row[column]).ToArray())];
        IsNumeric =
        [
            .. shown.Select(column => all.All(row => row[column].Number is not null || row[column].Text.Length == 0)),
        ];
    }

    public IReadOnlyList<string> Header { get; }

    public IReadOnlyList<Cell[]> Rows { get; }

    public IReadOnlyList<bool> IsNumeric { get; }
}
