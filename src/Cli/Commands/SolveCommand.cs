using System.CommandLine;
using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class SolveCommand
{
    private const string UncheckedWarning =
        "auto does not check an approximation, and its error can be large; leave out --method to have it measured";

    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var methodName = new Option<string>("--method")
        {
            Description = "The method; sojourn methods lists them",
            HelpName = "name",
            DefaultValueFactory = _ => Best.Name,
        };
        var command = new Command("solve", "Solves a model, and says how far the answer can be trusted")
        {
            shared.Model,
            methodName,
            shared.Metrics,
            shared.Set,
            shared.Format,
            shared.Report,
            shared.StateLimit,
            shared.Precision,
            shared.Seed,
            shared.Engine,
            shared.Threads,
        };
        command.SetAction(parsed =>
        {
            var method = Named(parsed.GetRequiredValue(methodName));
            var (network, metrics) = shared.LoadQuestion(parsed, terminal);
            var report = ReportFile.AskedFor(shared, parsed, terminal);
            var solving = shared.ForSolving(parsed, terminal) with { Metrics = metrics };
            var answer =
                method == Best.Method
                    ? SolveBest(terminal, network, solving, shared.ForBest(parsed))
                    : new BestAnswer(Solve(method, network, solving), []);
            SolutionView.Print(terminal, parsed.GetValue(shared.Format), network, answer, metrics);
            report?.Write(new ModelAnswer(network, answer.Solution, metrics) { Checks = answer.Checks });
        });
        return command;
    }

    public static IMethod Named(string typed)
    {
        if (MethodCatalogue.Find(typed) is { } method)
            return method;
        if (typed == Simulation.Simulator.Name)
            throw new SojournException("the simulator has a command of its own: sojourn simulate");
        string hint = Spelling.Hint(typed, MethodCatalogue.All.Select(known => known.Name));
        throw new SojournException($"unknown method '{typed}'{hint}");
    }

    /// <summary>Only a run to a precision can be long enough to need a progress bar.</summary>
    private static BestAnswer SolveBest(Terminal terminal, Network network, SolveOptions solving, BestOptions options)
    {
        BestAnswer Answer(IProgress<double>? progress) =>
            Best.Answer(network, solving, options with { Progress = progress });

        return options.Precision is null ? Answer(null) : terminal.WithProgress("solving", Answer);
    }

    private static Solution Solve(IMethod method, Network network, SolveOptions options)
    {
        try
        {
            var solution = method.Solve(network, options);
            bool isUnchecked = method == Auto.Method && solution.Kind == SolutionKind.Approximate;
            return isUnchecked ? solution with { Warnings = [.. solution.Warnings, UncheckedWarning] } : solution;
        }
        catch (NotApplicableException refusal) when (method.Name != "auto")
        {
            throw new SojournException($"{method.Name} does not apply: {refusal.Message}");
        }
    }
}
