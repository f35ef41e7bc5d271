using System.Collections;
using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Keys and values to be written as YAML or JSON. A value is text, a number, a list or another tree.</summary>
internal sealed class Tree(IEnumerable<(string Key, object? Value)>? initial = null)
    : IEnumerable<(string Key, object? Value)>
{
    private readonly List<(string Key, object? Value)> entries = [.. initial ?? []];

    public int Count => entries.Count;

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

    public static Tree Of<T>(IEnumerable<T> items, Func<T, string> key, Func<T, object?> convert) =>
        new(items.Select(item => (key(item), convert(item))));

    /// <summary>The keyword of a choice; null for the usual one, so that its key is left out.</summary>
    public static string? WordUnless<T>(T choice, T usual)
        where T : struct, Enum => choice.Equals(usual) ? null : Keyword.Of(choice);

    /// <summary>A flag; null for the usual value, so that its key is left out.</summary>
    public static bool? FlagUnless(bool flag, bool usual) => flag == usual ? null : flag;

    /// <summary>Adds an entry, unless there is nothing in it.</summary>
    public void Add(string key, object? value)
    {
        if (!IsEmpty(value))
            entries.Add((key, value));
    }

    public string ToJson(bool indented = true) => JsonText.Of(json => json.WriteMembers(this), indented);

    /// <summary>YAML that keeps short values on one line.</summary>
    public string ToYaml() => YamlWriter.Write(this);

    public IEnumerator<(string Key, object? Value)> GetEnumerator() => entries.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool IsEmpty(object? value) =>
        value switch
        {
            null => true,
            string => false,
            IEnumerable items => !items.GetEnumerator().MoveNext(),
            _ => false,
        };
}
