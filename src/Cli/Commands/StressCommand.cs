using System.CommandLine;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class StressCommand
{
    private const int DefaultBudget = 200;

    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var path = new Argument<string>("experiment")
        {
            Description = "An experiment file, whose design gives the ranges to search",
        };
        var method = new Option<string>("--method")
        {
            Description = "The method whose worst case is sought",
            HelpName = "name",
            Required = true,
        };
        var budget = TypedOption.Whole("--budget", $"The most cases to try [default: {DefaultBudget}]", 1, 100_000);
        var metric = new Option<string>("--metric")
        {
            Description = "Counts only the measures of this metric",
            HelpName = "name",
        };
        var absolute = new Option<bool>("--absolute")
        {
            Description = "Ranks by |value - reference|, which suits probabilities, in place of relative error",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the findings",
            HelpName = "dir",
            DefaultValueFactory = _ => "sojourn-stress",
        };
        var command = new Command("stress", "Searches an experiment's ranges for the case where a method errs most")
        {
            path,
            method,
            budget,
            metric,
            absolute,
            output,
            shared.Set,
            shared.Precision,
            shared.Seed,
            shared.Engine,
            shared.Threads,
            shared.AllowCommands,
            shared.Format,
        };
        command.SetAction(parsed =>
        {
            var goal = new StressGoal(
                parsed.GetRequiredValue(method),
                (int?)parsed.GetValue(budget) ?? DefaultBudget,
                parsed.GetValue(absolute),
                parsed.GetValue(metric) is string typed ? Options.Metric(typed) : null
            );
            var stress = new Stress(shared.LoadExperiment(parsed, parsed.GetRequiredValue(path)), goal);
            var options = shared.ForRun(parsed, terminal) with { OutputFolder = parsed.GetRequiredValue(output) };
            var found = terminal.WithProgress("searching", progress =>
                stress.Run(options with { Progress = progress })
            );
            var format = parsed.GetValue(shared.Format);
            StressView.Print(terminal, format, found, options.OutputFolder);
            Finishing.Report(terminal, format, options.OutputFolder);
        });
        return command;
    }
}
