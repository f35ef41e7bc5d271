namespace Sojourn.Reporting;

/// <summary>Tables for Markdown.</summary>
internal static class Markdown
{
    public static string Table(string caption, Table table)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
        return $"## {Escape(caption)}\n\n{Line(table.Header.Select(Escape))}{Line(table.IsNumeric.Select(numeric => numeric ? "---:" : "---"))}"
            + string.Concat(table.Rows.Select(row => Line(row.Select(cell => Escape(cell.Text)))));
    }

    public static string Escape(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",
                    '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '!' or '~' or '$' or '@' => $"\\{letter}",
                    _ => char.IsControl(letter) ? " " : letter.ToString(),
                }
            )
        );
}
