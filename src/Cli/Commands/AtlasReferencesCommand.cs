using System.CommandLine;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Validation;
using static System.FormattableString;

namespace Sojourn.Cli;

/// <summary>The parts of <c>sojourn atlas</c> that write its references and its models.</summary>
internal static class AtlasReferencesCommand
{
    private const long DefaultBudget = 5_000_000_000;

    public static Command References(Terminal terminal)
    {
        var shared = new Options();
        var choice = new CaseChoice("The folder of the references; those that it holds are kept");
        var budget = TypedOption.Whole(
            "--budget",
            "Leaves out a case that needs more service completions than this; 0 makes only exact ones [default: 5e9]",
            0,
            long.MaxValue / 4
        );
        var command = new Command("references", "Makes the references that a folder lacks, the cheapest first")
        {
            choice.Families,
            choice.Output,
            choice.Range,
            budget,
            shared.Threads,
        };
        command.SetAction(parsed =>
        {
            var cases = choice.Cases(parsed);
            var shelf = new ReferenceShelf(choice.Folder(parsed));
            var maker = new ReferenceMaker(shelf, parsed.GetValue(budget) ?? DefaultBudget, news =>
                terminal.Tell("note", news)
            );
            int threads = (int?)parsed.GetValue(shared.Threads) ?? Environment.ProcessorCount;
            var missing = maker.Make(cases, threads, terminal.Cancellation).ToLookup(left => left.Case.Family);

            var table = new TextTable(["family", "exact", "simulated", "missing", "completions likely needed"], 1);
            foreach (var family in cases.GroupBy(point => point.Family))
            {
                var references = family.Select(shelf.Find).OfType<CaseReference>().ToList();
                int simulated = references.Count(reference => reference.IsSimulated);
                double needed = missing[family.Key].Sum(left => left.Completions ?? 0);
                string[] counts = [$"{references.Count - simulated}", $"{simulated}", $"{missing[family.Key].Count()}"];
                table.Add([family.Key.Name, .. counts, needed > 0 ? Invariant($"{needed:0.0e0}") : ""]);
            }

            table.Print(terminal);
        });
        return command;
    }

    public static Command Models(Terminal terminal)
    {
        var choice = new CaseChoice("The folder for the model files");
        var command = new Command("models", "Writes the cases as model files; odd numbers are for development")
        {
            choice.Families,
            choice.Output,
            choice.Range,
        };
        command.SetAction(parsed =>
        {
            var cases = choice.Cases(parsed);
            string folder = choice.Folder(parsed);
            foreach (var point in cases)
            {
                string scored = $"# Scored: {string.Join(", ", point.Measures)}\n";
                AtomicFile.Write(Path.Combine(folder, $"{point.Label}.yaml"), scored + ModelFile.ToYaml(point.Network));
            }

            terminal.Say($"Wrote {cases.Length} models to {folder}");
        });
        return command;
    }

    private sealed class CaseChoice(string output)
    {
        public Argument<string[]> Families { get; } = new("family") { Description = "The families [default: all]" };

        public Option<string> Output { get; } =
            new("--out")
            {
                Description = output,
                HelpName = "dir",
                Required = true,
            };

        public Option<string> Range { get; } =
            new("--cases")
            {
                Description = "Only the cases of these numbers, such as 7 or 1..50",
                HelpName = "from..to",
            };

        public string Folder(ParseResult parsed)
        {
            string folder = parsed.GetRequiredValue(Output);
            if (folder.Length == 0)
                throw new SojournException("--out needs the name of a folder");
            OutputException.Guard(folder, () => Directory.CreateDirectory(folder));
            return folder;
        }

        public AtlasCase[] Cases(ParseResult parsed)
        {
            var (from, to) = parsed.GetValue(Range) is string typed ? Ends(typed) : (1, int.MaxValue);
            var cases = AtlasFamily.Chosen(parsed.Values(Families)).SelectMany(family => family.Cases);
            AtlasCase[] chosen = [.. cases.Where(point => point.Number >= from && point.Number <= to)];
            return chosen.Length > 0
                ? chosen
                : throw new SojournException($"--cases: no case has a number from {from} to {to}");
        }

        private static (int From, int To) Ends(string typed)
        {
            string[] ends = typed.Split("..", 2);
            return int.TryParse(ends[0], out int from) && int.TryParse(ends[^1], out int to)
                ? (from, to)
                : throw new SojournException($"--cases needs a number or a range such as 1..50, not '{typed}'");
        }
    }
}
