using System.CommandLine;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class MethodsCommand
{
    private static readonly string[] ErrorColumns =
    [
        "atlas_family",
        "atlas_ranking",
        "mean_error",
        "p95_error",
        "worst_error",
    ];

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
            var format = parsed.GetValue(shared.Format);
            if (format != OutputFormat.Table)
                PrintData(terminal, format, network);
            else if (network is null)
                PrintCatalogue(terminal);
            else
                PrintForModel(terminal, network);
        });
        return command;
    }

    private static void PrintData(Terminal terminal, OutputFormat format, Network? network)
    {
        var measured = network is null ? [] : MeasuredErrors.For(network);
        object?[] Row(IMethod method)
        {
            string? reason = network is null ? null : method.WhyNot(network);
            string? applies = network is null ? null : Applies(reason);
            string supports = string.Join(' ', FeatureMatrix.Words(method.Supports!));
            var line = measured.FirstOrDefault(line => reason is null && line.Method == method.Name);
            object?[] errors = [line?.Family, line?.Measure, line?.MeanError, line?.P95Error, line?.WorstError];
            return
            [
                method.Name,
                applies,
                reason,
                method.Summary,
                method.Citation,
                supports,
                .. network is null ? [] : errors,
            ];
        }

        string[] header =
        [
            "method",
            "applies",
            "reason",
            "summary",
            "citation",
            "supports",
            .. network is null ? [] : ErrorColumns,
        ];
        ResultView.PrintData(terminal, format, "methods", header, MethodCatalogue.All.Select(Row));
    }

    private static void PrintCatalogue(Terminal terminal)
    {
        var table = new TextTable(["method", "what it solves"], 2);
        foreach (var method in MethodCatalogue.All)
            table.Add(method.Name, method.Summary);
        table.Print(terminal);

        terminal.Say();
        foreach (var method in MethodCatalogue.All.DistinctBy(method => method.Citation))
            terminal.Say($"{method.Name}: {method.Citation}");

        terminal.Say();
        terminal.Say("The features that each supports (x), perhaps under further conditions; * stands for variants.");
        terminal.Say("A block leaves out the features that none of its methods supports.");
        terminal.Say();
        foreach (string line in FeatureMatrix.Lines())
            terminal.Say(line);
    }

    private static void PrintForModel(Terminal terminal, Network network)
    {
        var table = new TextTable(["method", "applies", "what it solves, or why not"], 3);
        var verdicts = MethodCatalogue.All.Select(method => (Method: method, Reason: method.WhyNot(network)));
        foreach (var (method, reason) in verdicts.OrderBy(verdict => verdict.Reason is not null))
            table.Add(method.Name, Applies(reason), reason ?? method.Summary);
        table.Print(terminal);
        var applicable = verdicts.Where(verdict => verdict.Reason is null).Select(verdict => verdict.Method.Name);
        PrintMeasured(terminal, [.. applicable], MeasuredErrors.For(network));

        string features = string.Join(", ", FeatureMatrix.Words(network.Features));
        terminal.Say();
        terminal.Say($"The model's features: {features}");
    }

    private static void PrintMeasured(Terminal terminal, string[] applicable, IEnumerable<AtlasRanking> measured)
    {
        AtlasRanking[] lines = [.. measured.Where(line => applicable.Contains(line.Method))];
        if (lines is not [var first, ..])
            return;
        terminal.Say();
        terminal.Say($"Errors in {first.Measure} on the atlas's family {first.Family} ({AtlasTables.Extent(first)}).");
        terminal.Say($"{AtlasFamily.Named(first.Family).Description}; your model may be harder than any of them.");
        terminal.Say();
        AtlasView.Print(terminal, AtlasTables.Ranking(lines, new Dictionary<string, double>()));
    }

    private static string Applies(string? reason) => reason is null ? "yes" : "no";
}
