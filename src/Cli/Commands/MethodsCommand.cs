using System.CommandLine;
using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Cli;

internal static class MethodsCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        shared.Model.Arity = ArgumentArity.ZeroOrOne;
        var command = new Command(
            "methods",
            "Lists the methods; with a model, which of them apply and why the others do not"
        )
        {
            shared.Model,
            shared.Set,
            shared.Format,
        };
        command.SetAction(parsed =>
        {
            var network = parsed.GetValue(shared.Model) is null ? null : shared.LoadModel(parsed, terminal);
            var methods = Methods
                .All.Select(method => (Method: method, WhyNot: network is null ? null : method.WhyNot(network)))
                .ToArray();
            if (parsed.GetValue(shared.Format) is not OutputFormat.Table and var format)
            {
                ResultView.PrintData(
                    terminal,
                    format,
                    "methods",
                    ["method", "applies", "reason", "summary", "citation"],
                    methods.Select(entry =>
                        new object?[]
                        {
                            entry.Method.Name,
                            network is null ? null
                            : entry.WhyNot is null ? "yes"
                            : "no",
                            entry.WhyNot,
                            entry.Method.Summary,
                            entry.Method.Citation,
                        }
                    )
                );
                return;
            }

            var table = new TextTable(
                ["method", "applies", network is null ? "what it solves" : "what it solves, or why not"],
                3
            );
            foreach (var (method, whyNot) in methods.OrderBy(entry => entry.WhyNot is not null))
                table.Add(
                    method.Name,
                    network is null ? ""
                        : whyNot is null ? "yes"
                        : "no",
                    whyNot ?? method.Summary
                );
            table.Print(terminal);
            if (network is null)
                PrintSources(terminal, Methods.All);
        });
        return command;
    }

    private static void PrintSources(Terminal terminal, IEnumerable<IMethod> methods)
    {
        terminal.Say();
        foreach (
            var method in methods.Where(method => method.Citation.Length > 0).DistinctBy(method => method.Citation)
        )
            terminal.Say($"{method.Name}: {method.Citation}");
    }
}
