using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints one screen for several papers.</summary>
internal static class OverviewView
{
    public static void Print(Terminal terminal, OutputFormat format, IReadOnlyList<ExperimentResult> papers)
    {
        if (format != OutputFormat.Table)
        {
            ResultView.PrintData(terminal, format, "summary", ["paper", .. ErrorSummary.Header], Cells(papers));
            return;
        }

        Errors(papers).Print(terminal);
        terminal.Say();
        Findings(papers).Print(terminal);
    }

    private static IEnumerable<object?[]> Cells(IReadOnlyList<ExperimentResult> papers)
    {
        foreach (var paper in papers)
        {
            foreach (var summary in paper.Summaries)
                yield return [paper.Experiment.Name, .. summary.ToCells()];
        }
    }

    private static TextTable Errors(IReadOnlyList<ExperimentResult> papers)
    {
        var table = new TextTable(["paper", "method", "metric", "values", "mean error", "worst error"], 3);
        foreach (var paper in papers)
        {
            foreach (var (index, line) in Headline(paper).Index())
            {
                table.Add(
                    index == 0 ? paper.Experiment.Name : "",
                    line.Method,
                    Keyword.Of(line.Metric),
                    $"{line.Count}",
                    line.Percent(line.MeanRelativeError),
                    line.Percent(line.MaxRelativeError)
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
            .GroupBy(summary => (summary.Method, summary.Metric))
            .Select(ErrorSummary.Pool);
    }

    private static TextTable Findings(IReadOnlyList<ExperimentResult> papers)
    {
        string[] printed = ["printed values reproduced", "differ", "unavailable"];
        var table = new TextTable(["paper", .. printed, "claims that hold", "fail", "inconclusive"], 1);
        foreach (var paper in papers)
        {
            int Printed(PrintedVerdict verdict) => paper.Published.Count(value => value.Verdict == verdict);
            int Claims(ClaimVerdict verdict) => paper.Claims.Count(claim => claim.Verdict == verdict);
            int printedInAll = paper.Published.Count();
            table.Add(
                paper.Experiment.Name,
                printedInAll > 0 ? $"{Printed(PrintedVerdict.Reproduced)} of {printedInAll}" : "none printed",
                $"{Printed(PrintedVerdict.Differs)}",
                $"{Printed(PrintedVerdict.Unavailable)}",
                $"{Claims(ClaimVerdict.Holds)} of {paper.Claims.Count()}",
                $"{Claims(ClaimVerdict.Fails)}",
                $"{Claims(ClaimVerdict.Inconclusive)}"
            );
        }

        return table;
    }
}
