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
        var shard = TypedOption.Parsed(
            "--shard",
            "Runs only part I of N, counted from 0; sojourn merge joins the parts",
            "I/N",
            ParseShard
        );
        var slurm = TypedOption.Parsed(
            "--slurm",
            "Submits N shards to Slurm, M at a time, and their merge; a second call submits only what is missing",
            "N[%M]",
            ArraySize.Parse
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
            shared.Engine,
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
            string[] forSbatch = parsed.GetValue(sbatch) ?? [];
            if (parsed.GetValue(slurm) is { } size)
            {
                string typed = parsed.GetRequiredValue(path);
                string source = Path.Exists(typed) ? Path.GetFullPath(typed) : experiment.Name;
                string[] arguments = [source, .. Repeated(parsed, shared)];
                var submission = new SlurmSubmission(
                    experiment,
                    options,
                    size,
                    Tool.OwnCommand,
                    arguments,
                    new SbatchOptions(forSbatch)
                );
                submission.Submit().ForEach(terminal.Say);
                return;
            }

            if (forSbatch.Length > 0)
                throw new Model.SojournException("--sbatch goes with --slurm");
            RunHere(terminal, parsed.GetValue(shared.Format), experiment, options);
        });
        return command;
    }

    private static void RunHere(Terminal terminal, OutputFormat format, Experiment experiment, RunOptions options)
    {
        var result = terminal.WithProgress(experiment.Name, progress =>
            experiment.Run(options with { Progress = progress })
        );
        ResultView.TellEffort(terminal, result);
        ResultView.PrintSummaries(terminal, format, result);
        if (options.Shard is { } shard)
            terminal.Tell("note", $"these are only the cases of shard {shard}; sojourn merge joins the shards");
        else
            Finishing.Report(terminal, format, options.OutputFolder!);
    }

    /// <summary>The options that each shard must be given again.</summary>
    private static IEnumerable<string> Repeated(ParseResult parsed, Options shared)
    {
        Option[] kept =
        [
            shared.Set,
            shared.Quick,
            shared.Precision,
            shared.Seed,
            shared.Engine,
            shared.Threads,
            shared.AllowCommands,
        ];
        foreach (var option in kept)
        {
            if (parsed.GetResult(option) is not { Implicit: false } given)
                continue;
            if (given.Tokens.Count == 0)
                yield return option.Name;
            foreach (var token in given.Tokens)
            {
                yield return option.Name;
                yield return token.Value;
            }
        }
    }

    private static Shard ParseShard(string typed)
    {
        var malformed = new FormatException($"I/N, with I from 0 to N-1 and N at most {Shard.MaxShards}");
        if (typed.Split('/') is not [string first, string second])
            throw malformed;
        if (!int.TryParse(first, out int index) || !int.TryParse(second, out int count))
            throw malformed;
        return index >= 0 && index < count && count <= Shard.MaxShards ? new Shard(index, count) : throw malformed;
    }
}
