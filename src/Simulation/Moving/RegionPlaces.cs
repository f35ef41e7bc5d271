using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>How much of each of a region's limits is used.</summary>
internal sealed class RegionLoad(RegionPlan plan)
{
    private readonly long[] used = new long[plan.Limits.Length];

    public void Add(ClassState customers, int count)
    {
        foreach (var (limit, weight) in plan.Claims[customers.Index])
            used[limit] += (long)count * weight;
    }

    public bool HasRoomFor(ClassState customers)
    {
        foreach (var (limit, weight) in plan.Claims[customers.Index])
        {
            if (used[limit] + weight > plan.Limits[limit])
                return false;
        }

        return true;
    }
}

/// <summary>One region during one replication: the places taken, and its line.</summary>
internal sealed class RegionPlaces(RegionPlan plan, int index, Tally?[] tallies)
{
    public readonly RegionPlan Plan = plan;
    public readonly int Index = index;
    public readonly RegionLoad Load = new(plan);

    /// <summary>The sums of each class that can come here.</summary>
    public readonly Tally?[] Tallies = tallies;

    /// <summary>
    /// The line, in parts whose customers all need the same room. Only the head of each has to be looked at.
    /// </summary>
    public readonly List<Queue<Traveller>> Parts = [];

    /// <summary>The regions in whose lines customers may wait for a place here; its own is one.</summary>
    public readonly List<RegionPlaces> AwaitedBy = [];

    public int Waiting;

    /// <summary>Whether room has come free since its line was last looked at.</summary>
    public bool IsAwake;

    public bool Drops(ClassState customers) => Plan.Region.WhenFullFor(customers.Class) == WhenFull.Drop;

    public void CountLoss(ClassState customers)
    {
        Tallies[customers.Index]!.Arrivals++;
        Tallies[customers.Index]!.Lost++;
    }

    public bool IsAmong(RegionPlaces[] regions)
    {
        foreach (var region in regions)
        {
            if (region == this)
                return true;
        }

        return false;
    }

    /// <summary>Whether one of its line is let in before another, where both fit.</summary>
    public bool Prefers(Traveller one, Traveller other) =>
        Plan.Region.Admission == Admission.Priority && one.Class.Priority != other.Class.Priority
            ? one.Class.Priority > other.Class.Priority
            : one.Turn < other.Turn;
}
