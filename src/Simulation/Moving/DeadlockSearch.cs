using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// Looks now and then for customers who can never move again, even while others go on. It starts from everyone, and
/// strikes out each who could move if all those struck out had left. Whoever remains waits only for the rest.
/// </summary>
internal sealed class DeadlockSearch(Plan plan, Replication replication, NetworkTraffic traffic)
{
    /// <summary>A search looks at every customer, so it is made once in this many events for each.</summary>
    private const int EventsForEachCustomer = 64;

    private const int FewestEvents = 256;

    private int eventsLeft = FewestEvents;

    public void CheckWhenDue()
    {
        if (!plan.Moves.CanHoldUp || --eventsLeft > 0)
            return;
        eventsLeft = FewestEvents + (EventsForEachCustomer * traffic.Travellers.Made);
        Check();
    }

    /// <exception cref="NoAnswerException">There is a deadlock.</exception>
    public void Check()
    {
        List<Traveller> stuck =
        [
            .. traffic.Travellers.Present.Where(one => one.Whereabouts != Whereabouts.AwaitsToken),
        ];
        int everyone = stuck.Count;
        stuck.RemoveAll(traffic.Rooms.MayGiveUp);
        while (stuck.Exists(WaitsForRoom))
        {
            var held = new HeldRoom(stuck, replication);
            bool isFrozen = stuck.Count == everyone && NobodyCanEnter(held);
            if (stuck.RemoveAll(traveller => !IsStuck(traveller, held, isFrozen)) == 0)
                throw NoAnswerException.Deadlock($"{Describe(stuck, held)}");
        }
    }

    private static bool WaitsForRoom(Traveller traveller) =>
        traveller.Whereabouts is Whereabouts.Blocked or Whereabouts.InRegionLine or Whereabouts.InForkLine
        || traveller.IsRepeating
        || traveller.WatchPlace >= 0;

    private bool NobodyCanEnter(HeldRoom held) =>
        replication.PopulationLimit is { IsFull: true }
        || plan.Moves.Entrances.All(step => traffic.Routes[step].Door is { } door && held.Fills(door));

    private static bool IsStuck(Traveller traveller, HeldRoom held, bool isFrozen) =>
        traveller.Whereabouts switch
        {
            Whereabouts.AtStation => held.HoldsEveryServerFrom(traveller) || CannotFinish(traveller, held, isFrozen),
            Whereabouts.Blocked => held.Fills(traveller.Bound!.Door!),
            Whereabouts.InRegionLine => held.RegionsRefusing(traveller).Any() || LacksRoom(traveller, held),
            Whereabouts.InForkLine => held.Fills(traveller.Bound!.Fork!.Gate),
            Whereabouts.AwaitsTasks => held.HasEveryTaskOf(traveller.Tasks!),
            Whereabouts.AtJoin => held.HasEveryTaskOf(traveller.Siblings!),
            _ => false,
        };

    private static bool LacksRoom(Traveller traveller, HeldRoom held) =>
        traveller.Bound?.Door is { } door && !door.Drops(traveller) && held.Fills(door);

    /// <summary>One who repeats its service gets away if a region comes to refuse it.</summary>
    private static bool CannotFinish(Traveller traveller, HeldRoom held, bool isFrozen)
    {
        if (!WaitsForRoom(traveller) || !LacksRoom(traveller, held))
            return false;
        bool entersRegion = traveller.Bound!.Regions.Except(traveller.Regions).Any();
        return !traveller.IsRepeating || !entersRegion || (isFrozen && !held.RegionsRefusing(traveller).Any());
    }

    private string Describe(List<Traveller> stuck, HeldRoom held)
    {
        Traveller[] waiting = [.. stuck.Where(WaitsForRoom)];
        var stations = waiting.Where(one => LacksRoom(one, held)).Select(one => one.Bound!.Door!.Room.State.Index);
        var regions = waiting
            .Where(one => one.Whereabouts == Whereabouts.InRegionLine)
            .SelectMany(held.RegionsRefusing);
        var forks = waiting.Where(one => one.Whereabouts == Whereabouts.InForkLine);
        string[] full =
        [
            .. stations.Distinct().Order().Select(station => $"station {plan.Network.Stations[station].Name}"),
            .. regions.Distinct().OrderBy(region => region.Index).Select(region => $"region {region.Plan.Region.Name}"),
            .. forks.Select(one => $"fork {one.Bound!.Fork!.Gate.Name}").Distinct(),
        ];
        return full.Length == 1
            ? $"{full[0]} is full of customers who wait for others to get in"
            : $"{string.Join(", ", full[..^1])} and {full[^1]} are full and block one another";
    }
}
