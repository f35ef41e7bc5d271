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

    private static readonly string[] ExternalForms = ["formula", "predictions", "command"];

    private static IEnumerable<string> BuiltInNames =>
        MethodCatalogue.All.Select(method => method.Name).Append(Simulator.Name);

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

        var unlisted = own.Where(method => candidates.All(candidate => candidate.Name != method.Name)).ToArray();
        candidates.AddRange(unlisted.Select(method => new OwnCandidate(method)));
        if (own.Count == 0 && node is null or Sequence { Items.Count: 0 })
            scope.Faults.Add(node ?? top, "needs methods: the ones to measure, such as [ms-amva]");
        return candidates;
    }

    /// <summary>The reference; null for auto, which is chosen case by case.</summary>
    public Candidate? ReadReference(Node? node, IReadOnlyList<Candidate> candidates)
    {
        if (node is null)
            return null;
        if (node is not Scalar word)
            return Read(node);
        string name = Fields.Fold(word.Text);
        if (name == "auto")
            return null;
        return candidates.FirstOrDefault(candidate => Fields.Fold(candidate.Name) == name) ?? Read(node);
    }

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
        if (MethodCatalogue.Find(typed) is { } builtIn)
            return new BuiltInCandidate(builtIn);
        var known = BuiltInNames.Concat(own.Select(method => method.Name));
        scope.Faults.Add(node, $"unknown method {node}{Spelling.Hint(typed, known)}");
        return null;
    }

    private Candidate? ReadExternal(Fields fields)
    {
        string name = scope.Text(fields.Need("name")) ?? "unnamed";
        // Experiments of format 1 may call a method of their own best.
        var reserved = BuiltInNames
            .Where(builtIn => builtIn != Best.Name)
            .Append(FigureSpec.ReferenceName)
            .Select(Fields.Fold);
        if (reserved.Contains(Fields.Fold(name)) || name.Contains('|', StringComparison.Ordinal))
            scope.Faults.Add(fields["name"]!, "is the name of a built-in method, or holds a |; choose another");

        int forms = ExternalForms.Count(key => fields[key] is not null);
        if (forms > 1 || (forms == 0 && !fields.IsBroken))
            scope.Faults.Add(fields.Node, "needs exactly one of formula, predictions and command");

        if (fields["formula"] is { } formula)
            return FormulaCandidate.Read(name, formula, parameters, scope);
        if (fields["predictions"] is { } predictions)
            return ReadPredictions(name, predictions, fields["column"]);
        if (fields["command"] is { } command)
            return ReadCommand(name, command, fields["time_limit"]);
        return null;
    }

    private Predictions? ReadPredictions(string name, Node node, Node? column)
    {
        if (scope.Text(node) is not string path)
            return null;
        return scope.Faults.TryAt(node, () =>
            PredictionsReader.Read(name, file.Beside(path), scope.Text(column), design, scope)
        );
    }

    private CommandCandidate? ReadCommand(string name, Node node, Node? timeLimit)
    {
        if (node is not Sequence { Items.Count: > 0 } list)
        {
            scope.Faults.Add(
                node,
                "needs a list of the program and its arguments, such as [python3, mine.py]; no shell is used"
            );
            return null;
        }

        double seconds = scope.Number(timeLimit, 0.001, 1e6) ?? DefaultTimeLimit;
        string[] words = [.. list.Items.Select(word => scope.Text(word) ?? "")];
        string folder = Path.GetDirectoryName(Path.GetFullPath(file.Name))!;
        return new CommandCandidate(name, words, folder, TimeSpan.FromSeconds(seconds));
    }
}
