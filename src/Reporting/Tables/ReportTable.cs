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

    /// <summary>The table without the columns of words that are alike in every row, and those as a phrase.</summary>
    public (ReportTable Table, string Shared) WithoutRepeats()
    {
        bool Repeats(int column) =>
            Rows.Count > 2
            && !IsNumeric[column]
            && Header[column] != "method"
            && Rows.All(row => row[column] == Rows[0][column]);
        var columns = Enumerable.Range(0, Header.Count).ToLookup(Repeats);
        var rows = Rows.Select(row => columns[false].Select(column => row[column]).ToArray());
        var shared = columns[true].Select(column => $"{Header[column]}: {Rows[0][column].Text}");
        return (new([.. columns[false].Select(column => Header[column])], rows), string.Join("; ", shared));
    }
}
