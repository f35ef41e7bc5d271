using System.CommandLine;
using Sojourn.Simulation;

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
            shared.Threads,
            shared.Set,
            shared.Format,
        };
        command.SetAction(parsed =>
        {
            var options = shared.ForSimulation(parsed, terminal);
            var network = shared.LoadModel(parsed, terminal);
            var (solution, isFinished) = terminal.WithProgress("simulating", progress =>
                Simulator.RunUntilStopped(network, options with { Progress = progress })
            );
            SolutionView.Print(terminal, parsed.GetValue(shared.Format), network, solution);
            return isFinished ? Tool.Done : Tool.Interrupted;
        });
        return command;
    }
}
