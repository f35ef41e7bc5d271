namespace Sojourn.Formats;

/// <summary>The parameters that periods set, and those that are worked out from them.</summary>
internal static class VaryingParameters
{
    /// <summary>For each such parameter, one that a period sets and that it depends on.</summary>
    public static Dictionary<string, string> Find(
        IEnumerable<string> set,
        IReadOnlyDictionary<string, Node> values,
        Names names
    )
    {
        var users = values
            .SelectMany(parameter =>
                Mentions(parameter.Value).Select(typed => (Used: names.Find(typed), User: parameter.Key))
            )
            .ToLookup(use => use.Used, use => use.User);
        var causes = set.Distinct().ToDictionary(name => name, name => name);
        var pending = new Queue<string>(causes.Keys);
        while (pending.TryDequeue(out string? used))
        {
            foreach (string user in users[used].Where(user => causes.TryAdd(user, causes[used])))
                pending.Enqueue(user);
        }

        return causes;
    }

    private static IEnumerable<string> Mentions(Node node) =>
        node switch
        {
            Sequence list => list.Items.SelectMany(Mentions),
            Mapping mapping => mapping.Entries.SelectMany(entry => Mentions(entry.Value)),
            Scalar { IsEmpty: false } scalar => new Scope(new Faults()).Arithmetic(scalar)?.Names ?? [],
            _ => [],
        };
}
