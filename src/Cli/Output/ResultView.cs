using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints what runs of experiments found.</summary>
internal static class ResultView
{
    public static void PrintSummaries(Terminal terminal, OutputFormat format, ExperimentResult result)
    {
        var cells = result.Summaries.Select(SummaryTable.ToCells);
        if (format == OutputFormat.Table)
        {
            PrintSummaryTable(terminal, result);
            PrintFindings(terminal, result);
        }
        else
        {
            PrintData(terminal, format, "summary", SummaryTable.Header, cells);
        }

        WarnOfFailures(terminal, result);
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
        if (result.Effort is not { } effort || effort.Resumed + effort.Reused == 0)
            return;
        string resumed = $"resumed {effort.Resumed} of {effort.Cases} cases";
        string simulated = $"reused {effort.Reused} stored simulations, and ran {effort.Simulations}";
        terminal.Tell("note", $"{result.Experiment.Name}: {resumed}, {simulated}");
    }

    private static void WarnOfFailures(Terminal terminal, ExperimentResult result)
    {
        foreach (var summary in result.Summaries.Where(summary => summary is { Group: "", Failures: > 0 }))
        {
            string failed = $"{summary.Method} has {summary.Failures} failed rows of {summary.MetricName}";
            terminal.Tell("warning", $"{summary.Experiment}: {failed}; the first: {summary.FirstFailure}");
        }
    }

    private static void PrintSummaryTable(Terminal terminal, ExperimentResult result)
    {
        bool several = result.Experiment.Parts.Count > 1;
        string[] names = ["experiment", "metric", "method", "group"];
        string[] errors = ["mean error", "95th percentile", "worst error", "bias"];
        string[] counts = ["coverage", "failures", "own reference"];
        var table = new TextTable([.. names, "values", .. errors, "worst case", .. counts], names.Length);
        foreach (var whole in result.Summaries)
        {
            var summary = whole.Independent();
            table.Add(
                several ? summary.Experiment : "",
                summary.MetricName.ToString(),
                summary.Method,
                summary.Group,
                $"{summary.Count}",
                summary.Percent(summary.MeanRelativeError),
                summary.Percent(summary.Percentiles[2]),
                summary.Percent(summary.MaxRelativeError),
                summary.Percent(summary.Bias, signed: true),
                summary.WorstCase,
                summary.Method == Simulation.Simulator.Name ? Digits.Percent(summary.Coverage) : "",
                summary.Failures > 0 ? $"{summary.Failures}" : "",
                whole.OwnReference > 0 ? $"{whole.OwnReference}" : ""
            );
        }

        if (!several)
            terminal.Say(result.Experiment.Parts[0].Title);
        table.Print(terminal);
        var parts = result.Summaries.GroupBy(summary => summary.Experiment);
        LikeForLikeView.Print(
            terminal,
            "experiment",
            parts.Select(part => (several ? part.Key : "", part.AsEnumerable()))
        );
    }

    private static string Describe(ClaimResult claim)
    {
        string measured = Digits.Significant(claim.Measured.Value, 3);
        return $"{Keyword.Of(claim.Verdict)}: {claim.Claim} (stated {claim.Stated}, measured {measured})";
    }

    private static void PrintFindings(Terminal terminal, ExperimentResult result)
    {
        if (result.Claims.Any() || result.Published.Any())
            terminal.Say();
        bool statesBases = result.Claims.Any(claim => claim.Basis is not null);
        foreach (var alike in ClaimBases.Apart(result.Claims, claim => claim.Basis))
        {
            if (statesBases)
                terminal.Say(
                    $"{alike.Key}: {alike.Count(claim => claim.Verdict == ClaimVerdict.Holds)} of {alike.Count()} hold"
                );
            foreach (var claim in alike)
                terminal.Say((statesBases ? "  " : "") + Describe(claim));
        }

        if (!result.Published.Any())
            return;
        var counts = Enum.GetValues<PrintedVerdict>()
            .Select(verdict => (Verdict: verdict, Count: result.Published.Count(value => value.Verdict == verdict)))
            .Where(tally => tally.Count > 0)
            .Select(tally => $"{tally.Count} {Keyword.Of(tally.Verdict)}");
        terminal.Say($"printed values: {string.Join(", ", counts)}");
    }
}
