using System.CommandLine;
using Sojourn.Model;
using Sojourn.Reporting;
using Sojourn.Validation;

namespace Sojourn.Cli;

internal static class AtlasCommand
{
    public static Command Create(Terminal terminal)
    {
        var shared = new Options();
        var own = new OwnOptions();
        var command = new Command("atlas", "Ranks methods on standard families of networks, against stored references")
        {
            own.Families,
            own.MethodsFile,
            own.Method,
            own.Half,
            own.Sample,
            own.Output,
            own.Baseline,
            own.References,
            shared.Threads,
            shared.AllowCommands,
            shared.Format,
            AtlasReferencesCommand.References(terminal),
            AtlasReferencesCommand.Models(terminal),
        };
        command.SetAction(parsed =>
        {
            var candidates = Candidates(parsed, own, parsed.GetValue(shared.AllowCommands));
            var options = new AtlasOptions
            {
                Families = parsed.Values(own.Families),
                Half = parsed.GetValue(own.Half),
                Sample = (int?)parsed.GetValue(own.Sample),
                OutputFolder = parsed.GetValue(own.Output),
                ReferenceFolder = parsed.GetValue(own.References),
                Threads = (int?)parsed.GetValue(shared.Threads) ?? Environment.ProcessorCount,
                Cancellation = terminal.Cancellation,
            };
            string? baseline = parsed.GetValue(own.Baseline);
            CheckFolders(options.OutputFolder, baseline);
            var families = terminal.WithProgress("scoring", progress =>
                new AtlasRun(candidates, options with { Progress = progress }).Run()
            );
            AtlasView.Print(terminal, parsed.GetValue(shared.Format), families);
            if (options.OutputFolder is string folder)
                terminal.Tell("note", $"the page is {AtlasReport.Write(folder)}");
            return baseline is null ? Tool.Done : Check(terminal, families, baseline);
        });
        return command;
    }

    private static IReadOnlyList<Candidate> Candidates(ParseResult parsed, OwnOptions own, bool allowCommands)
    {
        var users = parsed.GetValue(own.MethodsFile) is string path ? AtlasMethods.Read(path) : [];
        if (!allowCommands && users.OfType<CommandCandidate>().FirstOrDefault() is { } command)
            throw command.NotAllowed();
        string[] named =
        [
            .. (parsed.GetValue(own.Method) ?? []).SelectMany(names =>
                names.Split(',', StringSplitOptions.TrimEntries)
            ),
        ];
        Candidate Find(string name) => users.FirstOrDefault(user => user.Name == name) ?? AtlasMethods.Named(name);
        return AtlasMethods.Distinct(users.Union(named.Length > 0 ? named.Select(Find) : AtlasMethods.Usual));
    }

    private static void CheckFolders(string? output, string? baseline)
    {
        static string Full(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (output is "")
            throw new SojournException("--out needs the name of a folder");
        if (baseline is not null && !Directory.Exists(baseline))
            throw new SojournException($"{baseline}: no such folder");
        if (baseline is not null && output is not null && Full(baseline) == Full(output))
            throw new SojournException("--out would replace the baseline; give it another folder");
    }

    private static int Check(Terminal terminal, IReadOnlyList<FamilyScores> families, string baseline)
    {
        var (compared, faults) = AtlasBaseline.Check(families, baseline);
        foreach (string fault in faults)
            terminal.Tell("failed", fault);
        if (faults.Count > 0)
            return Tool.CheckFailed;
        terminal.Tell("note", $"none of {compared} values is worse than in {baseline}");
        return Tool.Done;
    }

    private sealed class OwnOptions
    {
        public Argument<string[]> Families { get; } =
            new("family") { Description = $"Any of {string.Join(", ", Atlas.Families)} [default: all]" };

        public Option<string> MethodsFile { get; } =
            new("--methods") { Description = "A file of your own formulas, tables or commands", HelpName = "file" };

        public Option<string[]> Method { get; } =
            new("--method")
            {
                Description = "Of the built-in methods, scores only these; may be repeated",
                HelpName = "name",
            };

        public Option<AtlasHalf> Half { get; } =
            new("--half")
            {
                Description = "Tune on development, and publish scoring [default: scoring]",
                HelpName = "scoring|development|both",
            };

        public Option<long?> Sample { get; } =
            TypedOption.Whole("--sample", "Scores only so many cases of each family", 1, 100_000);

        public Option<string> Output { get; } =
            new("--out") { Description = "The folder for the tables and the page", HelpName = "dir" };

        public Option<string> Baseline { get; } =
            new("--baseline")
            {
                Description = "Fails if a method does worse than in this earlier --out",
                HelpName = "dir",
            };

        public Option<string> References { get; } =
            new("--references") { Description = "Takes the references from this folder", HelpName = "dir" };
    }
}
