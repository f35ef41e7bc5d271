using System.CommandLine;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class MergeCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var folders = new Argument<string[]>("dir")
        {
            Description = "The folder of each shard",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the joined results",
            HelpName = "dir",
            Required = true,
        };
        var command = new Command("merge", "Joins the shards of a run into the tables that one run would write")
        {
            folders,
            output,
            shared.Format,
        };
        command.SetAction(parsed =>
        {
            string folder = parsed.GetRequiredValue(output);
            var format = parsed.GetValue(shared.Format);
            var merged = Merger.Merge(parsed.Values(folders), folder, terminal.Cancellation);
            ResultView.PrintSummaries(terminal, format, merged);
            Finishing.Report(terminal, format, folder);
        });
        return command;
    }
}
