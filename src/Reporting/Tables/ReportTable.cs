namespace Sojourn.Reporting;

/// <summary>A table to be shown as HTML, LaTeX or Markdown, without the columns that are empty.</summary>
internal sealed class ReportTable
{
    public ReportTable(IReadOnlyList<string> header, IEnumerable<Cell[]> rows)
    {
        Cell[][] all = [.. rows];
        bool HasText(int column) => all.Any(row => row[column].Text.Length > 0);
        bool HasOnlyNumbers(int column) => all.All(row => row[column] is { Number: not null } or { Text: "" });

        int[] shown = [.. Enumerable.Range(0, header.Count).Where(HasText)];
        Header = [.. shown.Select(column => header[column])];
        Rows = [.. all.Select(row => shown.Select(column => row[column]).ToArray())];
        IsNumeric = [.. shown.Select(HasOnlyNumbers)];
    }

    public IReadOnlyList<string> Header { get; }

    public IReadOnlyList<Cell[]> Rows { get; }

    public IReadOnlyList<bool> IsNumeric { get; }
}
