using System.CommandLine;
using Sojourn.Reporting;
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
            shared.Metrics,
            shared.Set,
            shared.Format,
            shared.Report,
            shared.StateLimit,
            shared.Precision,
            shared.Confidence,
            shared.Completions,
            shared.Budget,
            shared.Seed,
            shared.Engine,
            shared.Threads,
        };
        command.SetAction(parsed =>
        {
            var simulation = shared.ForSimulation(parsed, terminal);
            var solving = shared.ForSolving(parsed, terminal);
            var (network, metrics) = shared.LoadQuestion(parsed, terminal);
            var report = ReportFile.AskedFor(shared, parsed, terminal);
            Comparison Compare(IProgress<double>? progress) =>
                new(network, solving with { Metrics = metrics }, simulation with { Progress = progress });
            var comparison = terminal.WithProgress("comparing", Compare);
            ComparisonView.Print(terminal, parsed.GetValue(shared.Format), network, comparison);
            report?.Write(new ModelAnswer(network, comparison.Reference, metrics) { Comparison = comparison });
        });
        return command;
    }
}
