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
            Description =
                "desruelle, maddah-el-taha, suri-sahu-vernon, lee-pollock or rhee-perros [default: all five]; "
                + "or one of the studies breakdowns, forks and patience",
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
            List<ExperimentResult> results = [];
            foreach (var (index, name) in chosen.Index())
            {
                var paper = Papers.Load(name);
                var own = options with { OutputFolder = Path.Combine(folder, name) };
                string label = $"{name} ({index + 1} of {chosen.Length})";
                results.Add(terminal.WithProgress(label, progress => paper.Run(own with { Progress = progress })));
            }

            OverviewView.Print(terminal, parsed.GetValue(shared.Format), results);
            Finishing.Report(terminal, parsed.GetValue(shared.Format), folder);
        });
        return command;
    }
}
