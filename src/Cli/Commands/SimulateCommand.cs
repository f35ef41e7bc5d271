using System.CommandLine;
using Sojourn.Reporting;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var command = new Command("simulate", "Simulates a model, with a confidence interval on every figure")
        {
            shared.Model,
            shared.Precision,
            shared.Confidence,
            shared.Completions,
            shared.Budget,
            shared.Seed,
            shared.Engine,
            shared.Threads,
            shared.Metrics,
            shared.Set,
            shared.Format,
            shared.Report,
        };
        command.SetAction(parsed =>
        {
            var options = shared.ForSimulation(parsed, terminal);
            var (network, metrics) = shared.LoadQuestion(parsed, terminal);
            var report = ReportFile.AskedFor(shared, parsed, terminal);
            var (solution, isFinished) = terminal.WithProgress("simulating", progress =>
                Simulator.RunUntilStopped(network, options with { Metrics = metrics, Progress = progress })
            );
            SolutionView.Print(
                terminal,
                parsed.GetValue(shared.Format),
                network,
                new BestAnswer(solution, []),
                metrics
            );
            report?.Write(new ModelAnswer(network, solution, metrics));
            return isFinished ? Tool.Done : Tool.Interrupted;
        });
        return command;
    }
}
