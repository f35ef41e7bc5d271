namespace Sojourn.Reporting;

/// <summary>Tables for LaTeX, with booktabs.</summary>
internal static class Latex
{
    public static string Table(string caption, Table table)
    {
        static string Line(IEnumerable<string> cells) => $"    {string.Join(" & ", cells)} \\\\\n";
        static string Of(Cell cell) =>
            cell.Number is null ? Escape(cell.Text) : Escape(cell.Text).Replace("-", "$-$", StringComparison.Ordinal);
        return "\\begin{table}\n  \\centering\\footnotesize\n"
            + $"  \\caption{{{Escape(caption)}}}\n  \\begin{{tabular}}{{{string.Concat(table.IsNumeric.Select(numeric => numeric ? 'r' : 'l'))}}}\n    \\toprule\n"
            + Line(
                table.Header.Select(name =>
                    name.Contains(' ', StringComparison.Ordinal)
                        ? $"\\shortstack[r]{{{Escape(name).Replace(" ", "\\\\", StringComparison.Ordinal)}}}"
                        : Escape(name)
                )
            )
            + "    \\midrule\n"
            + string.Concat(table.Rows.Select(row => Line(row.Select(Of))))
            + "    \\bottomrule\n  \\end{tabular}\n\\end{table}\n";
    }

    /// <summary>A bracket or a star is braced because it would be read as an argument of the line break before it.</summary>
    public static string Escape(string text) =>
        string.Concat(
            text.Select(letter =>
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
                }
            )
        );
}
