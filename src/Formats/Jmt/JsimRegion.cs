using Row = System.Collections.Generic.OrderedDictionary<Sojourn.Formats.JsimNode, double>;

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
        if (double.IsFinite(shared))
            RefuseWeights(visitors);
        if (visitors.Length > 1)
            RefuseClassLimits(visitors, shared);
        double limit = visitors.Length == 1 ? Math.Min(shared, OwnLimit(visitors[0])) : shared;
        if (visitors.Sum(MaxPopulation) <= limit)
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

    private static double MaxPopulation(JmtClass customers) =>
        customers.Population as double? ?? double.PositiveInfinity;

    private double OwnLimit(JmtClass customers) => LimitIn(Entry("classConstraint", customers), "maxJobsPerClass");

    private bool Holds(JsimNode node) => inside.Contains(node.Name);

    private XmlPart? Entry(string element, JmtClass customers) =>
        part.All(element).FirstOrDefault(entry => entry["jobClass"] == customers.Name);

    private bool Drops(JmtClass customers)
    {
        if (Entry("dropRules", customers) is not { } rule)
            return false;
        return bool.TryParse(rule["dropThisClass"] ?? rule["drop"], out bool drops)
            ? drops
            : throw rule.Refuse("dropThisClass needs true or false");
    }

    private void RefuseWeights(JmtClass[] visitors)
    {
        foreach (var weight in visitors.Select(customers => Entry("classWeight", customers)))
        {
            if (weight?.Number("weight") is not (null or 1))
                throw Lacks("a capacity region with class weights", weight);
        }
    }

    private void RefuseClassLimits(JmtClass[] visitors, double shared)
    {
        const string Feature = "a capacity region with a limit for one class among several";
        foreach (var customers in visitors)
        {
            if (OwnLimit(customers) < Math.Min(shared, MaxPopulation(customers)))
                throw Lacks(Feature, Entry("classConstraint", customers));
        }
    }

    private void RefuseOtherLimits(JmtClass[] visitors)
    {
        foreach (var entry in part.Children)
        {
            if (entry.Is("globalConstraint") || entry.Is("classConstraint"))
                continue;
            bool applies = entry["jobClass"] is not string name || visitors.Any(customers => customers.Name == name);
            if (applies && SetsLimit(entry))
                throw Lacks($"a capacity region with a {entry.Name}", entry);
        }
    }

    /// <summary>Limits on memory, on groups of classes, and any of a later version, start with max.</summary>
    private static bool SetsLimit(XmlPart entry) =>
        entry
            .Attributes.Select(attribute => attribute.Name)
            .Any(name => name.StartsWith("max", StringComparison.OrdinalIgnoreCase) && entry.Number(name) >= 0);

    private void RefusePartial()
    {
        foreach (var flow in flows)
        {
            if (NodeOutside(flow.Rows) is { Name: string outside })
                throw Lacks($"a capacity region around part of the network (customers reach {outside} outside it)");
        }
    }

    /// <summary>
    /// A node which shows that the region is not the whole network: a station outside it, a router through which
    /// customers leave it and come back, or a sink that they reach without entering it.
    /// </summary>
    private JsimNode? NodeOutside(IReadOnlyDictionary<JsimNode, Row> rows)
    {
        if (rows.Keys.FirstOrDefault(node => node.Role == JsimRole.Station && !Holds(node)) is { } station)
            return station;
        var exits = rows.Keys.Where(Holds).SelectMany(node => rows[node].Keys).Where(next => !Holds(next));
        bool LeadsIn(JsimNode node) => rows.TryGetValue(node, out var row) && row.Keys.Any(Holds);
        if (ReachedOutside(exits, rows).FirstOrDefault(LeadsIn) is { } wayBack)
            return wayBack;
        var sources = rows.Keys.Where(node => node.Role == JsimRole.Source);
        return ReachedOutside(sources, rows).FirstOrDefault(node => node.Role == JsimRole.Sink);
    }

    /// <summary>Some nodes, and those that can be reached from them without entering the region.</summary>
    private HashSet<JsimNode> ReachedOutside(IEnumerable<JsimNode> starts, IReadOnlyDictionary<JsimNode, Row> rows)
    {
        HashSet<JsimNode> reached = [.. starts];
        var pending = new Queue<JsimNode>(reached);
        while (pending.TryDequeue(out var node))
        {
            foreach (var (next, _) in rows.GetValueOrDefault(node) ?? [])
            {
                if (!Holds(next) && reached.Add(next))
                    pending.Enqueue(next);
            }
        }

        return reached;
    }
}
