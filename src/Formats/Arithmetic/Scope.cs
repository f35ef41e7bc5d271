using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// Reads numbers, words and lists from nodes, over some parameters. What cannot be read is reported, and a harmless
/// value stands in for it so that the rest of the file is checked too.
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

    /// <summary>Told of each parameter that a node names, but not of those that parameters name in turn.</summary>
    public Action<string, Node>? OnUse { get; set; }

    /// <summary>The node, or the value of the parameter that it names.</summary>
    public Node Resolve(Node node)
    {
        for (int hops = 0; hops < Limits.Nesting; hops++)
        {
            if (node is not Scalar scalar || names.Find(scalar.Text) is not string name)
                break;
            if (hops == 0)
                OnUse?.Invoke(name, node);
            node = parameters![name];
        }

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
        if (double.IsFinite(value))
            return value;
        string what = double.IsNaN(value) ? "undefined" : "infinite";
        return Fail<double>(node!, $"{node} is {what}; it needs a finite number");
    }

    public double? Number(Node? node, double least, double most)
    {
        if (Number(node) is not double value)
            return null;
        if (value >= least && value <= most)
            return value;
        string range = double.IsFinite(most)
            ? $"from {Cells.Number(least)} to {Cells.Number(most)}"
            : $"at least {Cells.Number(least)}";
        return Fail<double>(node!, FormattableString.Invariant($"must be {range}, not {value}"));
    }

    public long? Long(Node? node, long least, long most)
    {
        if (Number(node, least, most) is not double value)
            return null;
        double whole = Functions.Snap(value);
        if (double.IsInteger(whole))
            return (long)whole;
        return Fail<long>(node!, FormattableString.Invariant($"must be a whole number, not {value}"));
    }

    public int? Whole(Node? node, int least = -Limits.WholeNumber, int most = Limits.WholeNumber) =>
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
        if (node is Scalar { Text.Length: > 0 } scalar)
            return scalar.Text;
        if (node is not null)
            faults.Add(node, $"expected text, not {node}");
        return null;
    }

    /// <summary>One of some keywords, given directly or through a parameter.</summary>
    public string? Word(Node? node, IEnumerable<string> words)
    {
        string? Match(Node typed) => typed is Scalar scalar ? Formats.Fields.Match(scalar.Text, words) : null;

        if (node is null)
            return null;
        var resolved = Resolve(node);
        if ((Match(node) ?? Match(resolved)) is string word)
            return word;
        string hint = Spelling.Hint((resolved as Scalar)?.Text ?? "", words);
        faults.Add(node, $"unknown value {resolved}{hint}");
        return null;
    }

    public T? Word<T>(Node? node)
        where T : struct, Enum => Word(node, Keyword.All<T>()) is string word ? Keyword.Parse<T>(word) : null;

    public MetricName? Metric(Node? node)
    {
        if (node is null || Text(Resolve(node)) is not string typed)
            return null;
        string plain = MetricName.Plain.FirstOrDefault(name => Formats.Fields.Fold(name) == Formats.Fields.Fold(typed))
            ?? typed;
        var metric = MetricName.Read(plain, out string fault);
        if (metric is null)
            Faults.Add(node, fault);
        return metric;
    }

    public bool Flag(Node? node) => Word(node, ["true", "false", "yes", "no"]) is "true" or "yes";

    /// <summary>The items of a list; a single value is a list of one.</summary>
    public IReadOnlyList<Node> Items(Node? node)
    {
        if (node is null)
            return [];
        return Resolve(node) is Sequence list ? Counted(list.Items, node) : [node];
    }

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
    private IReadOnlyList<T> Counted<T>(IReadOnlyList<T> values, Node user)
    {
        expanded += values.Count;
        if (parameters is null || expanded <= Limits.Values)
            return values;
        string limit = $"{Limits.Values} values, with each use of a parameter counted in full";
        throw user.Refuse($"takes the model past the limit of {limit}");
    }

    private double? Parameter(string typed, Node user)
    {
        if (names.Find(typed) is not string name)
            return Fail<double>(user, WhyNotAParameter(typed));
        if (evaluating.Count == 0)
            OnUse?.Invoke(name, user);
        if (known.TryGetValue(name, out double? value))
            return value;
        if (WhyTangled(name) is string tangle)
            return Fail<double>(user, $"parameters depend on each other {tangle}");
        evaluating.Add(name);
        value = Number(parameters![name]);
        evaluating.RemoveAt(evaluating.Count - 1);
        known[name] = value;
        return value;
    }

    private string WhyNotAParameter(string typed) =>
        typed.ToLowerInvariant() is "inf" or "infinite" or "infinity" or "unlimited"
            ? "needs a finite number; leave the key out for no limit"
            : $"unknown parameter {Faults.Quote(typed)}{Spelling.Hint(typed, names.All)}";

    private string? WhyTangled(string name)
    {
        int start = evaluating.IndexOf(name);
        if (start >= 0)
            return "in a circle: " + string.Join(" > ", evaluating.Skip(start).Append(name));
        return evaluating.Count >= Limits.Nesting ? $"deeper than the limit of {Limits.Nesting} levels" : null;
    }

    private T? Fail<T>(Node at, string message)
        where T : struct
    {
        faults.Add(at, message);
        return null;
    }
}
