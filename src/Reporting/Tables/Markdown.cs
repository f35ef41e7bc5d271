namespace Sojourn.Reporting;

/// <summary>Tables for Markdown.</summary>
internal static class Markdown
{
    public static string Table(string caption, ReportTable table)
    {
        string header = Line(table.Header.Select(Escape));
        string alignment = Line(table.IsNumeric.Select(numeric => numeric ? "---:" : "---"));
        string body = string.Concat(table.Rows.Select(row => Line(row.Select(cell => Escape(cell.Text)))));
        return $"## {Escape(caption)}\n\n{header}{alignment}{body}";
    }

    public static string Escape(string text) => string.Concat(text.Select(Escape));

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";

    private static string Escape(char letter) =>
        letter switch
        {
            '<' => "&lt;",
            '>' => "&gt;",
            '&' => "&amp;",
            '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '#' or '!' or '~' or '$' or '@' => $"\\{letter}",
            _ => char.IsControl(letter) ? " " : letter.ToString(),
        };
}
