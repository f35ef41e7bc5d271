using Row = System.Collections.Generic.OrderedDictionary<Sojourn.Formats.JsimNode, double>;

namespace Sojourn.Formats;

/// <summary>How one class moves through a JSIM model. Only what it can reach is read, since the rest changes nothing.</summary>
internal sealed class JsimFlow(JmtClass customers, Faults faults, Action<int> spend)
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
            rows[node] = faults.Try(() => Next(node))
                ?? new(JsimRouter.Open(node, customers).Select(link => KeyValuePair.Create(link, 1.0)));
            spend(node.Links.Count);
            foreach (var next in rows[node].Keys)
            {
                next.Inflows.Add((node.Role, customers));
                pending.Enqueue(next);
            }
        }
    }

    /// <summary>Whether a customer at one node can come to another. Nodes off the class's path are followed without being noted.</summary>
    public bool Leads(JsimNode from, JsimNode to)
    {
        HashSet<JsimNode> seen = [from];
        var pending = new Queue<JsimNode>(seen);
        while (!seen.Contains(to) && pending.TryDequeue(out var node))
        {
            spend(node.Links.Count);
            foreach (var next in (rows.GetValueOrDefault(node) ?? Next(node)).Keys.Where(seen.Add))
                pending.Enqueue(next);
        }

        return seen.Contains(to);
    }

    /// <summary>Folds routers and loggers into the probabilities of the nodes before them.</summary>
    public void FoldPassages(JsimNode? kept)
    {
        foreach (var passage in rows.Keys.Where(node => node.Role == JsimRole.Passage && node != kept).ToArray())
        {
            rows.Remove(passage, out var onward);
            onward!.Remove(passage);
            double leaves = Functions.Snap(onward.Values.Sum());
            if (onward.Count == 0)
                throw passage.Part.Refuse(
                    $"class {customers.Name} goes round routers here for ever",
                    passage.Name.Trim()
                );
            spend(rows.Count);
            foreach (var row in rows.Values)
            {
                if (!row.Remove(passage, out double through))
                    continue;
                spend(onward.Count);
                foreach (var (next, chance) in onward)
                    row[next] = row.GetValueOrDefault(next) + (through * chance / leaves);
            }
        }
    }

    /// <summary>
    /// Gives the class a source's arrivals. A Poisson stream can be split and merged. Any other that is, keeps its source as a
    /// station that takes no time, because its parts are not independent.
    /// </summary>
    public void AddArrivals(JsimNode source, JmtTime interarrival)
    {
        bool CanJoin(JsimNode next) =>
            next.Role != JsimRole.Sink
            && (
                !customers.Arrivals.TryGetValue(next.Name, out var other)
                || (other.IsExponential && interarrival.IsExponential)
            );
        var row = rows[source];
        if (!row.Keys.All(CanJoin) || (row.Count > 1 && !interarrival.IsExponential))
        {
            customers.Arrivals[source.Name] = interarrival;
            return;
        }

        rows.Remove(source);
        foreach (var (next, chance) in row)
        {
            customers.Arrivals[next.Name] = !interarrival.IsExponential
                ? interarrival
                : JmtTime.WithRate(
                    (chance * interarrival.Rate) + (customers.Arrivals.GetValueOrDefault(next.Name)?.Rate ?? 0),
                    interarrival.Line
                );
        }
    }

    public void WriteRouting()
    {
        foreach (var (node, row) in rows)
            customers.Routing[node.Name] = new(
                row.Where(move => move.Key.Role != JsimRole.Sink)
                    .Select(move => KeyValuePair.Create(move.Key.Name, move.Value))
            );
    }

    private Row Next(JsimNode node)
    {
        if (node.Role == JsimRole.Unsupported)
            throw node.Lacks(node.Feature);
        JsimRouter.CheckSwitch(node, customers);
        var row = JsimRouter.Read(node, customers);
        return row.Keys.FirstOrDefault(next => next.Role == JsimRole.Source) is { } source
            ? throw node.Lacks($"a link into the source {source.Name}")
            : row;
    }
}
