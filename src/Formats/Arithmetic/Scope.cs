using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// Reads numbers, words and lists from nodes, over some parameters. What cannot be read is reported, and a harmless value
/// stands in for it so that the rest of the file is checked too.
/// </summary>
internal sealed class Scope(
    Faults faults,
    IReadOnlyDictionary<string, Node>? parameters = null,
    Names? parameterNames = null
)
{
    private readonly Names names = parameterNames ?? new Names(parameters?.Keys ?? []);
    private readonly Dictionary<string, double?> known = [];
    private readonly List<string> evaluating = [];
    private long expanded;

    public Faults Faults => faults;

    /// <summary>The node, or the value of the parameter that it names.</summary>
    public Node Resolve(Node node)
    {
        for (
            int hops = 0;
            hops < Limits.Nesting && node is Scalar scalar && names.Find(scalar.Text) is string name;
            hops++
        )
            node = parameters![name];
        return node;
    }

    public Fields Fields(Node node, IReadOnlyList<string> keys) => new(node, keys, faults);

    public double? Number(Node? node)
    {
        if (Arithmetic(node) is not { } expression)
            return null;
        bool failed = false;
        foreach (string name in expression.Names)
            failed |= Parameter(name, node!) is null;
        if (failed)
            return null;
        double value = expression.Evaluate(name => Parameter(name, node!)!.Value);
        return double.IsFinite(value)
            ? value
            : Fail<double>(
                node!,
                $"{node} is {(double.IsNaN(value) ? "undefined" : "infinite")}; it needs a finite number"
            );
    }

    public double? Number(Node? node, double least, double most) =>
        Number(node) is not double value ? null
        : value >= least && value <= most ? value
        : Fail<double>(
            node!,
            FormattableString.Invariant(
                $"must be {(double.IsFinite(most) ? $"from {Cells.Number(least)} to {Cells.Number(most)}" : $"at least {Cells.Number(least)}")}, not {value}"
            )
        );

    public long? Long(Node? node, long least, long most) =>
        Number(node, least, most) is not double value ? null
        : Functions.Snap(value) is double whole && double.IsInteger(whole) ? (long)whole
        : Fail<long>(node!, FormattableString.Invariant($"must be a whole number, not {value}"));

    public int? Whole(Node? node, int least = -1_000_000_000, int most = 1_000_000_000) =>
        (int?)Long(node, least, most);

    /// <summary>Arithmetic to be evaluated later.</summary>
    public Expression? Arithmetic(Node? node)
    {
        try
        {
            if (node is Scalar { IsEmpty: false } scalar)
                return scalar.Expression;
            if (node is not null)
                faults.Add(node, $"expected a number, not {node}");
        }
        catch (FormatException wrong)
        {
            faults.Add(node!, wrong.Message);
        }

        return null;
    }

    public string? Text(Node? node)
    {
        if (node is not (null or Scalar { Text.Length: > 0 }))
            faults.Add(node, $"expected text, not {node}");
        return node is Scalar { Text.Length: > 0 } scalar ? scalar.Text : null;
    }

    /// <summary>One of some keywords, given directly or through a parameter.</summary>
    public string? Word(Node? node, IEnumerable<string> words)
    {
        string? Match(Node? typed) =>
            typed is Scalar scalar
                ? words.FirstOrDefault(word => word == scalar.Text)
                    ?? words.FirstOrDefault(word => Formats.Fields.Fold(word) == Formats.Fields.Fold(scalar.Text))
                : null;
        string? word = node is null ? null : Match(node) ?? Match(Resolve(node));
        if (node is not null && word is null)
            faults.Add(
                node,
                $"unknown value {Resolve(node)}{Spelling.Hint((Resolve(node) as Scalar)?.Text ?? "", words)}"
            );
        return word;
    }

    public T? Word<T>(Node? node)
        where T : struct, Enum => Word(node, Keyword.All<T>()) is string word ? Keyword.Parse<T>(word) : null;

    public bool Flag(Node? node) => Word(node, ["true", "false", "yes", "no"]) is "true" or "yes";

    /// <summary>The items of a list; a single value is a list of one.</summary>
    public IReadOnlyList<Node> Items(Node? node) =>
        node is null ? []
        : Resolve(node) is Sequence list ? Counted(list.Items, node)
        : [node];

    public double[] Numbers(Node? node) => [.. Items(node).Select(item => Number(item) ?? 1)];

    /// <summary>The entries of a mapping whose keys are the user's own names.</summary>
    public IReadOnlyList<(Scalar Key, Node Value)> Entries(Node? node, string example)
    {
        if (node is not null && Resolve(node) is Mapping mapping)
            return Counted(mapping.Entries, node);
        if (node is not (null or Scalar { IsEmpty: true }))
            faults.Add(node, $"expected names and values, such as {{ {example} }}, not {node}");
        return [];
    }

    /// <summary>A parameter that holds a list can be used many times, like an alias.</summary>
    private IReadOnlyList<T> Counted<T>(IReadOnlyList<T> values, Node user) =>
        parameters is null || (expanded += values.Count) <= Limits.Values
            ? values
            : throw new InvalidFileException(
                new FileFault(
                    user.File,
                    user.Line,
                    user.Path,
                    $"takes the model past the limit of {Limits.Values} values, with each use of a parameter counted in full"
                )
            );

    private double? Parameter(string typed, Node user)
    {
        if (names.Find(typed) is not string name)
        {
            bool infinite = typed.ToLowerInvariant() is "inf" or "infinite" or "infinity" or "unlimited";
            return Fail<double>(
                user,
                infinite
                    ? "needs a finite number; leave the key out for no limit"
                    : $"unknown parameter {Faults.Quote(typed)}{Spelling.Hint(typed, names.All)}"
            );
        }

        if (known.TryGetValue(name, out double? value))
            return value;
        if (evaluating.Contains(name))
            return Fail<double>(
                user,
                $"parameters depend on each other in a circle: {string.Join(" > ", evaluating.SkipWhile(other => other != name).Append(name))}"
            );
        if (evaluating.Count >= Limits.Nesting)
            return Fail<double>(
                user,
                $"parameters depend on each other deeper than the limit of {Limits.Nesting} levels"
            );
        evaluating.Add(name);
        value = Number(parameters![name]);
        evaluating.RemoveAt(evaluating.Count - 1);
        return known[name] = value;
    }

    private T? Fail<T>(Node at, string message)
        where T : struct
    {
        faults.Add(at, message);
        return null;
    }
}
