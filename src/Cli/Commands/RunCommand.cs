using System.CommandLine;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var path = new Argument<string>("experiment")
        {
            Description = "An experiment file, a folder of them, or a paper's name",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the results. A stopped run resumes from it",
            HelpName = "dir",
            Required = true,
        };
        var shard = Options.Parsed(
            "--shard",
            "Runs only part I of N, counted from 0; sojourn merge joins the parts",
            "I/N",
            ParseShard
        );
        var slurm = Options.Whole(
            "--slurm",
            "Submits this many shards to Slurm, and their merge; a second call submits only what is missing",
            1,
            Shard.MaxShards
        );
        var sbatch = new Option<string[]>("--sbatch")
        {
            Description = "An option for sbatch, such as --sbatch=--time=2:00:00; may be repeated",
            HelpName = "option",
        };
        var command = new Command("run", "Runs an experiment and writes its error tables")
        {
            path,
            output,
            shared.Set,
            shared.Quick,
            shared.Precision,
            shared.Seed,
            shared.Threads,
            shared.AllowCommands,
            shared.Format,
            shard,
            slurm,
            sbatch,
        };
        command.SetAction(parsed =>
        {
            var experiment = shared.LoadExperiment(parsed, parsed.GetRequiredValue(path));
            var options = shared.ForRun(parsed, terminal) with
            {
                OutputFolder = parsed.GetRequiredValue(output),
                Shard = parsed.GetValue(shard),
            };
            if (parsed.GetValue(slurm) is long shards)
            {
                string[] arguments =
                [
                    Path.Exists(parsed.GetRequiredValue(path))
                        ? Path.GetFullPath(parsed.GetRequiredValue(path))
                        : experiment.Name,
                    .. Repeated(parsed, shared),
                ];
                var submission = new SlurmSubmission(
                    experiment,
                    options,
                    (int)shards,
                    Tool.OwnCommand,
                    arguments,
                    parsed.GetValue(sbatch) ?? []
                );
                submission.Submit().ForEach(terminal.Say);
                return;
            }

            if (parsed.GetValue(sbatch) is [_, ..])
                throw new Model.SojournException("--sbatch goes with --slurm");
            var result = terminal.WithProgress(experiment.Name, progress =>
                experiment.Run(options with { Progress = progress })
            );
            ResultView.TellEffort(terminal, result);
            ResultView.PrintSummaries(terminal, parsed.GetValue(shared.Format), result);
            if (options.Shard is null)
                Finishing.Report(terminal, parsed.GetValue(shared.Format), options.OutputFolder);
            else
                terminal.Tell(
                    "note",
                    $"these are only the cases of shard {options.Shard}; sojourn merge joins the shards"
                );
        });
        return command;
    }

    /// <summary>The options that each shard must be given again.</summary>
    private static IEnumerable<string> Repeated(ParseResult parsed, Options shared) =>
        new Option[] { shared.Set, shared.Quick, shared.Precision, shared.Seed, shared.Threads, shared.AllowCommands }
            .Select(parsed.GetResult)
            .Where(given => given is { Implicit: false })
            .SelectMany(given =>
                given!.Tokens.Count == 0
                    ? [given.Option.Name]
                    : given.Tokens.SelectMany(token => new[] { given.Option.Name, token.Value })
            );

    private static Shard ParseShard(string typed) =>
        typed.Split('/') is [string first, string second]
        && int.TryParse(first, out int index)
        && int.TryParse(second, out int count)
        && index >= 0
        && index < count
        && count <= Shard.MaxShards
            ? new Shard(index, count)
            : throw new FormatException($"I/N, with I from 0 to N-1 and N at most {Shard.MaxShards}");
}
