using System.Text;

namespace Sojourn.Reporting;

/// <summary>Tables for LaTeX, with booktabs.</summary>
internal static class Latex
{
    public static string Table(string caption, ReportTable table)
    {
        string alignment = string.Concat(table.IsNumeric.Select(numeric => numeric ? 'r' : 'l'));
        var text = new StringBuilder(Caption(caption));
        text.Append("  \\begin{tabular}{").Append(alignment).Append("}\n    \\toprule\n");
        text.Append(Line(table.Header.Select(Heading))).Append("    \\midrule\n");
        var cells = table.Rows.SelectMany(row => row);
        List<string> notes = [.. cells.Where(cell => cell.IsFootnote).Select(cell => cell.Text).Distinct()];
        foreach (var row in table.Rows)
            text.Append(Line(row.Select(cell => cell.IsFootnote ? $"({notes.IndexOf(cell.Text) + 1})" : Of(cell))));
        string body = text.Append("    \\bottomrule\n  \\end{tabular}\n").Append(Footnotes(notes)).ToString();

        // Each table defines what it needs, so that it can be pasted into a paper alone.
        bool needsLetters = body.Contains(LatexText.LetterCommand, StringComparison.Ordinal);
        string definition = needsLetters ? LatexText.LetterDefinition : "";
        return $"\\begin{{table}}\n  \\centering\\footnotesize\n{definition}{body}\\end{{table}}\n";
    }

    private static string Caption(string title)
    {
        string full = LatexText.Escape(title);
        string listed = LatexText.EscapeWithCodes(title);
        return full == listed ? $"  \\caption{{{full}}}\n" : $"  \\caption[{listed}]{{{full}}}\n";
    }

    private static string Footnotes(List<string> notes)
    {
        var lines = notes.Select((note, place) => $"    ({place + 1}) {LatexText.Escape(note)}\\par\n");
        return notes.Count == 0 ? "" : $"  \\par\\smallskip{{\\raggedright\n{string.Concat(lines)}  }}\n";
    }

    private static string Line(IEnumerable<string> cells) => $"    {string.Join(" & ", cells)} \\\\\n";

    /// <summary>A heading of several words is stacked, which keeps its column narrow.</summary>
    private static string Heading(string name)
    {
        string[] words = LatexText.Escape(name).Split(' ');
        return words is [string only] ? only : $"\\shortstack[r]{{{string.Join("\\\\", words)}}}";
    }

    private static string Of(Cell cell)
    {
        string text = LatexText.Escape(cell.Text);
        return cell.Number is null ? text : text.Replace("-", "$-$", StringComparison.Ordinal);
    }
}
