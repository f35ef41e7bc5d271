using System.CommandLine;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class CompareCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var command = new Command("compare", "Sets every method that applies to a model beside the best reference")
        {
            shared.Model,
            shared.Set,
            shared.Format,
            shared.StateLimit,
            shared.Precision,
            shared.Confidence,
            shared.Completions,
            shared.Budget,
            shared.Seed,
            shared.Threads,
        };
        command.SetAction(parsed =>
        {
            var (simulation, network) = (shared.ForSimulation(parsed, terminal), shared.LoadModel(parsed, terminal));
            var comparison = terminal.WithProgress("comparing", progress => new Comparison(
                network,
                shared.ForSolving(parsed, terminal),
                simulation with
                {
                    Progress = progress,
                }
            ));
            ComparisonView.Print(terminal, parsed.GetValue(shared.Format), network, comparison);
        });
        return command;
    }
}
