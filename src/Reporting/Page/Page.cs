using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Unicode;
using Fluid;
using Sojourn.Formats;
using Sojourn.Validation;
using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>Fills the page's template. Every value is HTML-encoded, except the figures, which are XML built from elements.</summary>
internal static class Page
{
    private const int MaxRowsListed = 300;

    public static string Render(IReadOnlyList<StoredStudy> studies, IReadOnlyDictionary<StoredStudy, Figure[]> figures)
    {
        var ids = studies.Index().ToDictionary(study => study.Item, study => $"study-{study.Index + 1}");
        string script = Resource("report.js");
        var page = new View
        {
            ["title"] = studies is [{ Name: "", Experiments: [var only] }]
                ? only.Title
                : "How wrong the approximations are",
            ["overview"] = studies.Count > 1 ? Of(Tables.Overview(studies, study => ids[study])) : null,
            ["tally"] = studies.Count > 1 ? Of(Tables.Tally(studies, study => ids[study])) : null,
            ["studies"] = studies.Select(study => Of(study, ids[study], figures[study])).ToArray(),
            ["style"] = Resource("report.css"),
            ["script"] = script,
            ["script_digest"] = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
        };
        var context = new TemplateContext().SetValue("page", page);
        return new FluidParser(new FluidParserOptions { AllowFunctions = true })
            .Parse(Resource("report.liquid"))
            .Render(context, HtmlEncoder.Create(UnicodeRanges.All));
    }

    private static View Of(StoredStudy study, string id, Figure[] figures)
    {
        string Anchor(string experiment) =>
            $"{id}-{study.Experiments.TakeWhile(other => other.Name != experiment).Count() + 1}";
        string folder = study.Name.Length == 0 ? "" : $"./{Uri.EscapeDataString(study.Name)}/";
        string Count(IEnumerable<StoredRow> rows) =>
            string.Join(
                ", ",
                rows.CountBy(row => row["verdict"])
                    .OrderByDescending(count => count.Value)
                    .Select(count =>
                        $"{count.Value} {(count.Value > 1 && count.Key is "holds" or "fails" or "differs" ? count.Key[..^1] : count.Key)}"
                    )
            );
        return new View
        {
            ["id"] = id,
            ["name"] = study.Name,
            ["folder"] = folder,
            ["sources"] = study
                .Experiments.Select(experiment => experiment.Source)
                .Where(source => source.Length > 0)
                .Distinct()
                .ToArray(),
            ["methods"] = Of(Tables.Methods(study, Anchor)),
            ["claims"] = Of(Tables.Claims(study, Anchor)),
            ["claim_count"] = Count(study.Claims.Select(claim => claim.Claim)),
            ["differences"] = Of(Tables.Differences(study)),
            ["printed"] = Of(Tables.Printed(study.Published)),
            ["printed_count"] = Count(study.Published),
            ["experiments"] = study
                .Experiments.Select(experiment =>
                    Of(
                        experiment,
                        Anchor(experiment.Name),
                        folder,
                        [.. figures.Where(figure => figure.Experiment == experiment.Name)]
                    )
                )
                .ToArray(),
        };
    }

    private static View Of(StoredExperiment experiment, string id, string folder, Figure[] figures)
    {
        bool whole = experiment.Stride == 1 && experiment.Rows.Length <= MaxRowsListed;
        View[] Drawn(bool diagrams) =>
            [
                .. figures
                    .Where(figure => figure.IsDiagram == diagrams)
                    .Select(figure => new View
                    {
                        ["svg"] = Svg.Inline(figure.Svg),
                        ["caption"] = figure.Caption,
                        ["file"] = $"{folder}{Figure.Folder}/{figure.File}",
                    }),
            ];
        return new View
        {
            ["id"] = id,
            ["title"] = experiment.Title,
            ["description"] = experiment.Description,
            ["sampled"] =
                experiment.Stride > 1
                    ? $"The figures show about one case in {experiment.Stride}. The summary is of all cases."
                    : "",
            ["summary"] = Of(Tables.Summary(experiment)),
            ["coefficients"] = Of(Tables.Coefficients(experiment)),
            ["diagrams"] = Drawn(diagrams: true),
            ["figures"] = Drawn(diagrams: false),
            ["rows_title"] = whole
                ? $"All {experiment.Rows.Length} values"
                : $"The {experiment.Worst.Length} worst values",
            ["rows"] = Of(Tables.Rows(experiment, whole ? experiment.Rows : experiment.Worst)),
        };
    }

    private static View? Of(Table table) =>
        table.Rows.Count == 0
            ? null
            : new View
            {
                ["header"] = table
                    .Header.Select(
                        (name, column) => new View { ["text"] = name, ["numeric"] = table.IsNumeric[column] }
                    )
                    .ToArray(),
                ["rows"] = table
                    .Rows.Select(row =>
                        row.Select(
                                (cell, column) =>
                                    new View
                                    {
                                        ["text"] = cell.Text,
                                        ["number"] = table.IsNumeric[column]
                                            ? cell.Number is double number && double.IsFinite(number)
                                                ? Digits.Significant(number, 7)
                                                : ""
                                            : null,
                                        ["prose"] = cell.Text.Length > 40,
                                        ["link"] = cell.Link,
                                        ["verdict"] = cell.Verdict,
                                    }
                            )
                            .ToArray()
                    )
                    .ToArray(),
            };

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
