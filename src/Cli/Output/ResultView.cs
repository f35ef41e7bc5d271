using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints what runs of experiments found.</summary>
internal static class ResultView
{
    public static void PrintSummaries(Terminal terminal, OutputFormat format, ExperimentResult result)
    {
        if (format == OutputFormat.Table)
            PrintSummaryTable(terminal, result);
        else
            PrintData(
                terminal,
                format,
                "summary",
                ErrorSummary.Header,
                result.Summaries.Select(summary => summary.ToCells())
            );
        WarnOfFailures(terminal, result);
    }

    /// <summary>One screen for several papers.</summary>
    public static void PrintOverview(Terminal terminal, OutputFormat format, IReadOnlyList<ExperimentResult> results)
    {
        if (format != OutputFormat.Table)
        {
            PrintData(
                terminal,
                format,
                "summary",
                ["paper", .. ErrorSummary.Header],
                results.SelectMany(result =>
                    result.Summaries.Select(summary => (object?[])[result.Experiment.Name, .. summary.ToCells()])
                )
            );
            return;
        }

        var errors = new TextTable(["paper", "method", "metric", "values", "mean error", "worst error"], 3);
        var findings = new TextTable(
            ["paper", "printed values reproduced", "differ", "unavailable", "claims that hold", "fail", "inconclusive"],
            1
        );
        foreach (var result in results)
        {
            var lines = result.Experiment.Parts.SelectMany(part =>
                ErrorSummary.Headline(
                    [.. result.Summaries.Where(summary => summary.Experiment == part.Name)],
                    part.Headline
                )
            );
            foreach (
                var (index, line) in lines
                    .GroupBy(summary => (summary.Method, summary.Metric))
                    .Select(ErrorSummary.Pool)
                    .Index()
            )
                errors.Add(
                    index == 0 ? result.Experiment.Name : "",
                    line.Method,
                    Keyword.Of(line.Metric),
                    $"{line.Count}",
                    line.Percent(line.MeanRelativeError),
                    line.Percent(line.MaxRelativeError)
                );

            int Printed(PrintedVerdict verdict) => result.Published.Count(value => value.Verdict == verdict);
            int Claims(ClaimVerdict verdict) => result.Claims.Count(claim => claim.Verdict == verdict);
            findings.Add(
                result.Experiment.Name,
                result.Published.Any()
                    ? $"{Printed(PrintedVerdict.Reproduced)} of {result.Published.Count()}"
                    : "none printed",
                $"{Printed(PrintedVerdict.Differs)}",
                $"{Printed(PrintedVerdict.Unavailable)}",
                $"{Claims(ClaimVerdict.Holds)} of {result.Claims.Count()}",
                $"{Claims(ClaimVerdict.Fails)}",
                $"{Claims(ClaimVerdict.Inconclusive)}"
            );
        }

        errors.Print(terminal);
        terminal.Say();
        findings.Print(terminal);
    }

    public static void PrintData(
        Terminal terminal,
        OutputFormat format,
        string name,
        string[] header,
        IEnumerable<object?[]> rows
    ) =>
        terminal.Output.Write(
            format == OutputFormat.Csv
                ? TableWriter.ToText(header, rows)
                : JsonText.Of(json => json.WriteRows(name, header, rows))
        );

    public static void TellEffort(Terminal terminal, ExperimentResult result)
    {
        if (result.Effort is { } effort && effort.Resumed + effort.Reused > 0)
            terminal.Tell(
                "note",
                $"{result.Experiment.Name}: resumed {effort.Resumed} of {effort.Cases} cases, reused {effort.Reused} stored simulations, and ran {effort.Simulations}"
            );
    }

    private static void WarnOfFailures(Terminal terminal, ExperimentResult result)
    {
        foreach (var summary in result.Summaries.Where(summary => summary is { Group: "", Failures: > 0 }))
            terminal.Tell(
                "warning",
                $"{summary.Experiment}: {summary.Method} has {summary.Failures} failed rows of {Keyword.Of(summary.Metric)}; the first: {summary.FirstFailure}"
            );
    }

    private static void PrintSummaryTable(Terminal terminal, ExperimentResult result)
    {
        bool several = result.Experiment.Parts.Count > 1;
        var table = new TextTable(
            [
                "experiment",
                "metric",
                "method",
                "group",
                "values",
                "mean error",
                "95th percentile",
                "worst error",
                "bias",
                "worst case",
                "coverage",
                "failures",
            ],
            4
        );
        foreach (var summary in result.Summaries)
        {
            table.Add(
                several ? summary.Experiment : "",
                Keyword.Of(summary.Metric),
                summary.Method,
                summary.Group,
                $"{summary.Count}",
                summary.Percent(summary.MeanRelativeError),
                summary.Percent(summary.Percentiles[2]),
                summary.Percent(summary.MaxRelativeError),
                summary.Percent(summary.Bias, signed: true),
                summary.WorstCase,
                summary.Method == Simulation.Simulator.Name ? Digits.Percent(summary.Coverage) : "",
                summary.Failures > 0 ? $"{summary.Failures}" : ""
            );
        }

        if (!several)
            terminal.Say(result.Experiment.Parts[0].Title);
        table.Print(terminal);
        if (result.Claims.Any() || result.Published.Any())
            terminal.Say();
        foreach (var claim in result.Claims)
            terminal.Say(
                $"{Keyword.Of(claim.Verdict)}: {claim.Claim} (stated {claim.Stated}, measured {Digits.Significant(claim.Measured.Value, 3)})"
            );
        if (result.Published.Any())
            terminal.Say(
                $"printed values: {string.Join(", ", result.Published.CountBy(value => value.Verdict).OrderBy(count => count.Key).Select(count => $"{count.Value} {Keyword.Of(count.Key)}"))}"
            );
    }
}
