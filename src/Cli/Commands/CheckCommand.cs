using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var paths = new Argument<string[]>("experiment")
        {
            Description = "Experiment files, folders of them, or papers' names",
            Arity = ArgumentArity.OneOrMore,
        };
        var baseline = new Option<string>("--baseline")
        {
            Description = "Stored results: analytic values must not drift from them, nor errors grow",
            HelpName = "dir",
        };
        var junit = new Option<string>("--junit")
        {
            Description = "Also writes the verdicts as JUnit XML",
            HelpName = "file",
        };
        var output = new Option<string>("--out")
        {
            Description = "Also writes the tables, and keeps the simulations for the next check",
            HelpName = "dir",
        };
        var command = new Command(
            "check",
            "Holds methods to their limits and to a baseline; exit status 1 names the cases that fail"
        )
        {
            paths,
            baseline,
            junit,
            output,
            shared.Set,
            shared.Quick,
            shared.Precision,
            shared.Seed,
            shared.Engine,
            shared.Threads,
            shared.AllowCommands,
            shared.Format,
        };
        command.SetAction(parsed =>
        {
            ExperimentResult Run(Experiment experiment, RunOptions options) =>
                terminal.WithProgress(experiment.Name, progress =>
                    experiment.Run(options with { Progress = progress })
                );

            Experiment[] experiments = [.. parsed.Values(paths).Select(path => shared.LoadExperiment(parsed, path))];
            var options = shared.ForRun(parsed, terminal) with { OutputFolder = parsed.GetValue(output) };
            var suites = Gate.Check(experiments, parsed.GetValue(baseline), options, Run);
            GateView.Print(terminal, parsed.GetValue(shared.Format), suites);
            if (parsed.GetValue(junit) is string file)
                AtomicFile.Write(file, JUnit.ToXml(suites));
            bool anyFails = suites.SelectMany(suite => suite.Verdicts).Any(verdict => verdict.ProblemCount > 0);
            return anyFails ? Tool.CheckFailed : Tool.Done;
        });
        return command;
    }
}
