using System.Collections;
using System.Globalization;
using System.Text;

namespace Sojourn.Formats;

/// <summary>Keys and values to be written as YAML or JSON. A value is text, a number, a list or another tree.</summary>
internal sealed class Tree(IEnumerable<(string Key, object? Value)>? initial = null)
    : IEnumerable<(string Key, object? Value)>
{
    private const int LongestLine = 110;

    private readonly List<(string Key, object? Value)> entries = [.. initial ?? []];

    public object? this[string key]
    {
        get => entries.Find(entry => entry.Key == key).Value;
        set
        {
            int index = entries.FindIndex(entry => entry.Key == key);
            if (index < 0)
                Add(key, value);
            else
                entries[index] = (key, value);
        }
    }

    public static Tree Of<T>(IEnumerable<KeyValuePair<string, T>> pairs, Func<T, object?> convert) =>
        new(pairs.Select(pair => (pair.Key, convert(pair.Value))));

    /// <summary>Adds an entry, unless there is nothing in it.</summary>
    public void Add(string key, object? value)
    {
        if (
            value is not null
            && (value is string || value is not IEnumerable items || items.GetEnumerator().MoveNext())
        )
            entries.Add((key, value));
    }

    public string ToJson(bool indented = true) => JsonText.Of(json => json.WriteMembers(this), indented);

    /// <summary>YAML that keeps short values on one line.</summary>
    public string ToYaml()
    {
        var text = new StringBuilder();
        WriteBlock(text, "");
        return text.ToString();
    }

    public IEnumerator<(string Key, object? Value)> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static string Flow(object? value) =>
        value switch
        {
            null => "null",
            string text => YamlText.Quote(text),
            bool flag => flag ? "true" : "false",
            double number => Cells.Number(number),
            Tree tree => tree.entries.Count == 0
                ? "{}"
                : $"{{ {string.Join(", ", tree.Select(entry => $"{YamlText.Quote(entry.Key)}: {Flow(entry.Value)}"))} }}",
            IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Flow))}]",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private void WriteBlock(StringBuilder text, string indent)
    {
        foreach (var (key, value) in entries)
        {
            string head = $"{indent}{YamlText.Quote(key)}:",
                flow = Flow(value);
            bool tooLong = head.Length + flow.Length > LongestLine;
            if (
                value is Tree { entries.Count: > 0 } tree
                && (tooLong || (indent.Length == 0 && tree.Any(entry => entry.Value is Tree)))
            )
                tree.WriteBlock(text.Append(head).Append('\n'), indent + "  ");
            else if (value is IEnumerable<Tree> items && tooLong)
                text.Append(head).Append('\n').AppendJoin("", items.Select(item => $"{indent}  - {Flow(item)}\n"));
            else
                text.Append(head).Append(' ').Append(flow).Append('\n');
        }
    }
}
