using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>Reads an experiment's methods and its reference.</summary>
internal sealed class CandidateReader(
    Scope scope,
    InputFile file,
    Design design,
    IEnumerable<string> parameters,
    IReadOnlyList<IMethod> own
)
{
    private const double DefaultTimeLimit = 60;

    private static IEnumerable<string> BuiltInNames => Methods.All.Select(method => method.Name).Append(Simulator.Name);

    /// <summary>The methods that the file lists, and then those of the caller's that it does not.</summary>
    public List<Candidate> ReadAll(Node? node, Node top)
    {
        List<Candidate> candidates = [];
        foreach (var item in scope.Items(node))
        {
            if (Read(item) is not { } candidate)
                continue;
            if (candidates.Any(other => other.Name == candidate.Name))
                scope.Faults.Add(item, $"lists {candidate.Name} twice");
            candidates.Add(candidate);
        }

        candidates.AddRange(
            own.Where(method => candidates.All(candidate => candidate.Name != method.Name))
                .Select(method => new OwnCandidate(method))
                .ToArray()
        );
        if (own.Count == 0 && node is null or Sequence { Items.Count: 0 })
            scope.Faults.Add(node ?? top, "needs methods: the ones to measure, such as [ms-amva]");
        return candidates;
    }

    /// <summary>The reference; null for auto, which is chosen case by case.</summary>
    public Candidate? ReadReference(Node? node, IReadOnlyList<Candidate> candidates) =>
        node is null || (node is Scalar word && Fields.Fold(word.Text) == "auto")
            ? null
            : candidates.FirstOrDefault(candidate =>
                node is Scalar name && Fields.Fold(candidate.Name) == Fields.Fold(name.Text)
            ) ?? Read(node);

    private Candidate? Read(Node node)
    {
        if (node is Mapping)
            return ReadExternal(scope.Fields(node, ExperimentKeys.Method));
        if (scope.Text(node) is not string typed)
            return null;
        if (own.FirstOrDefault(method => Fields.Fold(method.Name) == Fields.Fold(typed)) is { } mine)
            return new OwnCandidate(mine);
        if (Fields.Fold(typed) == Simulator.Name)
            return new SimulatorCandidate();
        if (Methods.Find(typed) is { } builtIn)
            return new BuiltInCandidate(builtIn);
        scope.Faults.Add(
            node,
            $"unknown method {node}{Spelling.Hint(typed, BuiltInNames.Concat(own.Select(method => method.Name)))}"
        );
        return null;
    }

    private Candidate? ReadExternal(Fields fields)
    {
        string name = scope.Text(fields.Need("name")) ?? "unnamed";
        if (
            BuiltInNames.Append(FigureSpec.ReferenceName).Any(taken => Fields.Fold(taken) == Fields.Fold(name))
            || name.Contains('|', StringComparison.Ordinal)
        )
            scope.Faults.Add(fields["name"]!, "is the name of a built-in method, or holds a |; choose another");
        string[] ways = [.. ((string[])["formula", "predictions", "command"]).Where(key => fields[key] is not null)];
        if (ways.Length > 1 || (ways.Length == 0 && !fields.IsBroken))
            scope.Faults.Add(fields.Node, "needs exactly one of formula, predictions and command");
        switch (ways.FirstOrDefault())
        {
            case "formula":
                return FormulaCandidate.Read(name, fields["formula"]!, parameters, scope);
            case "predictions" when scope.Text(fields["predictions"]) is string path:
                return scope.Faults.TryAt(fields["predictions"]!, () =>
                    new Predictions(name, file.Beside(path), scope.Text(fields["column"]), design, scope)
                );
            case "command" when fields["command"] is Sequence { Items.Count: > 0 } words:
                double limit = scope.Number(fields["time_limit"], 0.001, 1e6) ?? DefaultTimeLimit;
                return new CommandCandidate(
                    name,
                    [.. words.Items.Select(word => scope.Text(word) ?? "")],
                    Path.GetDirectoryName(Path.GetFullPath(file.Name))!,
                    TimeSpan.FromSeconds(limit)
                );
            case "command":
                scope.Faults.Add(
                    fields["command"]!,
                    "needs a list of the program and its arguments, such as [python3, mine.py]; no shell is used"
                );
                return null;
            default:
                return null;
        }
    }
}
