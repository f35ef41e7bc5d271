using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>The values of a mapping whose keys are keywords, which may be typed in any letter case.</summary>
internal sealed class Fields
{
    private readonly Dictionary<string, Node> values = [];
    private readonly Faults faults;

    public Fields(Node node, IReadOnlyList<string> keys, Faults faults)
    {
        Node = node;
        this.faults = faults;
        if (node is not Mapping mapping)
        {
            IsBroken = node is not Scalar { IsEmpty: true };
            if (IsBroken)
                faults.Add(node, $"expected keys and values, such as {{ {keys[0]}: ... }}, not {node}");
            return;
        }

        foreach (var (key, value) in mapping.Entries)
        {
            string? known = Match(key.Text, keys);
            if (known is null)
                ReportUnknown(mapping, key, value, keys);
            else if (value is Scalar { IsEmpty: true, Text.Length: > 0 })
                continue;
            else if (!values.TryAdd(known, value))
                faults.Add(key, $"is given twice, here and on line {values[known].Line}; keep one");
        }
    }

    public Node Node { get; }

    /// <summary>Whether a fault has been reported that may also explain a missing key.</summary>
    public bool IsBroken { get; private set; }

    /// <summary>The value of a key; null if it is left out or written as null.</summary>
    public Node? this[string key] => values.GetValueOrDefault(key);

    /// <summary>Letters alone, so that "When Full", "when-full" and "whenFull" are one key.</summary>
    public static string Fold(string key) =>
        Keyword.Normalise(Accents.Compose(key)).Replace("_", "", StringComparison.Ordinal);

    /// <summary>The keyword that was typed, in any spelling; null if it is none of them.</summary>
    public static string? Match(string typed, IEnumerable<string> words) =>
        words.FirstOrDefault(word => word == typed) ?? words.FirstOrDefault(word => Fold(word) == Fold(typed));

    public Node? Need(string key)
    {
        if (this[key] is null && !IsBroken)
            faults.Add(Node, $"needs {key}");
        return this[key];
    }

    /// <summary>Which one of two keys is given; null, with a fault, if both or neither are.</summary>
    public string? OneOf(string first, string second)
    {
        bool hasFirst = this[first] is not null;
        bool hasSecond = this[second] is not null;
        if (hasFirst != hasSecond)
            return hasFirst ? first : second;
        if (hasFirst)
            faults.Add(Node, $"needs either {first} or {second}, not both");
        else if (!IsBroken)
            faults.Add(Node, $"needs either {first} or {second}");
        return null;
    }

    private void ReportUnknown(Mapping mapping, Scalar key, Node value, IReadOnlyList<string> keys)
    {
        string typed = Keyword.Normalise(key.Text);
        bool holdsItsValue = key.Text.Contains(':', StringComparison.Ordinal);
        string hint = holdsItsValue ? "; put a space after the colon" : Spelling.Hint(typed, keys);
        faults.Add(key, $"unknown key {key}{hint}");

        // Reading it as the key that was probably meant finds that value's faults too, and invents no others.
        if (!holdsItsValue && Spelling.Nearest(typed, keys) is string meant && mapping.Find(meant) is null)
            values.TryAdd(meant, value);
        else
            IsBroken = true;
    }
}
