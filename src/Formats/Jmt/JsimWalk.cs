using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A customer as it comes to a node; a task has a parent.</summary>
internal sealed record JsimArrival(JsimNode Node, JmtClass Class, JsimParent? Parent = null);

/// <summary>A customer between a fork and its join, which may itself be a task.</summary>
internal sealed record JsimParent(JsimNode Fork, JmtClass Class, JsimParent? Outer)
{
    public IEnumerable<JsimParent> Ancestry => Outer is null ? [this] : Outer.Ancestry.Prepend(this);
}

/// <summary>
/// Follows customers through a JSIM model, and numbers their arrivals at nodes. Only what they can reach is read; the
/// rest changes nothing.
/// </summary>
internal sealed class JsimWalk(JsimFile file)
{
    private readonly List<Visit> visits = [];
    private readonly Dictionary<JsimArrival, int> numbers = [];

    public JsimArrival this[int number] => visits[number].Arrival;

    public int NumberOf(JsimArrival arrival)
    {
        if (numbers.TryAdd(arrival, visits.Count))
            visits.Add(new Visit(arrival));
        return numbers[arrival];
    }

    /// <summary>Some arrivals, and all that can follow them. A refused node leads nowhere.</summary>
    public int[] From(IEnumerable<int> starts) => [.. Graphs.Reachable(starts, Next).Order()];

    /// <summary>Those of some arrivals that can lead to one of them.</summary>
    public HashSet<int> LeadingTo(int goal, int[] among)
    {
        var before = among
            .SelectMany(from => Next(from).Select(to => (from, to)))
            .ToLookup(arc => arc.to, arc => arc.from);
        return [.. Graphs.Reachable([goal], to => before[to])];
    }

    public bool IsRefused(int number) => visits[number].Faults.Count > 0;

    /// <summary>Notes at each node what happens there on some arrivals, and reports those that are refused.</summary>
    public void Record(int[] reached, Faults faults)
    {
        foreach (var visit in reached.Select(number => visits[number]))
        {
            faults.Try(visit.Faults.ThrowIfAny);
            Record(visit);
        }
    }

    private static void AddOnce(List<JmtClass> classes, JmtClass customers)
    {
        if (!classes.Contains(customers))
            classes.Add(customers);
    }

    private void Record(Visit visit)
    {
        var (node, customers, parent) = visit.Arrival;
        AddOnce(node.Visitors, customers);
        if (node.IsJoin && parent is not null)
            AddOnce(node.Parents, parent.Class);
        if (visit.Changes is { } changes)
            node.Changes[customers] = changes;
        if (visit.Split is var (forked, split))
            node.Splits[forked] = split;
        foreach (var (leaving, routing) in visit.Routings)
            node.Routings[leaving] = routing;
        foreach (var next in visit.Next!.Select(number => this[number]))
            next.Node.Inflows.Add((node, next.Class));
    }

    private int[] Next(int number)
    {
        var visit = visits[number];
        visit.Next ??= [.. (visit.Faults.Try(() => Onward(visit)) ?? []).Select(NumberOf)];
        file.Budget.Spend(1 + visit.Next.Length);
        return visit.Next;
    }

    private JsimArrival[] Onward(Visit visit)
    {
        var (node, customers, parent) = visit.Arrival;
        if (node.Role == JsimRole.Unsupported)
            throw node.Lacks(node.Description);
        if (node.Role == JsimRole.Sink)
            return [];
        if (node.IsJoin && parent is not null)
            (customers, parent) = (parent.Class, parent.Outer);
        var onward = node.IsFork
            ? Fork(visit, new JsimParent(node, customers, parent))
            : Route(visit, customers, parent);
        if (onward.FirstOrDefault(next => next.Node.Role == JsimRole.Source) is { } wrong)
            throw node.Lacks($"a link into the source {wrong.Node.Name}");
        return onward;
    }

    private JsimArrival[] Fork(Visit visit, JsimParent parent)
    {
        JsimParent[] outer = [.. parent.Ancestry.Skip(1)];
        if (outer.Any(other => other.Fork == parent.Fork && other.Class == parent.Class))
            throw parent.Fork.Lacks("a fork to which its own tasks come back before a join");
        if (outer.Length >= NetworkRules.MaxForkDepth)
            throw parent.Fork.Lacks($"a fork inside {outer.Length} others");
        var split = new JsimFork(parent.Fork, parent.Class, file).Read();
        visit.Split = (parent.Class, split);
        return [.. split.Branches.Select(branch => new JsimArrival(branch.To, branch.Class, parent))];
    }

    private JsimArrival[] Route(Visit visit, JmtClass customers, JsimParent? parent)
    {
        var node = visit.Arrival.Node;
        visit.Changes = node.IsClassSwitch ? JsimRouter.ReadSwitch(node, customers, file) : null;
        foreach (var leaving in visit.Changes?.Select(change => change.Class) ?? [customers])
        {
            file.Budget.Spend(node.Links.Count);
            visit.Routings[leaving] = new JsimRouter(node, leaving, file).Read(isTask: parent is not null);
        }

        var moves = visit.Routings.Values.SelectMany(routing => routing.Moves);
        return
        [
            .. moves.SelectMany(move => move.Classes, (move, change) => new JsimArrival(move.To, change.Class, parent)),
        ];
    }

    /// <summary>An arrival, and what its node does with it.</summary>
    private sealed class Visit(JsimArrival arrival)
    {
        public JsimArrival Arrival => arrival;

        public Faults Faults { get; } = new();

        public JsimChange[]? Changes { get; set; }

        public (JmtClass Parent, JsimSplit Tasks)? Split { get; set; }

        public OrderedDictionary<JmtClass, JsimRouting> Routings { get; } = [];

        /// <summary>Null until the node has been read.</summary>
        public int[]? Next { get; set; }
    }
}
