using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Sojourn.Formats;
using Sojourn.Validation;
using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>Fills the page's template. Every value is HTML-encoded, but for figures, which are built as XML.</summary>
internal static class Page
{
    private const int MaxRowsListed = 300;

    public static string Render(IReadOnlyList<StoredStudy> studies, IReadOnlyDictionary<StoredStudy, Figure[]> figures)
    {
        var ids = studies.Index().ToDictionary(study => study.Item, study => $"study-{study.Index + 1}");
        var page = new View
        {
            ["title"] = studies is [{ Name: "", Experiments: [var only] }]
                ? only.Title
                : "How wrong the approximations are",
            ["overview"] = studies.Count > 1 ? Of(StudyTables.Overview(studies, study => ids[study])) : null,
            ["claim_tally"] = Of(FindingTables.ClaimTally(studies, study => ids[study])),
            ["printed_tally"] = Of(FindingTables.PrintedTally(studies, study => ids[study])),
            ["has_own_reference"] = studies.Any(HasOwnReference),
            ["studies"] = studies.Select(study => Of(study, ids[study], figures[study])).ToArray(),
        };
        return Render("report.liquid", page);
    }

    /// <summary>An entry of a page's <c>sections</c>, which the navigation bar lists.</summary>
    public static View Section(string id, string title) => new() { ["id"] = id, ["title"] = title };

    /// <summary>Fills the template of a page's body, inside the frame that all pages share.</summary>
    /// <param name="body">The name of a template in this folder. It may call the frame's table() and figure().</param>
    /// <param name="page">What the template calls <c>page</c>. The frame reads its title and its sections.</param>
    public static string Render(string body, View page)
    {
        string script = Resource("report.js");
        page["style"] = Resource("report.css");
        page["script"] = script;
        page["script_digest"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        var context = new TemplateContext().SetValue("page", page);
        return new FluidParser(new FluidParserOptions { AllowFunctions = true })
            .Parse(Resource("frame.liquid").Replace("{{ body }}\n", Resource(body), StringComparison.Ordinal))
            .Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static View Of(StoredStudy study, string id, Figure[] figures)
    {
        string Anchor(string experiment) =>
            $"{id}-{study.Experiments.TakeWhile(other => other.Name != experiment).Count() + 1}";
        string folder = study.Name.Length == 0 ? "" : $"./{Uri.EscapeDataString(study.Name)}/";
        View OfExperiment(StoredExperiment experiment)
        {
            Figure[] own = [.. figures.Where(figure => figure.Experiment == experiment.Name)];
            return Of(experiment, Anchor(experiment.Name), folder, own);
        }

        var sources = study.Experiments.Select(experiment => experiment.Source).Where(source => source.Length > 0);
        return new View
        {
            ["id"] = id,
            ["name"] = study.Name,
            ["folder"] = folder,
            ["sources"] = sources.Distinct().ToArray(),
            ["methods"] = Of(StudyTables.Methods(study, Anchor)),
            ["like_for_like"] = Of(StudyTables.LikeForLike(study.Headline)),
            ["claims"] = FindingTables.ByBasis(study).Select(alike => Of(alike, Anchor)).ToArray(),
            ["differences"] = Of(FindingTables.Differences(study)),
            ["printed"] = Of(FindingTables.Printed(study.Published)),
            ["printed_count"] = Count(study.Published),
            ["experiments"] = study.Experiments.Select(OfExperiment).ToArray(),
        };
    }

    private static bool HasOwnReference(StoredStudy study) =>
        study.Experiments.SelectMany(experiment => experiment.TellingSummaries).Any(line => line.OwnReference > 0);

    private static View Of(IGrouping<string, StoredClaim> claims, Func<string, string> anchor) =>
        new()
        {
            ["basis"] = char.ToUpperInvariant(claims.Key[0]) + claims.Key[1..],
            ["verdicts"] = Count(claims.Select(entry => entry.Claim)),
            ["table"] = Of(FindingTables.Claims(claims, anchor)),
        };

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

    private static View Of(StoredExperiment experiment, string id, string folder, Figure[] figures)
    {
        bool whole = experiment.Stride == 1 && experiment.Rows.Length <= MaxRowsListed;
        string sampled = $"The figures show about one case in {experiment.Stride}. The summary is of all cases.";
        View[] Drawn(bool diagrams) =>
            [.. figures.Where(figure => figure.IsDiagram == diagrams).Select(figure => Of(figure, folder))];
        return new View
        {
            ["id"] = id,
            ["title"] = experiment.Title,
            ["description"] = experiment.Description,
            ["sampled"] = experiment.Stride > 1 ? sampled : "",
            ["summary"] = Of(ExperimentTables.Summary(experiment)),
            ["like_for_like"] = Of(StudyTables.LikeForLike(experiment.Summaries)),
            ["coefficients"] = Of(ExperimentTables.Coefficients(experiment)),
            ["diagrams"] = Drawn(diagrams: true),
            ["figures"] = Drawn(diagrams: false),
            ["rows_title"] = whole
                ? $"All {experiment.Rows.Length} values"
                : $"The {experiment.Worst.Length} worst values",
            ["rows"] = Of(ExperimentTables.Rows(experiment, whole ? experiment.Rows : experiment.Worst)),
        };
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
        View Heading(string name, bool isNumeric) => new() { ["text"] = name, ["numeric"] = isNumeric };
        return new View
        {
            ["header"] = table.Header.Zip(table.IsNumeric, Heading).ToArray(),
            ["rows"] = table.Rows.Select(row => row.Zip(table.IsNumeric, Of).ToArray()).ToArray(),
        };
    }

    private static View Of(Cell cell, bool isNumeric)
    {
        string sortKey = cell.Number is double number && double.IsFinite(number) ? Digits.Significant(number, 7) : "";
        return new View
        {
            ["text"] = cell.Text,
            ["number"] = isNumeric ? sortKey : null,
            ["prose"] = cell.Text.Length > 40,
            ["link"] = cell.Link,
            ["verdict"] = cell.Verdict,
        };
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
