namespace Sojourn.Simulation;

/// <summary>
/// Times each passage through a region, from joining its line. A parent's passage lasts through its fork.
/// </summary>
internal sealed class RegionTimes(RegionPlaces[] all, Replication replication)
{
    /// <summary>For each customer and region, when its passage began; null if it is on none.</summary>
    private readonly List<long?[]> starts = [];

    /// <summary>A customer leaves a region's line, and is about to move in.</summary>
    public void Admit(Traveller traveller, RegionPlaces region) =>
        StartsOf(traveller)[region.Index] = traveller.WaitsSince;

    /// <summary>A customer is about to trade its regions for others.</summary>
    public void Move(Traveller traveller, ClassState customers, RegionPlaces[] next)
    {
        long?[] own = StartsOf(traveller);
        foreach (var region in traveller.Regions)
        {
            if (region.IsAmong(next) || own[region.Index] is not long start)
                continue;
            PointOf(region, traveller.Class).AddResponse(replication.Now - start);
            own[region.Index] = null;
        }

        foreach (var region in next)
        {
            if (!region.IsAmong(traveller.Regions))
                PointOf(region, customers).AddWait(replication.Now - (own[region.Index] ??= replication.Now));
        }
    }

    /// <summary>The regions let a customer in, but its first station there does not.</summary>
    public void TurnAway(Traveller traveller, RouteNode to)
    {
        foreach (var region in to.Regions)
        {
            if (region.IsAmong(traveller.Regions))
                continue;
            PointOf(region, to.Class).TurnAway();
            StartsOf(traveller)[region.Index] = null;
        }
    }

    /// <summary>A customer is lost, and so finishes none of its passages.</summary>
    public void Lose(Traveller traveller)
    {
        long?[] own = StartsOf(traveller);
        foreach (var region in all)
        {
            if (own[region.Index] is long start)
                region.Tallies[traveller.Class.Index]?.Times!.CutShort(replication.Now - start);
        }

        Array.Clear(own);
    }

    /// <summary>A task ends at its join, and with it any passage that it began itself.</summary>
    public void End(Traveller task) => Move(task, task.Class, []);

    /// <summary>When each of the passages began that a customer is on.</summary>
    public IEnumerable<long> PassagesOf(Traveller traveller) => StartsOf(traveller).OfType<long>();

    private static TimingPoint PointOf(RegionPlaces region, ClassState customers) =>
        region.Tallies[customers.Index]!.Times!;

    private long?[] StartsOf(Traveller traveller)
    {
        while (starts.Count <= traveller.Customer)
            starts.Add(new long?[all.Length]);
        return starts[traveller.Customer];
    }
}
