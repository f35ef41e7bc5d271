using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints one screen for several papers.</summary>
internal static class OverviewView
{
    public static void Print(Terminal terminal, OutputFormat format, IReadOnlyList<ExperimentResult> papers)
    {
        if (format != OutputFormat.Table)
        {
            ResultView.PrintData(terminal, format, "summary", ["paper", .. SummaryTable.Header], Cells(papers));
            return;
        }

        Errors(papers).Print(terminal);
        LikeForLikeView.Print(terminal, "paper", papers.Select(paper => (paper.Experiment.Name, Headline(paper))));
        terminal.Say();
        PrintedValues(papers).Print(terminal);
        terminal.Say();
        Claims(papers).Print(terminal);
    }

    private static IEnumerable<object?[]> Cells(IReadOnlyList<ExperimentResult> papers)
    {
        foreach (var paper in papers)
        {
            foreach (var summary in paper.Summaries)
                yield return [paper.Experiment.Name, .. SummaryTable.ToCells(summary)];
        }
    }

    private static TextTable Errors(IReadOnlyList<ExperimentResult> papers)
    {
        string[] figures = ["values", "mean error", "worst error", "own reference", "time a case"];
        var table = new TextTable(["paper", "method", "metric", .. figures], 3);
        foreach (var paper in papers)
        {
            foreach (var (index, whole) in Headline(paper).Index())
            {
                var line = whole.Independent();
                table.Add(
                    index == 0 ? paper.Experiment.Name : "",
                    line.Method,
                    line.MetricName.ToString(),
                    $"{line.Count}",
                    line.Percent(line.MeanRelativeError),
                    line.Percent(line.MaxRelativeError),
                    whole.OwnReference > 0 ? $"{whole.OwnReference}" : "",
                    LikeForLikeView.Time(whole)
                );
            }
        }

        return table;
    }

    private static IEnumerable<ErrorSummary> Headline(ExperimentResult paper)
    {
        var byExperiment = paper.Summaries.ToLookup(summary => summary.Experiment);
        return paper
            .Experiment.Parts.SelectMany(part => ErrorSummary.Headline([.. byExperiment[part.Name]], part.Headline))
            .GroupBy(summary => (summary.Method, summary.MetricName))
            .Select(ErrorSummary.Pool);
    }

    private static TextTable PrintedValues(IReadOnlyList<ExperimentResult> papers)
    {
        var table = new TextTable(["paper", "printed values reproduced", "differ", "unavailable"], 1);
        foreach (var paper in papers)
        {
            int Printed(PrintedVerdict verdict) => paper.Published.Count(value => value.Verdict == verdict);
            int printedInAll = paper.Published.Count();
            table.Add(
                paper.Experiment.Name,
                printedInAll > 0 ? $"{Printed(PrintedVerdict.Reproduced)} of {printedInAll}" : "none printed",
                $"{Printed(PrintedVerdict.Differs)}",
                $"{Printed(PrintedVerdict.Unavailable)}"
            );
        }

        return table;
    }

    private static TextTable Claims(IReadOnlyList<ExperimentResult> papers)
    {
        var table = new TextTable(["paper", "tested", "hold", "fail", "inconclusive"], 2);
        void Add(string name, IEnumerable<ClaimResult> claims)
        {
            foreach (var (index, alike) in ClaimBases.Apart(claims, claim => claim.Basis).Index())
            {
                var counts = Enum.GetValues<ClaimVerdict>()
                    .Select(verdict => alike.Count(claim => claim.Verdict == verdict));
                table.Add([index == 0 ? name : "", alike.Key, .. counts.Select(count => $"{count}")]);
            }
        }

        foreach (var paper in papers)
            Add(paper.Experiment.Name, paper.Claims);
        if (papers.Count > 1)
            Add("all", papers.SelectMany(paper => paper.Claims));
        return table;
    }
}
