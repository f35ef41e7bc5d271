using System.Text;

namespace Sojourn.Reporting;

/// <summary>Tables for LaTeX, with booktabs.</summary>
internal static class Latex
{
    public static string Table(string caption, ReportTable table)
    {
        string alignment = string.Concat(table.IsNumeric.Select(numeric => numeric ? 'r' : 'l'));
        var text = new StringBuilder("\\begin{table}\n  \\centering\\footnotesize\n");
        text.Append("  \\caption{").Append(Escape(caption)).Append("}\n");
        text.Append("  \\begin{tabular}{").Append(alignment).Append("}\n    \\toprule\n");
        text.Append(Line(table.Header.Select(Heading))).Append("    \\midrule\n");
        foreach (var row in table.Rows)
            text.Append(Line(row.Select(Of)));
        return text.Append("    \\bottomrule\n  \\end{tabular}\n\\end{table}\n").ToString();
    }

    public static string Escape(string text) => string.Concat(text.Select(Escape));

    private static string Line(IEnumerable<string> cells) => $"    {string.Join(" & ", cells)} \\\\\n";

    /// <summary>A heading of several words is stacked, which keeps its column narrow.</summary>
    private static string Heading(string name)
    {
        string[] words = Escape(name).Split(' ');
        return words is [string only] ? only : $"\\shortstack[r]{{{string.Join("\\\\", words)}}}";
    }

    private static string Of(Cell cell) =>
        cell.Number is null ? Escape(cell.Text) : Escape(cell.Text).Replace("-", "$-$", StringComparison.Ordinal);

    /// <summary>A bracket or a star is braced, or it would be an argument of the line break before it.</summary>
    private static string Escape(char letter) =>
        letter switch
        {
            '\\' => "\\textbackslash{}",
            '~' => "\\textasciitilde{}",
            '^' => "\\textasciicircum{}",
            '<' => "\\textless{}",
            '>' => "\\textgreater{}",
            '|' => "\\textbar{}",
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '[' or ']' or '*' or '`' => $"{{{letter}}}",
            _ => char.IsControl(letter) ? " " : letter.ToString(),
        };
}
