using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>
/// Picks cases by their parameters: a condition such as <c>load &lt; 0.9</c>, or the values that they must have.
/// </summary>
internal sealed class CaseFilter(Func<IReadOnlyDictionary<string, string>, bool> test)
{
    public static readonly CaseFilter All = new(_ => true);

    public static CaseFilter Read(Node? node, Names parameters, Scope scope)
    {
        if (node is Mapping mapping)
            return ReadValues(mapping, parameters, scope);
        if (node is null || Formula.Read(node, parameters, scope) is not { } condition)
            return All;
        return new(values => condition.Evaluate(name => NumberOf(values, name)) != 0);
    }

    public static CaseFilter OfValues(IReadOnlyList<(string Name, HashSet<string> Keys)> wanted) =>
        new(values =>
            wanted.All(parameter =>
                values.TryGetValue(parameter.Name, out string? text) && parameter.Keys.Contains(Setting.Key(text))
            )
        );

    public static double NumberOf(IReadOnlyDictionary<string, string> parameters, string name) =>
        parameters.TryGetValue(name, out string? text) && Expression.IsNumber(text, out double number)
            ? number
            : double.NaN;

    public bool Accepts(IReadOnlyDictionary<string, string> parameters) => test(parameters);

    private static CaseFilter ReadValues(Mapping mapping, Names parameters, Scope scope)
    {
        string KeyOf(Node item) => Setting.Key(Setting.Read(item, scope)?.Text ?? "");
        List<(string, HashSet<string>)> wanted = [];
        foreach (var (key, value) in mapping.Entries)
        {
            if (parameters.Find(key.Text) is string name)
                wanted.Add((name, [.. scope.Items(value).Select(KeyOf)]));
            else
                scope.Faults.Add(key, $"the design has no parameter {key}{Spelling.Hint(key.Text, parameters.All)}");
        }

        return OfValues(wanted);
    }
}
