namespace Sojourn.Formats;

/// <summary>Checks the names by which a JMT file's parts refer to one another.</summary>
internal static class JmtNames
{
    public static HashSet<string> Of(XmlPart parent, IReadOnlyList<XmlPart> parts, string kind, int limit)
    {
        if (parts.Count == 0 || parts.Count > limit)
            throw parent.Refuse($"has {parts.Count} {kind}; it needs from 1 to the limit of {limit}");
        Dictionary<string, int> lineOf = [];
        foreach (var part in parts)
        {
            // JMT keeps spaces around a name, and we do not.
            string name = part.NeedAttribute("name").Trim();
            if (lineOf.TryGetValue(name, out int line))
                throw part.Refuse($"the name {Faults.Quote(name)} is given twice, here and on line {line}; rename one");
            lineOf[name] = part.Line;
        }

        return [.. parts.Select(part => part["name"]!)];
    }
}
