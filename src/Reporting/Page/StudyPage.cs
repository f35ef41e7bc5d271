using View = System.Collections.Generic.Dictionary<string, object?>;

namespace Sojourn.Reporting;

/// <summary>A study with its overview, and the figures of its experiments.</summary>
internal sealed record DrawnStudy(StoredStudy Study, StudyOverview Overview, Figure[] Figures);

/// <summary>Gathers what report.liquid shows of one or more studies.</summary>
internal static class StudyPage
{
    private const int MaxRowsListed = 300;

    public static string Render(IReadOnlyList<DrawnStudy> drawn)
    {
        StoredStudy[] studies = [.. drawn.Select(entry => entry.Study)];
        string Id(StoredStudy study) => $"study-{Array.IndexOf(studies, study) + 1}";
        bool isAlone = studies.Length == 1;
        var leading = (
            from entry in drawn
            from panel in entry.Overview.Panels
            where isAlone || panel.ShowsNewMethod
            select (Panel: panel, Folder: FolderOf(entry.Study))
        ).ToArray();
        StudyOverview[] overviews = [.. drawn.Select(entry => entry.Overview)];
        bool isSampled = studies.SelectMany(study => study.Experiments).Any(experiment => experiment.Stride > 1);
        var page = new View
        {
            ["title"] = studies is [{ Name: "", Experiments: [var only] }]
                ? only.Title
                : "How wrong the approximations are",
            ["sections"] = Sections(studies, Id).ToArray(),
            ["is_alone"] = isAlone,
            ["is_search"] = studies.Any(study => study.Experiments.Any(part => part.Searched.Length > 0)),
            ["finding"] = Of(isAlone ? overviews[0].Finding : Finding.OfStudies(overviews)),
            ["panels"] = leading.Select(lead => Page.Of(lead.Panel.Figure, lead.Folder)).ToArray(),
            ["key"] = ErrorStrips.Key + (isSampled ? " The ticks are of a sample of the cases, and the worst." : ""),
            ["claim_tally"] = isAlone ? null : Page.Of(FindingTables.ClaimTally(studies, Id)),
            ["printed_tally"] = isAlone ? null : Page.Of(FindingTables.PrintedTally(studies, Id)),
            ["has_own_reference"] = studies.Any(HasOwnReference),
            ["studies"] = drawn.Select(entry => Of(entry, Id(entry.Study), isAlone)).ToArray(),
        };
        return Page.Render("report.liquid", page);
    }

    /// <summary>The studies, or the experiments of a single study.</summary>
    private static IEnumerable<View> Sections(StoredStudy[] studies, Func<StoredStudy, string> id)
    {
        yield return Page.Section("finding", "Finding");
        foreach (var study in studies)
            yield return Page.Section(id(study), studies.Length > 1 ? study.Name : "Summary");
        if (studies is not [var only])
            yield break;
        foreach (var (place, experiment) in only.Experiments.Index())
            yield return Page.Section(
                $"{id(only)}-{place + 1}",
                only.Experiments.Count > 1 ? experiment.Name : "Figures"
            );
    }

    private static string FolderOf(StoredStudy study) =>
        study.Name.Length == 0 ? "" : $"./{Uri.EscapeDataString(study.Name)}/";

    private static View Of(Finding finding) =>
        new() { ["sentence"] = finding.Sentence, ["cautions"] = finding.Cautions };

    private static View Of(DrawnStudy drawn, string id, bool isAlone)
    {
        var (study, overview, figures) = drawn;
        string Anchor(string experiment) =>
            $"{id}-{study.Experiments.TakeWhile(other => other.Name != experiment).Count() + 1}";
        string folder = FolderOf(study);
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
            ["finding"] = isAlone ? null : Of(overview.Finding),
            ["panels"] = overview
                .Panels.Where(panel => !isAlone && !panel.ShowsNewMethod)
                .Select(panel => Page.Of(panel.Figure, folder))
                .ToArray(),
            ["sources"] = sources.Distinct().ToArray(),
            ["methods"] = Page.Of(StudyTables.Methods(overview.Methods, Anchor)),
            ["like_for_like"] = Page.Of(StudyTables.LikeForLike(study.Headline)),
            ["claims"] = FindingTables.ByBasis(study).Select(alike => Of(alike, Anchor)).ToArray(),
            ["differences"] = Page.Of(FindingTables.Differences(study)),
            ["printed"] = Page.Of(FindingTables.Printed(study.Published)),
            ["printed_count"] = Page.Count(study.Published),
            ["experiments"] = study.Experiments.Select(OfExperiment).ToArray(),
        };
    }

    private static bool HasOwnReference(StoredStudy study) =>
        study.Experiments.SelectMany(experiment => experiment.TellingSummaries).Any(line => line.OwnReference > 0);

    private static View Of(IGrouping<string, StoredClaim> claims, Func<string, string> anchor) =>
        new()
        {
            ["basis"] = char.ToUpperInvariant(claims.Key[0]) + claims.Key[1..],
            ["verdicts"] = Page.Count(claims.Select(entry => entry.Claim)),
            ["table"] = Page.Of(FindingTables.Claims(claims, anchor)),
        };

    private static View Of(StoredExperiment experiment, string id, string folder, Figure[] figures)
    {
        bool whole = experiment.Stride == 1 && experiment.Rows.Length <= MaxRowsListed;
        string sampled = $"The figures show about one case in {experiment.Stride}. The summary is of all cases.";
        var (rows, shared) = ExperimentTables
            .Rows(experiment, whole ? experiment.Rows : experiment.Worst)
            .WithoutRepeats();
        View[] Drawn(bool diagrams) =>
            [.. figures.Where(figure => figure.IsDiagram == diagrams).Select(figure => Page.Of(figure, folder))];
        return new View
        {
            ["id"] = id,
            ["title"] = experiment.Title,
            ["description"] = experiment.Description,
            ["sampled"] = experiment.Stride > 1 ? sampled : "",
            ["summary"] = Page.Of(ExperimentTables.Summary(experiment)),
            ["like_for_like"] = Page.Of(StudyTables.LikeForLike(experiment.Summaries)),
            ["coefficients"] = Page.Of(ExperimentTables.Coefficients(experiment)),
            ["diagrams"] = Drawn(diagrams: true),
            ["figures"] = Drawn(diagrams: false),
            ["rows_title"] = whole
                ? $"All {experiment.Rows.Length} values"
                : $"The {experiment.Worst.Length} worst values",
            ["rows"] = Page.Of(rows),
            ["in_every_row"] = shared,
        };
    }
}
