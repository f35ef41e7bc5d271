namespace Sojourn.Formats;

/// <summary>Reads a finite capacity region, which we have only around a whole open network.</summary>
internal sealed class JsimRegion(XmlPart part, IReadOnlyList<JsimFlow> flows)
{
    private readonly HashSet<string> inside =
    [
        .. part.All("regionNode").Select(node => node.NeedAttribute("nodeName")),
    ];

    /// <summary>The region's limit and whether it drops; null if it can hold nobody back.</summary>
    public (double Limit, bool Drops)? Read()
    {
        JmtClass[] visitors = [.. flows.Where(flow => flow.Rows.Keys.Any(Holds)).Select(flow => flow.Class)];
        if (visitors.Length == 0)
            return null;
        RefuseOtherLimits(visitors);
        double shared = LimitIn(part.One("globalConstraint"), "maxJobs");
        double OwnLimit(JmtClass customers) => LimitIn(Entry("classConstraint", customers), "maxJobsPerClass");
        double Most(JmtClass customers) => customers.Population as double? ?? double.PositiveInfinity;
        if (
            double.IsFinite(shared)
            && visitors
                .Select(customers => Entry("classWeight", customers))
                .FirstOrDefault(weight => weight?.Number("weight") is not (null or 1))
                is { } weighted
        )
            throw Lacks("a capacity region with class weights", weighted);
        if (
            visitors.Length > 1
            && visitors.FirstOrDefault(customers => OwnLimit(customers) < Math.Min(shared, Most(customers)))
                is { } limited
        )
            throw Lacks(
                "a capacity region with a limit for one class among several",
                Entry("classConstraint", limited)
            );
        double limit = visitors.Length == 1 ? Math.Min(shared, OwnLimit(visitors[0])) : shared;
        if (visitors.Sum(Most) <= limit)
            return null;
        RefusePartial();
        if (visitors.FirstOrDefault(customers => customers.IsClosed) is { } closed)
            throw Lacks($"a capacity region that limits the closed class {closed.Name}");
        bool[] drops = [.. visitors.Select(Drops).Distinct()];
        return drops.Length == 1
            ? (limit, drops[0])
            : throw Lacks("a capacity region that drops one class and holds another back");
    }

    public InvalidFileException Lacks(string feature, XmlPart? at = null) =>
        (at ?? part).Refuse($"{feature} is not supported", part["name"]?.Trim() ?? "");

    private static double LimitIn(XmlPart? constraint, string attribute) =>
        constraint?.NeedNumber(attribute) is >= 0 and double limit ? limit : double.PositiveInfinity;

    private bool Holds(JsimNode node) => inside.Contains(node.Name);

    private XmlPart? Entry(string element, JmtClass customers) =>
        part.All(element).FirstOrDefault(entry => entry["jobClass"] == customers.Name);

    private bool Drops(JmtClass customers) =>
        Entry("dropRules", customers) is { } rule
        && (
            bool.TryParse(rule["dropThisClass"] ?? rule["drop"], out bool drops)
                ? drops
                : throw rule.Refuse("dropThisClass needs true or false")
        );

    /// <summary>Limits on memory and on groups of classes, and any that a later version adds, have an attribute that starts with max.</summary>
    private void RefuseOtherLimits(JmtClass[] visitors)
    {
        foreach (
            var entry in part.Children.Where(entry => !entry.Is("globalConstraint") && !entry.Is("classConstraint"))
        )
        {
            if (
                (entry["jobClass"] is null || visitors.Any(customers => customers.Name == entry["jobClass"]))
                && entry.Attributes.Any(attribute =>
                    attribute.Name.StartsWith("max", StringComparison.OrdinalIgnoreCase)
                    && entry.Number(attribute.Name) >= 0
                )
            )
            {
                throw Lacks($"a capacity region with a {entry.Name}", entry);
            }
        }
    }

    /// <summary>A router may lie outside, unless customers leave the region through it and come back.</summary>
    private void RefusePartial()
    {
        foreach (var rows in flows.Select(flow => flow.Rows))
        {
            HashSet<JsimNode> left =
            [
                .. rows.Where(row => Holds(row.Key)).SelectMany(row => row.Value.Keys).Where(next => !Holds(next)),
            ];
            HashSet<JsimNode> before = [.. rows.Keys.Where(node => node.Role == JsimRole.Source)];
            Spread(left, rows);
            Spread(before, rows);
            var outside = rows.Keys.FirstOrDefault(node => node.Role == JsimRole.Station && !Holds(node))
                ?? left.FirstOrDefault(node => rows.TryGetValue(node, out var row) && row.Keys.Any(Holds))
                ?? before.FirstOrDefault(node => node.Role == JsimRole.Sink);
            if (outside is not null)
                throw Lacks(
                    $"a capacity region around part of the network (customers reach {outside.Name} outside it)"
                );
        }
    }

    /// <summary>Adds the nodes that can be reached without entering the region.</summary>
    private void Spread(
        HashSet<JsimNode> nodes,
        IReadOnlyDictionary<JsimNode, OrderedDictionary<JsimNode, double>> rows
    )
    {
        var pending = new Queue<JsimNode>(nodes);
        while (pending.TryDequeue(out var node))
        {
            foreach (
                var next in rows.GetValueOrDefault(node)?.Keys.Where(next => !Holds(next) && nodes.Add(next)) ?? []
            )
                pending.Enqueue(next);
        }
    }
}
