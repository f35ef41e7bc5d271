using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads references to one kind of a model's own names, and tables by them.</summary>
/// <param name="scope">The model's parameters.</param>
/// <param name="names">The names that are defined.</param>
/// <param name="kind">What they name, for messages.</param>
internal sealed class NameReader(Scope scope, Names names, string kind)
{
    public bool IsDefined(string name) => names.Find(name) is not null;

    /// <summary>The name as it is defined; an unknown one is kept for the network's rules to report.</summary>
    public string? One(Node? node) => scope.Text(node) is string typed ? names.Find(typed) ?? typed : null;

    /// <summary>A list of names; a single name is a list of one.</summary>
    public string[] Several(Node? node) => [.. Items(node).Select(One).OfType<string>()];

    /// <summary>The items of a list that holds names. A name goes before a parameter that is spelt the same.</summary>
    public IReadOnlyList<Node> Items(Node? node) =>
        node is Scalar name && IsDefined(name.Text) ? [name] : scope.Items(node);

    public OrderedDictionary<string, T> Table<T>(Node? node, string example, Func<Node, T> read)
    {
        OrderedDictionary<string, T> table = [];
        foreach (var (key, value) in scope.Entries(node, example))
        {
            if (One(key) is string name && !table.TryAdd(name, read(value)))
                scope.Faults.Add(key, $"names {kind} {name} a second time; keep one");
        }

        return table;
    }

    public OrderedDictionary<string, int> WholeNumbers(Node? node) =>
        Table(node, "big: 2", count => scope.Whole(count) ?? 1);

    /// <summary>Rows of chances from name to name.</summary>
    public List<Move> Chances(Node? node, string from, string to)
    {
        OrderedDictionary<string, double> Row(Node row) =>
            Table(row, $"{to}: 0.5", chance => scope.Number(chance) ?? 0);
        var rows = Table(node, $"{from}: {{ {to}: 0.5 }}", Row);
        return [.. rows.SelectMany(row => row.Value.Select(cell => new Move(row.Key, cell.Key, cell.Value)))];
    }
}
