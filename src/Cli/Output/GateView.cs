using Sojourn.Validation;

namespace Sojourn.Cli;

/// <summary>Prints the gate's verdicts.</summary>
internal static class GateView
{
    private const int MaxDoubtsShown = 3;

    public static void Print(
        Terminal terminal,
        OutputFormat format,
        IReadOnlyList<(string Name, Verdict[] Verdicts)> suites
    )
    {
        var verdicts = suites
            .SelectMany(suite =>
                suite.Verdicts.Select(verdict =>
                    (
                        Place: suite.Name == verdict.Experiment ? suite.Name : $"{suite.Name}/{verdict.Experiment}",
                        Verdict: verdict
                    )
                )
            )
            .ToArray();
        foreach (var (place, verdict) in verdicts)
        {
            foreach (string doubt in verdict.Doubts.Take(MaxDoubtsShown))
                terminal.Tell("warning", $"{place}: {verdict.Name}: {doubt}");
        }

        if (format != OutputFormat.Table)
        {
            ResultView.PrintData(
                terminal,
                format,
                "checks",
                ["experiment", "check", "verdict", "compared", "problems"],
                verdicts.Select(entry =>
                    new object?[]
                    {
                        entry.Place,
                        entry.Verdict.Name,
                        entry.Verdict.ProblemCount > 0 ? "fails" : "passes",
                        entry.Verdict.Compared,
                        string.Join('\n', entry.Verdict.Problems),
                    }
                )
            );
            return;
        }

        var failed = verdicts.Where(entry => entry.Verdict.ProblemCount > 0).ToArray();
        foreach (var (place, verdict) in failed)
        {
            terminal.Say($"FAILED {place}: {verdict.Name}");
            foreach (string problem in verdict.Problems)
                terminal.Say($"  {problem}");
        }

        terminal.Say(
            $"{verdicts.Length - failed.Length} of {verdicts.Length} checks pass, over {verdicts.Sum(entry => entry.Verdict.Compared)} comparisons"
        );
    }
}
