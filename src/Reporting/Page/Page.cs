using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Sojourn.Formats;
using Sojourn.Validation;
using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>Fills a page's template. Every value is HTML-encoded, but for figures, which are built as XML.</summary>
internal static class Page
{
    /// <summary>They make one block, in which each may use what stands before it.</summary>
    private static readonly string[] Scripts = ["page.js", "sorting.js", "switches.js", "pointing.js"];

    /// <summary>An entry of a page's <c>sections</c>, which the navigation bar lists.</summary>
    public static View Section(string id, string title) => new() { ["id"] = id, ["title"] = title };

    /// <summary>Fills the template of a page's body, inside the frame that all pages share.</summary>
    /// <param name="body">The name of a template in this folder. It may call the frame's table() and figure().</param>
    /// <param name="page">What the template calls <c>page</c>. The frame reads its title and its sections.</param>
    public static string Render(string body, View page)
    {
        string script = $"{{\n{string.Join('\n', Scripts.Select(Resource))}}}";
        page["style"] = Resource("report.css");
        page["script"] = script;
        page["script_digest"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var context = new TemplateContext().SetValue("page", page);
        return new FluidParser(new FluidParserOptions { AllowFunctions = true })
            .Parse(Resource("frame.liquid").Replace("{{ body }}\n", Resource(body), StringComparison.Ordinal))
            .Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    /// <summary>The verdicts counted, as in "3 hold, 1 fails".</summary>
    public static string Count(IEnumerable<StoredRow> rows)
    {
        static string Phrase(KeyValuePair<string, int> tally)
        {
            bool isPluralVerb = tally.Value > 1 && tally.Key is "holds" or "fails" or "differs";
            return $"{tally.Value} {(isPluralVerb ? tally.Key[..^1] : tally.Key)}";
        }

        var tallies = rows.CountBy(row => row["verdict"]).OrderByDescending(tally => tally.Value);
        return string.Join(", ", tallies.Select(Phrase));
    }

    /// <summary>A figure, with a link to its file under a folder if it has one.</summary>
    public static View Of(Figure figure, string? folder = null) =>
        new()
        {
            ["svg"] = Svg.Inline(figure.Svg),
            ["caption"] = figure.Caption,
            ["file"] = folder is null ? null : $"{folder}{Figure.Folder}/{figure.File}",
        };

    public static View? Of(ReportTable table)
    {
        if (table.Rows.Count == 0)
            return null;
        var numeric = table.IsNumeric.Index().Where(column => column.Item);
        View Heading(string name, bool isNumeric) => new() { ["text"] = name, ["numeric"] = isNumeric };
        return new View
        {
            ["header"] = table.Header.Zip(table.IsNumeric, Heading).ToArray(),
            ["classes"] = string.Join(' ', numeric.Select(column => $"n{column.Index + 1}")),
            ["rows"] = table.Rows.Select(row => row.Zip(table.IsNumeric, Of).ToArray()).ToArray(),
        };
    }

    private static View Of(Cell cell, bool isNumeric) =>
        new()
        {
            ["text"] = cell.Text,
            ["number"] = isNumeric ? SortKey(cell) : null,
            ["prose"] = cell.Text.Length > 40,
            ["link"] = cell.Link,
            ["verdict"] = cell.Verdict,
        };

    /// <summary>None where sorting.js can read the number from the text, as it can in nearly every cell.</summary>
    private static string? SortKey(Cell cell)
    {
        if (cell.Number is not double number || !double.IsFinite(number))
            return null;
        string first = cell.Text.Split(' ')[0];
        bool isRead = Expression.IsNumber(first.TrimEnd('%').TrimStart('+'), out double read);
        double shown = first.EndsWith('%') ? read / 100 : read;
        return isRead && Math.Abs(shown - number) <= 0.5 * Math.Abs(number) + 1e-8
            ? null
            : Digits.Significant(number, 3);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
