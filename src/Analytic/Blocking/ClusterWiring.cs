namespace Sojourn.Analytic;

/// <summary>Decides which cluster tells each station and each other cluster about an arc.</summary>
internal sealed class ClusterWiring
{
    private readonly FeedForwardNetwork nodes;
    private readonly StationChain[] stations;
    private readonly int[][] clusters;
    private readonly Dictionary<Arc, int[]> owners;

    /// <summary>By cluster: the rates that it keeps up to date for others.</summary>
    private readonly Dictionary<int[], List<ArcRates>> supplies;

    private ClusterWiring(FeedForwardNetwork nodes, StationChain[] stations)
    {
        this.nodes = nodes;
        this.stations = stations;
        var plan = new ClusterPlan(nodes);
        clusters = plan.Clusters;
        owners = nodes.Arcs.Zip(plan.Owners).ToDictionary();
        supplies = clusters.ToDictionary(members => members, _ => new List<ArcRates>());
        foreach (var (arc, owner) in owners)
        {
            supplies[owner].Add(ArcRates.OfStation(nodes, stations, arc, arc.From));
            supplies[owner].Add(ArcRates.OfStation(nodes, stations, arc, arc.To));
        }
    }

    public static ClusterChain[] Build(
        FeedForwardNetwork nodes,
        StationChain[] stations,
        CancellationToken cancellation
    )
    {
        var wiring = new ClusterWiring(nodes, stations);

        // Every boundary is settled first, since each adds to what other clusters must supply.
        List<ArcRates[]> boundaries = [];
        foreach (int[] members in wiring.clusters)
        {
            cancellation.ThrowIfCancellationRequested();
            boundaries.Add(wiring.BorrowBoundary(members));
        }

        ClusterChain Chain(int[] members, ArcRates[] boundary) =>
            new(nodes, stations, members, boundary, wiring.supplies[members], cancellation);
        return [.. wiring.clusters.Zip(boundaries, Chain)];
    }

    private ArcRates[] BorrowBoundary(int[] members)
    {
        List<ArcRates> boundary = [];
        foreach (var arc in members.SelectMany(node => nodes.In[node].Concat(nodes.Out[node])))
        {
            if (members.Contains(arc.From) != members.Contains(arc.To))
                boundary.Add(Borrow(members, arc));
        }

        return [.. boundary];
    }

    /// <summary>Has another cluster supply the rates of an arc, given the stations that the two share.</summary>
    private ArcRates Borrow(int[] members, Arc arc)
    {
        int end = members.Contains(arc.From) ? arc.From : arc.To;
        int[] donor = Donor(members, arc);
        int[] shared = [.. donor.Where(node => node != end && members.Contains(node))];
        int[] given = [end, .. shared];
        var rates = supplies[donor].Find(known => known.Arc == arc && known.Given.SequenceEqual(given));
        if (rates is null)
        {
            rates = ArcRates.OfStation(nodes, stations, arc, end).AlsoGiven(shared, stations);
            supplies[donor].Add(rates);
        }

        return rates;
    }

    /// <summary>The more stations two clusters share, the more dependence survives. The owner wins a tie.</summary>
    private int[] Donor(int[] members, Arc arc) =>
        clusters
            .Where(other => other.Contains(arc.From) && other.Contains(arc.To))
            .Prepend(owners[arc])
            .MaxBy(other => other.Count(members.Contains))!;
}
