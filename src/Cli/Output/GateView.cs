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
        Check[] checks =
        [
            .. suites.SelectMany(suite => suite.Verdicts.Select(verdict => new Check(suite.Name, verdict))),
        ];
        foreach (var check in checks)
        {
            foreach (string doubt in check.Verdict.Doubts.Take(MaxDoubtsShown))
                terminal.Tell("warning", $"{check.Place}: {check.Verdict.Name}: {doubt}");
        }

        string[] header = ["experiment", "check", "verdict", "compared", "problems"];
        if (format == OutputFormat.Table)
            PrintFailures(terminal, checks);
        else
            ResultView.PrintData(terminal, format, "checks", header, checks.Select(Cells));
    }

    private static object?[] Cells(Check check)
    {
        string problems = string.Join('\n', check.Verdict.Problems);
        return [check.Place, check.Verdict.Name, check.Fails ? "fails" : "passes", check.Verdict.Compared, problems];
    }

    private static void PrintFailures(Terminal terminal, Check[] checks)
    {
        foreach (var check in checks.Where(check => check.Fails))
        {
            terminal.Say($"FAILED {check.Place}: {check.Verdict.Name}");
            foreach (string problem in check.Verdict.Problems)
                terminal.Say($"  {problem}");
        }

        int passed = checks.Count(check => !check.Fails);
        long compared = checks.Sum(check => check.Verdict.Compared);
        terminal.Say($"{passed} of {checks.Length} checks pass, over {compared} comparisons");
    }

    private sealed record Check(string Suite, Verdict Verdict)
    {
        public string Place => Suite == Verdict.Experiment ? Suite : $"{Suite}/{Verdict.Experiment}";

        public bool Fails => Verdict.ProblemCount > 0;
    }
}
