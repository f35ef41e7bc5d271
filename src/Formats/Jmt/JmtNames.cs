namespace Sojourn.Formats;

/// <summary>Checks the names by which a JMT file's parts refer to one another.</summary>
internal static class JmtNames
{
    public static HashSet<string> Of(XmlPart parent, IReadOnlyList<XmlPart> parts, string kind, int most)
    {
        if (parts.Count == 0 || parts.Count > most)
            throw parent.Refuse($"has {parts.Count} {kind}; it needs from 1 to the limit of {most}");
        Dictionary<string, int> lineOf = [];
        foreach (var part in parts)
        {
            // JMT keeps spaces around a name, and we do not.
            string name = part.NeedAttribute("name").Trim();
            if (!lineOf.TryAdd(name, part.Line))
                throw part.Refuse(
                    $"the name {Faults.Quote(name)} is given twice, here and on line {lineOf[name]}; rename one"
                );
        }

        return [.. parts.Select(part => part["name"]!)];
    }
}
