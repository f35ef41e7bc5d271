using Row = System.Collections.Generic.OrderedDictionary<Sojourn.Formats.JsimNode, double>;

namespace Sojourn.Formats;

/// <summary>
/// How one class moves through a JSIM model. Only what it can reach is read; the rest changes nothing.
/// </summary>
internal sealed class JsimFlow(JmtClass customers, Faults faults, JsimBudget budget)
{
    private readonly OrderedDictionary<JsimNode, Row> rows = [];

    public JmtClass Class => customers;

    /// <summary>The next nodes of each node that the class reaches.</summary>
    public IReadOnlyDictionary<JsimNode, Row> Rows => rows;

    /// <summary>Follows the class from where it starts, and notes it at each node that it reaches.</summary>
    public void Follow(IEnumerable<JsimNode> starts)
    {
        var pending = new Queue<JsimNode>(starts);
        while (pending.TryDequeue(out var node))
        {
            if (node.Role == JsimRole.Sink || !rows.TryAdd(node, []))
                continue;
            node.Visitors.Add(customers);

            // Past a refusal every link is followed, so that all refusals are reported at once.
            rows[node] = faults.Try(() => Next(node)) ?? JsimRouter.EvenlyOverLinks(node, customers);
            budget.Spend(node.Links.Count);
            foreach (var next in rows[node].Keys)
            {
                next.Inflows.Add((node.Role, customers));
                pending.Enqueue(next);
            }
        }
    }

    /// <summary>Whether a customer at one node can come to another. It notes no node as visited.</summary>
    public bool Leads(JsimNode from, JsimNode to)
    {
        HashSet<JsimNode> seen = [from];
        var pending = new Queue<JsimNode>(seen);
        while (!seen.Contains(to) && pending.TryDequeue(out var node))
        {
            budget.Spend(node.Links.Count);
            var row = rows.GetValueOrDefault(node) ?? Next(node);
            foreach (var next in row.Keys)
            {
                if (seen.Add(next))
                    pending.Enqueue(next);
            }
        }

        return seen.Contains(to);
    }

    /// <summary>Folds routers and loggers into the probabilities of the nodes before them.</summary>
    public void FoldPassages(JsimNode? kept)
    {
        JsimNode[] passages = [.. rows.Keys.Where(node => node.Role == JsimRole.Passage && node != kept)];
        foreach (var passage in passages)
            Fold(passage);
    }

    /// <summary>
    /// Gives the class a source's arrivals. A Poisson stream can be split and merged. Any other that is, keeps its
    /// source as a station that takes no time, because its parts are not independent.
    /// </summary>
    public void AddArrivals(JsimNode source, JmtTime interarrival)
    {
        var row = rows[source];
        bool canSplit = row.Count <= 1 || interarrival.IsExponential;
        if (!canSplit || !row.Keys.All(next => CanArriveAt(next, interarrival)))
        {
            customers.Arrivals[source.Name] = interarrival;
            return;
        }

        rows.Remove(source);
        foreach (var (next, chance) in row)
        {
            double rateSoFar = customers.Arrivals.GetValueOrDefault(next.Name)?.Rate ?? 0;
            customers.Arrivals[next.Name] = interarrival.IsExponential
                ? JmtTime.WithRate((chance * interarrival.Rate) + rateSoFar, interarrival.Line)
                : interarrival;
        }
    }

    public void WriteRouting()
    {
        foreach (var (node, row) in rows)
        {
            var staying = row.Where(move => move.Key.Role != JsimRole.Sink);
            customers.Routing[node.Name] = new(staying.Select(move => KeyValuePair.Create(move.Key.Name, move.Value)));
        }
    }

    private bool CanArriveAt(JsimNode node, JmtTime interarrival)
    {
        if (node.Role == JsimRole.Sink)
            return false;
        var other = customers.Arrivals.GetValueOrDefault(node.Name);
        return other is null || (other.IsExponential && interarrival.IsExponential);
    }

    private void Fold(JsimNode passage)
    {
        var onward = rows[passage];
        rows.Remove(passage);
        onward.Remove(passage);
        if (onward.Count == 0)
            throw passage.Refuse($"class {customers.Name} goes round routers here for ever");
        double leaves = Functions.Snap(onward.Values.Sum());
        budget.Spend(rows.Count);
        foreach (var row in rows.Values)
        {
            if (!row.Remove(passage, out double through))
                continue;
            budget.Spend(onward.Count);
            foreach (var (next, chance) in onward)
                row[next] = row.GetValueOrDefault(next) + (through * chance / leaves);
        }
    }

    private Row Next(JsimNode node)
    {
        if (node.Role == JsimRole.Unsupported)
            throw node.Lacks(node.Description);
        JsimRouter.CheckSwitch(node, customers);
        var row = JsimRouter.Read(node, customers);
        if (row.Keys.FirstOrDefault(next => next.Role == JsimRole.Source) is { } source)
            throw node.Lacks($"a link into the source {source.Name}");
        return row;
    }
}
