using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// Reads a finite capacity region. Its limits on jobs bound weights, and those on memory bound sizes.
/// </summary>
internal sealed class JsimRegion
{
    private static readonly string[] KnownLimits =
    [
        "globalConstraint",
        "classConstraint",
        "globalMemoryConstraint",
        "classMemoryConstraint",
        "groupConstraint",
        "groupMemoryConstraint",
    ];

    private readonly XmlPart part;
    private readonly JsimFile file;
    private readonly HashSet<JsimNode> inside;
    private readonly JmtClass[] visitors;
    private readonly double? limit;
    private readonly Tree classLimits;
    private readonly Tree[] otherLimits;

    public JsimRegion(XmlPart part, JsimFile file)
    {
        this.part = part;
        this.file = file;
        var members = part.All("regionNode").Select(member => file.Graph.Named(member, "nodeName"));
        inside =
        [
            .. members.Where(node => node.Visitors.Count > 0 && node.Role is not (JsimRole.Source or JsimRole.Sink)),
        ];
        visitors = [.. inside.SelectMany(node => node.Visitors.Concat(node.Routings.Keys)).Distinct()];
        file.Budget.Spend((long)part.Children.Count * (1 + visitors.Length));
        RefuseUnknownLimits();
        limit = LimitIn(part.One("globalConstraint"), "maxJobs");
        classLimits = ByClass(visitors, customers => LimitIn(Entry("classConstraint", customers), "maxJobsPerClass"));
        otherLimits = [.. ReadOtherLimits().OfType<Tree>()];
    }

    public string Name => part["name"] ?? "region";

    public IReadOnlySet<JsimNode> Inside => inside;

    public bool CanRefuse => visitors.Length > 0 && (HasFinerLimits || (limit < MostInside && visitors.Any(Weighs)));

    private bool HasFinerLimits => classLimits.Count > 0 || otherLimits.Length > 0;

    /// <summary>Only closed classes that keep to themselves are bounded.</summary>
    private double MostInside =>
        file.Graph.Nodes.Any(node => node.ChangesClass || node.Splits.Count > 0 || SwitchesOnLinks(node))
        || file.CountsVary
            ? double.PositiveInfinity
            : visitors.Sum(customers =>
                WeightOf(customers) * (customers.Population as double? ?? double.PositiveInfinity)
            );

    /// <summary>The limit and whether it drops, if the region is just a limit on a whole open network.</summary>
    public (double Limit, bool Drops)? AsPopulationLimit()
    {
        bool isOneLimit = otherLimits.Length == 0 && (classLimits.Count == 0 || visitors.Length == 1);
        bool treatsAllAlike =
            visitors.All(customers => !customers.IsClosed && WeightOf(customers) == 1)
            && visitors.DistinctBy(customers => (Drops(customers), Drops(customers) ? 0 : customers.Priority)).Count()
                == 1;
        if (!isOneLimit || !treatsAllAlike || !IsWholeNetwork())
            return null;
        double own = classLimits[visitors[0].Name] as double? ?? double.PositiveInfinity;
        return (Math.Min(limit ?? own, own), Drops(visitors[0]));
    }

    /// <param name="places">The places that stand for the nodes inside.</param>
    public JmtPart ToPart(string[] places)
    {
        JmtClass[] dropped = [.. visitors.Where(Drops)];
        foreach (var closed in dropped.Where(customers => customers.AvoidsSinks))
            file.Note(JsimCapacity.ClosedDrop(Name, closed));
        if (
            inside.Any(node => node.ChangesClass || SwitchesOnLinks(node))
            && (HasFinerLimits || visitors.DistinctBy(WeightOf).Count() > 1)
        )
            file.Note(
                $"a customer that changes class inside {Name} takes the places of its new class; "
                    + "JMT keeps the old count"
            );
        bool dropsAll = dropped.Length == visitors.Length;
        var keys = new Tree
        {
            { "stations", places },
            { "limit", limit },
            { "class_limits", classLimits },
            { "weights", ByClass(visitors, customers => WeightOf(customers) == 1 ? null : WeightOf(customers)) },
            { "other_limits", otherLimits },
            { "when_full", dropsAll ? Keyword.Of(WhenFull.Drop) : null },
            { "class_when_full", ByClass(dropped, _ => dropsAll ? null : Keyword.Of(WhenFull.Drop)) },
        };
        return new JmtPart(file.NewName(Name), part.Line, keys);
    }

    /// <summary>
    /// Whether customers enter or leave the region at a node where nobody stays, so that it must be kept.
    /// </summary>
    public bool IsCrossedAt(JsimNode passage)
    {
        bool comesFromInside = passage.Inflows.Any(inflow => inside.Contains(inflow.From));
        bool comesFromOutside = passage.Inflows.Any(inflow => !inside.Contains(inflow.From));
        return inside.Contains(passage) ? comesFromOutside : comesFromInside && Passed([passage]).Overlaps(inside);
    }

    private static bool SwitchesOnLinks(JsimNode node) =>
        node.Routings.Any(routing => routing.Value.Moves.Any(move => JsimChange.Alters(routing.Key, move.Classes)));

    private static double? LimitIn(XmlPart? constraint, string attribute) =>
        constraint?.NeedNumber(attribute) is >= 0 and double most ? most : null;

    private static Tree ByClass(IEnumerable<JmtClass> classes, Func<JmtClass, object?> valueOf) =>
        new(classes.Select(customers => (customers.Name, valueOf(customers))).Where(entry => entry.Item2 is not null));

    private XmlPart? Entry(string element, JmtClass customers) =>
        part.All(element).FirstOrDefault(entry => entry["jobClass"] == customers.Name);

    private double WeightOf(JmtClass customers) => Entry("classWeight", customers)?.Number("weight") ?? 1;

    private bool Weighs(JmtClass customers) => WeightOf(customers) != 0;

    private double SizeOf(JmtClass customers) =>
        (Entry("classSize", customers) ?? Entry("classMemorySize", customers))?.Number("size") ?? 1;

    private bool Drops(JmtClass customers)
    {
        if (Entry("dropRules", customers) is not { } rule)
            return false;
        return bool.TryParse(rule["dropThisClass"] ?? rule["drop"], out bool drops)
            ? drops
            : throw rule.Refuse("dropThisClass needs true or false");
    }

    private IEnumerable<Tree?> ReadOtherLimits()
    {
        static Tree? Limit(double? most, JmtClass[] members, Func<JmtClass, double> weightOf) =>
            most is null || members.Length == 0
                ? null
                : new Tree { { "limit", most }, { "weights", ByClass(members, customers => weightOf(customers)) } };

        yield return Limit(LimitIn(part.One("globalMemoryConstraint"), "maxMemory"), visitors, SizeOf);
        foreach (var customers in visitors)
            yield return Limit(
                LimitIn(Entry("classMemoryConstraint", customers), "maxMemoryPerClass"),
                [customers],
                SizeOf
            );
        foreach (var group in part.All("groupConstraint"))
            yield return Limit(LimitIn(group, "maxJobsPerGroup"), MembersOf(group), WeightOf);
        foreach (var group in part.All("groupMemoryConstraint"))
            yield return Limit(LimitIn(group, "maxMemoryPerGroup"), MembersOf(group), SizeOf);
    }

    private JmtClass[] MembersOf(XmlPart group)
    {
        file.Budget.Spend(part.Descendants().Count());
        var listed = part.Descendants()
            .Where(entry => entry.Is("groupClass") && entry["jobGroup"] == group["jobGroup"]);
        return [.. visitors.IntersectBy(listed.Select(entry => entry["jobClass"]), customers => customers.Name)];
    }

    /// <summary>The limits of a later version will start with max, as all others do.</summary>
    private void RefuseUnknownLimits()
    {
        static bool SetsLimit(XmlPart entry) =>
            entry.Attributes.Any(attribute =>
                attribute.Name.StartsWith("max", StringComparison.OrdinalIgnoreCase)
                && entry.Number(attribute.Name) >= 0
            );

        if (part.Children.FirstOrDefault(entry => !KnownLimits.Any(entry.Is) && SetsLimit(entry)) is { } unknown)
            throw unknown.Refuse($"a capacity region with a {unknown.Name} is not supported", Name.Trim());
    }

    /// <summary>Whether everyone enters it once, stays nowhere else, and moves by fixed chances in one class.</summary>
    private bool IsWholeNetwork()
    {
        JsimNode[] visited = [.. file.Graph.Nodes.Where(node => node.Visitors.Count > 0)];
        bool IsPlain(JsimNode node) =>
            !node.IsFork
            && !node.ChangesClass
            && !SwitchesOnLinks(node)
            && node.Routings.Values.All(routing => routing.Choice is null);
        bool IsOutside(JsimNode node) => node.Role == JsimRole.Station || (node.IsPassedThrough && IsCrossedAt(node));
        return visited.All(IsPlain)
            && !visited.Except(inside).Any(IsOutside)
            && Passed(visited.Where(node => node.Role == JsimRole.Source)).All(node => node.Role != JsimRole.Sink);
    }

    /// <summary>The nodes that customers reach from some others, until they stay somewhere or are inside.</summary>
    private HashSet<JsimNode> Passed(IEnumerable<JsimNode> starts)
    {
        HashSet<JsimNode> reached = [];
        var pending = new Queue<JsimNode>(starts);
        while (pending.TryDequeue(out var node))
        {
            file.Budget.Spend(node.Links.Count);
            foreach (var next in node.Routings.Values.SelectMany(routing => routing.Moves).Select(move => move.To))
            {
                if (reached.Add(next) && next.IsPassedThrough && !inside.Contains(next))
                    pending.Enqueue(next);
            }
        }

        return reached;
    }
}
