namespace Sojourn.Analytic;

/// <summary>Decides which cluster tells each station and each other cluster about an arc.</summary>
internal static class ClusterWiring
{
    public static ClusterChain[] Build(
        FeedForwardNetwork nodes,
        StationChain[] stations,
        CancellationToken cancellation
    )
    {
        var plan = new ClusterPlan(nodes);
        var supplies = plan.Clusters.ToDictionary(members => members, _ => new List<ArcRates>());
        var owners = plan.Arcs.Zip(plan.Grown).ToDictionary();
        foreach (var (arc, owner) in owners)
            supplies[owner]
                .AddRange([
                    ArcRates.OfStation(nodes, stations, arc, arc.From),
                    ArcRates.OfStation(nodes, stations, arc, arc.To),
                ]);

        // The more stations two clusters share, the more of the dependence between them survives.
        ArcRates Borrow(int[] members, Arc arc)
        {
            int end = members.Contains(arc.From) ? arc.From : arc.To;
            int[] donor = plan
                .Clusters.Where(other => other.Contains(arc.From) && other.Contains(arc.To))
                .Prepend(owners[arc])
                .MaxBy(other => other.Count(members.Contains))!;
            int[] shared = [.. donor.Where(node => node != end && members.Contains(node))];
            if (
                supplies[donor].Find(rates => rates.Arc == arc && rates.Given.SequenceEqual([end, .. shared])) is
                { } known
            )
                return known;
            supplies[donor].Add(ArcRates.OfStation(nodes, stations, arc, end).AlsoGiven(shared, stations));
            return supplies[donor][^1];
        }

        ArcRates[][] boundaries =
        [
            .. plan.Clusters.Select(members =>
                members
                    .SelectMany(node => nodes.In[node].Concat(nodes.Out[node]))
                    .Where(arc => members.Contains(arc.From) != members.Contains(arc.To))
                    .Select(arc => Borrow(members, arc))
                    .ToArray()
            ),
        ];
        return [.. plan.Clusters.Zip(boundaries, (members, boundary) =>
            {
                cancellation.ThrowIfCancellationRequested();
                return new ClusterChain(nodes, stations, members, boundary, supplies[members]);
            })];
    }
}
