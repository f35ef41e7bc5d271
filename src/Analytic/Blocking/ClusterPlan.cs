namespace Sojourn.Analytic;

/// <summary>Chooses the clusters: each arc gathers its closest neighbours, within a budget of states.</summary>
internal sealed class ClusterPlan
{
    private const double Budget = 120_000;
    private const int MaxMembers = 6;

    /// <summary>The factor by which the limit on one cluster falls while all together are over the budget.</summary>
    private const double Shrink = 0.7;

    /// <summary>How much an arc that never blocks ties its ends together, beside one that can.</summary>
    private const double TieWithoutBlocking = 0.3;

    private readonly FeedForwardNetwork nodes;

    /// <summary>By node: how many states it can be in.</summary>
    private readonly double[] sizes;

    public ClusterPlan(FeedForwardNetwork nodes)
    {
        this.nodes = nodes;
        sizes = [.. Enumerable.Range(0, nodes.Count).Select(StatesOfStation)];
        double limit = Budget / 2;
        do
        {
            Owners = ReplaceByLargestSupersets([.. nodes.Arcs.Select(arc => Grow(arc, limit))]);
            Clusters = [.. Owners.Distinct()];
            States = sizes.Sum() + Clusters.Sum(SizeOf);
            limit *= Shrink;
        } while (States > Budget && Clusters.Any(members => members.Length > 2));
    }

    /// <summary>For each of the network's arcs in turn, the one of <see cref="Clusters"/> that speaks for it.</summary>
    public int[][] Owners { get; }

    /// <summary>The stations of each cluster, in ascending order.</summary>
    public int[][] Clusters { get; }

    /// <summary>About how many states all the chains have together.</summary>
    public double States { get; }

    /// <summary>A cluster within another adds nothing. Equal clusters come out as one and the same array.</summary>
    private static int[][] ReplaceByLargestSupersets(int[][] clusters)
    {
        var containing = clusters
            .DistinctBy(members => string.Join(' ', members))
            .SelectMany(members => members.Select(node => (Node: node, Cluster: members)))
            .ToLookup(entry => entry.Node, entry => entry.Cluster);
        int[] LargestSuperset(int[] members) =>
            containing[members[0]].Where(other => members.All(other.Contains)).MaxBy(other => other.Length)!;
        return Array.ConvertAll(clusters, LargestSuperset);
    }

    private double StatesOfStation(int node)
    {
        int modes = 1 + nodes.Out[node].Count(nodes.CanBlock);
        return 1 + ((double)NodeStates.TopOf(nodes, node) * modes);
    }

    private double SizeOf(IEnumerable<int> members) => members.Aggregate(1.0, (size, node) => size * sizes[node]);

    private int[] Grow(Arc seed, double limit)
    {
        List<int> members = [seed.From, seed.To];
        while (members.Count < MaxMembers && ClosestNeighbour(members, limit / SizeOf(members)) is int closest)
            members.Add(closest);
        return [.. members.Order()];
    }

    /// <summary>Of the stations with at most so many states, the one most closely tied to the members.</summary>
    private int? ClosestNeighbour(List<int> members, double maxSize) =>
        members
            .SelectMany(Neighbours)
            .Where(neighbour => !members.Contains(neighbour.Node) && sizes[neighbour.Node] <= maxSize)
            .GroupBy(neighbour => neighbour.Node, neighbour => neighbour.Tie)
            .MaxBy(ties => ties.Sum())
            ?.Key;

    private IEnumerable<(int Node, double Tie)> Neighbours(int node)
    {
        var upstream = nodes.In[node].Select(arc => (arc.From, Tie(arc)));
        var downstream = nodes.Out[node].Select(arc => (arc.To, Tie(arc)));
        return upstream.Concat(downstream);
    }

    /// <summary>A blocked station starves all its branches at once, so the arcs of a wide split matter most.</summary>
    private double Tie(Arc arc) => nodes.Out[arc.From].Length * (nodes.CanBlock(arc) ? 1 : TieWithoutBlocking);
}
