using System.CommandLine;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class ReproduceCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var papers = new Argument<string[]>("paper")
        {
            Description = "desruelle, maddah-el-taha, suri-sahu-vernon, lee-pollock or rhee-perros [default: all]",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results",
            HelpName = "dir",
            DefaultValueFactory = _ => "sojourn-results",
        };
        var command = new Command(
            "reproduce",
            "Replays the papers: their errors, their printed values and their claims"
        )
        {
            papers,
            output,
            shared.Quick,
            shared.Precision,
            shared.Seed,
            shared.Threads,
            shared.Format,
        };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(output);
            string[] chosen = parsed.Values(papers) is { Length: > 0 } typed
                ? [.. typed.Select(Papers.Need).Distinct()]
                : [.. Papers.Names];
            var options = shared.ForRun(parsed, terminal);
            ExperimentResult[] results =
            [
                .. chosen.Select(
                    (paper, index) =>
                        terminal.WithProgress($"{paper} ({index + 1} of {chosen.Length})", progress =>
                            Papers
                                .Load(paper)
                                .Run(options with { OutputFolder = Path.Combine(folder, paper), Progress = progress })
                        )
                ),
            ];
            ResultView.PrintOverview(terminal, parsed.GetValue(shared.Format), results);
            Finishing.Report(terminal, parsed.GetValue(shared.Format), folder);
        });
        return command;
    }
}
