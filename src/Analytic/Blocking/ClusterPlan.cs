namespace Sojourn.Analytic;

/// <summary>Chooses the clusters: each arc gathers its most closely tied neighbours, as far as a budget of states allows.</summary>
internal sealed class ClusterPlan
{
    private const double Budget = 120_000;
    private const int MaxMembers = 6;

    private readonly FeedForwardNetwork nodes;
    private readonly double[] sizes;

    public ClusterPlan(FeedForwardNetwork nodes)
    {
        this.nodes = nodes;
        sizes =
        [
            .. nodes.Out.Select(
                (arcs, node) =>
                    1
                    + (
                        (double)StationChain.TopOf(nodes, node)
                        * (1 + arcs.Count(arc => nodes.Capacity[arc.To] is not null))
                    )
            ),
        ];
        Arcs = [.. nodes.Out.SelectMany(arcs => arcs)];
        for (double limit = Budget / 2; ; limit *= 0.7)
        {
            Grown = [.. Arcs.Select(arc => Grow(arc, limit))];
            var holding = Grown
                .DistinctBy(members => string.Join(' ', members))
                .SelectMany(members => members.Select(node => (node, members)))
                .ToLookup(entry => entry.node, entry => entry.members);
            Grown =
            [
                .. Grown.Select(members =>
                    holding[members[0]].Where(other => members.All(other.Contains)).MaxBy(other => other.Length)!
                ),
            ];
            Clusters = [.. Grown.Distinct()];
            States = sizes.Sum() + Clusters.Sum(SizeOf);
            if (States <= Budget || Clusters.All(members => members.Length == 2))
                return;
        }
    }

    public Arc[] Arcs { get; }

    /// <summary>By arc: the cluster that speaks for it, which is one of <see cref="Clusters"/>.</summary>
    public int[][] Grown { get; }

    /// <summary>The stations of each cluster, in ascending order.</summary>
    public int[][] Clusters { get; }

    /// <summary>About how many states all the chains have together.</summary>
    public double States { get; }

    private double SizeOf(IEnumerable<int> members) => members.Aggregate(1.0, (size, node) => size * sizes[node]);

    private int[] Grow(Arc seed, double limit)
    {
        List<int> members = [seed.From, seed.To];
        while (members.Count < MaxMembers)
        {
            double room = limit / SizeOf(members);
            var closest = members
                .SelectMany(node =>
                    nodes
                        .In[node]
                        .Select(arc => (Node: arc.From, Tie: Tie(arc)))
                        .Concat(nodes.Out[node].Select(arc => (Node: arc.To, Tie: Tie(arc))))
                )
                .Where(link => !members.Contains(link.Node) && sizes[link.Node] <= room)
                .GroupBy(link => link.Node, link => link.Tie)
                .MaxBy(ties => ties.Sum());
            if (closest is null)
                break;
            members.Add(closest.Key);
        }

        return [.. members.Order()];
    }

    /// <summary>A blocked station starves all of its branches at once, so the arcs of a wide split matter most.</summary>
    private double Tie(Arc arc) => nodes.Out[arc.From].Length * (nodes.Capacity[arc.To] is null ? 0.3 : 1);
}
