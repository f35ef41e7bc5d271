using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>One point of a design.</summary>
/// <param name="Label">Its number from 1, or the name that the design gives it.</param>
/// <param name="Settings">The parameters that it sets.</param>
internal sealed record Case(string Label, OrderedDictionary<string, Setting> Settings)
{
    /// <summary>The key, or column, that names a case.</summary>
    public const string LabelKey = "case";

    /// <summary>The parameter that picks one of an experiment's several models.</summary>
    public const string ModelParameter = "model";

    /// <summary>The parameter that gives a case random numbers of its own.</summary>
    public const string SeedParameter = "seed";

    public IReadOnlyDictionary<string, string> Parameters =>
        field ??= new OrderedDictionary<string, string>(
            Settings.Select(setting => KeyValuePair.Create(setting.Key, setting.Value.Text))
        );

    public IEnumerable<KeyValuePair<string, Node>> Nodes =>
        Settings.Select(setting => KeyValuePair.Create(setting.Key, (Node)setting.Value.Node));

    public static string Describe(string label, IReadOnlyDictionary<string, string> parameters)
    {
        string settings = string.Join(", ", parameters.Select(parameter => $"{parameter.Key}={parameter.Value}"));
        return parameters.Count > 0 ? $"case {label} ({settings})" : $"case {label}";
    }

    public override string ToString() => Describe(Label, Parameters);
}
