namespace Sojourn.Model;

/// <summary>Questions about directed graphs whose nodes are numbered from 0.</summary>
internal static class Graphs
{
    /// <summary>An order in which every arc leads forward, or null if there is a cycle.</summary>
    public static int[]? TopologicalOrder(int count, IEnumerable<(int From, int To)> arcs)
    {
        var onward = arcs.Distinct().ToLookup(arc => arc.From, arc => arc.To);
        int[] unmet = new int[count];
        foreach (int to in onward.SelectMany(targets => targets))
            unmet[to]++;

        List<int> order = [.. Enumerable.Range(0, count).Where(node => unmet[node] == 0)];
        for (int next = 0; next < order.Count; next++)
        {
            foreach (int to in onward[order[next]])
            {
                unmet[to]--;
                if (unmet[to] == 0)
                    order.Add(to);
            }
        }

        return order.Count == count ? [.. order] : null;
    }

    /// <summary>The nodes that can be reached from <paramref name="starts"/>, those included, in order.</summary>
    public static int[] Reachable(IEnumerable<int> starts, Func<int, IEnumerable<int>> successors)
    {
        var seen = new HashSet<int>(starts);
        var pending = new Stack<int>(seen);
        while (pending.TryPop(out int node))
        {
            foreach (int next in successors(node))
            {
                if (seen.Add(next))
                    pending.Push(next);
            }
        }

        return [.. seen.Order()];
    }

    /// <summary>The groups of nodes that arcs join in either direction, in the order of their first nodes.</summary>
    public static int[][] Components(int count, IEnumerable<(int From, int To)> arcs)
    {
        var neighbours = arcs.Where(arc => arc.From != arc.To)
            .Distinct()
            .SelectMany(arc => new[] { arc, (From: arc.To, To: arc.From) })
            .ToLookup(arc => arc.From, arc => arc.To);
        bool[] grouped = new bool[count];
        List<int[]> groups = [];
        for (int node = 0; node < count; node++)
        {
            if (grouped[node])
                continue;
            groups.Add(Reachable([node], from => neighbours[from]));
            foreach (int member in groups[^1])
                grouped[member] = true;
        }

        return [.. groups];
    }
}
