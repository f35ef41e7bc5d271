using System.Diagnostics.CodeAnalysis;

namespace Sojourn.Simulation;

/// <summary>Gives customers their places in regions, and keeps the lines of those who are refused.</summary>
internal sealed class RegionLines
{
    private readonly Replication replication;
    private readonly RegionPlaces[] all;
    private readonly Dictionary<string, RegionPlaces[]> around;

    /// <summary>The regions in whose lines someone may fit.</summary>
    private readonly PriorityQueue<RegionPlaces, int> awake = new();
    private long turns;

    public RegionLines(Plan plan, Replication replication)
    {
        this.replication = replication;
        Tally?[] TalliesOf(string name) => [.. replication.Classes.Select(its => replication.TallyAt(name, its.Index))];
        all = [.. plan.Moves.Regions.Select((its, index) => new RegionPlaces(its, index, TalliesOf(its.Region.Name)))];
        around = all.SelectMany(region => region.Plan.Region.Stations, (region, place) => (region, place))
            .GroupBy(member => member.place, member => member.region)
            .ToDictionary(regions => regions.Key, regions => regions.ToArray());
        Times = replication.Times is null || all.Length == 0 ? null : new RegionTimes(all, replication);
    }

    public RegionTimes? Times { get; }

    public IEnumerable<(string Name, int Count)> Lines =>
        all.Select(region => ($"the line of region {region.Plan.Region.Name}", region.Waiting));

    public RegionPlaces[] Around(string place) => around.GetValueOrDefault(place, []);

    /// <summary>The first region that a move would enter and that has no room for it.</summary>
    public static RegionPlaces? FirstToRefuse(Traveller traveller, RouteNode to)
    {
        foreach (var region in to.Regions)
        {
            if (!region.IsAmong(traveller.Regions) && !region.Load.HasRoomFor(to.Class))
                return region;
        }

        return null;
    }

    /// <summary>Counts a move that the regions have allowed, among the arrivals of those that it enters.</summary>
    public static void CountArrival(Traveller traveller, RouteNode to)
    {
        foreach (var region in to.Regions)
        {
            if (!region.IsAmong(traveller.Regions))
                region.Tallies[to.Class.Index]!.Arrivals++;
        }
    }

    /// <summary>The regions that a customer is in and that a move does not leave.</summary>
    public static RegionPlaces[] Kept(Traveller traveller, RouteNode to) =>
        traveller.Regions.Length == 0 ? [] : [.. traveller.Regions.Intersect(to.Regions)];

    /// <summary>Trades a customer's places for those of its next class in its next regions.</summary>
    public void Move(Traveller traveller, ClassState customers, RegionPlaces[] regions)
    {
        if (traveller.Regions.Length + regions.Length == 0)
            return;
        Times?.Move(traveller, customers, regions);
        foreach (var region in traveller.Regions)
        {
            if (!region.IsAmong(regions))
                region.Tallies[traveller.Class.Index]!.Departures++;
        }

        Vacate(traveller);
        Occupy(traveller, customers, regions);
    }

    /// <summary>Gives a customer places without a test, as at a fork or a join.</summary>
    public void Occupy(Traveller traveller, ClassState customers, RegionPlaces[] regions)
    {
        traveller.Regions = regions;
        foreach (var region in regions)
            Count(region, customers, 1);
    }

    public void Vacate(Traveller traveller)
    {
        foreach (var region in traveller.Regions)
        {
            Count(region, traveller.Class, -1);
            Wake(region.AwaitedBy);
        }

        traveller.Regions = [];
    }

    /// <summary>Has the lines of some regions looked at again.</summary>
    public void Wake(List<RegionPlaces> regions)
    {
        foreach (var region in regions)
        {
            if (region.Waiting == 0 || region.IsAwake)
                continue;
            region.IsAwake = true;
            awake.Enqueue(region, region.Index);
        }
    }

    /// <summary>Puts a customer, who has left its sender, in the line of the region that refused it.</summary>
    public void Join(Traveller traveller, RegionPlaces region)
    {
        traveller.Whereabouts = Whereabouts.InRegionLine;
        traveller.Turn = turns++;
        traveller.WaitsSince = replication.Now;
        PartFor(traveller, region).Enqueue(traveller);
        CountWaiting(region, traveller, 1);
    }

    /// <summary>Takes out the next who fits, from the first region in the model that has one.</summary>
    public bool TryAdmit([NotNullWhen(true)] out Traveller? admitted)
    {
        while (awake.TryPeek(out var region, out _))
        {
            if (FirstThatFits(region) is { } part)
            {
                admitted = part.Dequeue();
                CountWaiting(region, admitted, -1);
                Times?.Admit(admitted, region);
                replication.Customers[admitted.Customer].Waited += replication.Now - admitted.WaitsSince;
                return true;
            }

            awake.Dequeue().IsAwake = false;
        }

        admitted = null;
        return false;
    }

    private static Queue<Traveller>? FirstThatFits(RegionPlaces region)
    {
        Queue<Traveller>? first = null;
        foreach (var part in region.Parts)
        {
            if (part.TryPeek(out var head) && (first is null || region.Prefers(head, first.Peek())) && Fits(head))
                first = part;
        }

        return first;
    }

    private static bool Fits(Traveller traveller) =>
        FirstToRefuse(traveller, traveller.Bound!) is null
        && (traveller.Bound!.Door is not { } door || door.HasRoom || door.Drops(traveller));

    private static bool NeedTheSame(Traveller one, Traveller other) =>
        one.Bound == other.Bound
        && one.IsFromOutside == other.IsFromOutside
        && one.Regions.AsSpan().SequenceEqual(other.Regions);

    private static Queue<Traveller> PartFor(Traveller traveller, RegionPlaces region)
    {
        Queue<Traveller>? empty = null;
        foreach (var part in region.Parts)
        {
            if (part.Count == 0)
                empty = part;
            else if (NeedTheSame(part.Peek(), traveller))
                return part;
        }

        Await(traveller.Bound!.Door?.Room.AwaitedBy, region);
        foreach (var needed in traveller.Bound.Regions)
            Await(needed.AwaitedBy, region);
        if (empty is null)
            region.Parts.Add(empty = []);
        return empty;
    }

    private static void Await(List<RegionPlaces>? awaitedBy, RegionPlaces region)
    {
        if (awaitedBy?.Contains(region) == false)
            awaitedBy.Add(region);
    }

    private void Count(RegionPlaces region, ClassState customers, int by)
    {
        region.Load.Add(customers, by);
        region.Tallies[customers.Index]!.Present.Change(by, replication.Now);
    }

    private void CountWaiting(RegionPlaces region, Traveller traveller, int by)
    {
        var tally = region.Tallies[traveller.Class.Index]!;
        region.Waiting += by;
        tally.Present.Change(by, replication.Now);
        tally.Waiting.Change(by, replication.Now);
    }
}
