using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The room, servers and places that some of the customers hold, as if there were no others.</summary>
internal sealed class HeldRoom
{
    private readonly Replication replication;

    /// <summary>Places by room, by door and by fork; servers by station; tasks on their way by brood.</summary>
    private readonly Dictionary<object, int> counts = [];
    private readonly Dictionary<RegionPlaces, RegionLoad> loads = [];

    public HeldRoom(IEnumerable<Traveller> holders, Replication replication)
    {
        this.replication = replication;
        foreach (var holder in holders)
        {
            foreach (var region in holder.Regions)
                LoadOf(region).Add(holder.Class, 1);
            if (holder.Station?.Door is { } door)
                AddAtStation(holder, door);
            if (holder.Tasks is { } tasks)
                Add(tasks.Rule.Gate);
            if (holder.Siblings is { } siblings && holder.Whereabouts != Whereabouts.AtJoin)
                Add(siblings);
        }
    }

    public bool Fills(Door door) => CountOf(door.Room) >= door.Room.State.Capacity || CountOf(door) >= door.Capacity;

    public bool Fills(ForkGate gate) => CountOf(gate) >= gate.Limit;

    public bool HasEveryTaskOf(Brood brood) => CountOf(brood) == brood.OnTheirWay;

    /// <summary>Whether a customer at a station has no server, and all of them are held.</summary>
    public bool HoldsEveryServerFrom(Traveller traveller)
    {
        var station = traveller.Station!.Door!.Room.State;
        return !HoldsServer(traveller, station) && CountOf(station) >= station.Station.Servers;
    }

    public IEnumerable<RegionPlaces> RegionsRefusing(Traveller traveller) =>
        traveller.Bound!.Regions.Except(traveller.Regions).Where(its => !LoadOf(its).HasRoomFor(traveller.Bound.Class));

    private void AddAtStation(Traveller holder, Door door)
    {
        var station = door.Room.State;
        if (HoldsServer(holder, station))
            Add(station);
        if (holder.Whereabouts == Whereabouts.Blocked && !station.Station.BlockedKeepsPlace)
            return;
        Add(door);
        Add(door.Room);
    }

    /// <summary>Whether a customer that cannot leave keeps a whole server from those who wait.</summary>
    private bool HoldsServer(Traveller holder, StationState station)
    {
        if (holder.Whereabouts == Whereabouts.Blocked)
            return true;
        if (station.Shared is null)
            return holder.IsRepeating;
        ref var customer = ref replication.Customers[holder.Customer];
        bool keepsServer =
            customer.IsSuspended || (holder.IsRepeating && station.Station.Discipline != Discipline.Srpt);
        return keepsServer && customer.Stage == ServiceStage.Seated && !station.Station.SharesServers;
    }

    private RegionLoad LoadOf(RegionPlaces region) =>
        loads.TryGetValue(region, out var load) ? load : loads[region] = new RegionLoad(region.Plan);

    private int CountOf(object held) => counts.GetValueOrDefault(held);

    private void Add(object held) => counts[held] = CountOf(held) + 1;
}
