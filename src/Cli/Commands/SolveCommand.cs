using System.CommandLine;
using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Cli;

internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var methodName = new Option<string>("--method")
        {
            Description = "The method; sojourn methods lists them",
            HelpName = "name",
            DefaultValueFactory = _ => "auto",
        };
        var command = new Command("solve", "Solves a model analytically")
        {
            shared.Model,
            methodName,
            shared.Set,
            shared.Format,
            shared.StateLimit,
            shared.Precision,
            shared.Seed,
            shared.Threads,
        };
        command.SetAction(parsed =>
        {
            string typed = parsed.GetRequiredValue(methodName);
            var method = Methods.Find(typed)
                ?? throw new SojournException(
                    typed == Simulation.Simulator.Name
                        ? "the simulator has a command of its own: sojourn simulate"
                        : $"unknown method '{typed}'{Spelling.Hint(typed, Methods.All.Select(known => known.Name))}"
                );
            var network = shared.LoadModel(parsed, terminal);
            try
            {
                SolutionView.Print(
                    terminal,
                    parsed.GetValue(shared.Format),
                    network,
                    method.Solve(network, shared.ForSolving(parsed, terminal))
                );
            }
            catch (NotApplicableException refusal) when (method.Name != "auto")
            {
                throw new SojournException($"{method.Name} does not apply: {refusal.Message}");
            }
        });
        return command;
    }
}
