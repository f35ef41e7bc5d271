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
            var method = Named(parsed.GetRequiredValue(methodName));
            var network = shared.LoadModel(parsed, terminal);
            var solution = Solve(method, network, shared.ForSolving(parsed, terminal));
            SolutionView.Print(terminal, parsed.GetValue(shared.Format), network, solution);
        });
        return command;
    }

    private static IMethod Named(string typed)
    {
        if (Methods.Find(typed) is { } method)
            return method;
        if (typed == Simulation.Simulator.Name)
            throw new SojournException("the simulator has a command of its own: sojourn simulate");
        string hint = Spelling.Hint(typed, Methods.All.Select(known => known.Name));
        throw new SojournException($"unknown method '{typed}'{hint}");
    }

    private static Solution Solve(IMethod method, Network network, SolveOptions options)
    {
        try
        {
            return method.Solve(network, options);
        }
        catch (NotApplicableException refusal) when (method.Name != "auto")
        {
            throw new SojournException($"{method.Name} does not apply: {refusal.Message}");
        }
    }
}
