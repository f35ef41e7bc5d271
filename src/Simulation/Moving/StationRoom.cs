using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The room at one station, and all who take an interest in it.</summary>
internal sealed class StationRoom(StationState state)
{
    public readonly StationState State = state;

    /// <summary>One for each class that comes here.</summary>
    public readonly List<Door> Doors = [];

    /// <summary>The choices that follow this station, each with the place that it has among theirs.</summary>
    public readonly List<(Chooser Chooser, int Place)> Choosers = [];

    /// <summary>The regions in whose lines customers may wait for room here.</summary>
    public readonly List<RegionPlaces> AwaitedBy = [];

    /// <summary>Those who count against the capacity.</summary>
    public int Taken;

    /// <summary>Those who are blocked until there is room here.</summary>
    public int Blocked;

    /// <summary>Whether room has come free since the blocked were last looked at.</summary>
    public bool IsFreed;

    public bool StopsSenders;

    /// <summary>The door of the first blocked who fits.</summary>
    public Door? FirstThatFits()
    {
        Door? first = null;
        foreach (var door in Doors)
        {
            if (door.Blocked.Count > 0 && door.HasRoom && (first is null || door.FirstTurn < first.FirstTurn))
                first = door;
        }

        return first;
    }
}

/// <summary>The way into a station for one class.</summary>
internal sealed class Door(StationRoom room, VisitState visit, CustomerClass customers, Replication replication)
{
    public readonly StationRoom Room = room;
    public readonly VisitState Visit = visit;
    public readonly WhenFull Rule = room.State.Station.WhenFullFor(customers);
    public readonly int Capacity = room.State.Station.ClassCapacity.GetValueOrDefault(customers.Name, int.MaxValue);
    public readonly Queue<Traveller> Blocked = [];

    /// <summary>Those of its class who count against the capacities.</summary>
    public int Taken;

    /// <summary>Customers at other stations who are served only while there is room here.</summary>
    private readonly List<Traveller> watchers = [];
    private bool letsWatchersWork = true;

    /// <summary>Null if everyone of its class joins and stays.</summary>
    public Habits? Habits { get; init; }

    public bool HasRoom => Room.Taken < Room.State.Capacity && Taken < Capacity;

    public long FirstTurn => Blocked.Peek().Turn;

    /// <summary>Whether a customer who finds no room is turned away.</summary>
    public bool Drops(Traveller traveller) => Rule == WhenFull.Drop || traveller.IsFromOutside;

    /// <summary>Draws whether a customer refuses to join. One that returns does not count itself.</summary>
    public bool Deters(Traveller traveller) =>
        Habits is { } habits
        && !traveller.IsPlaced
        && habits.Balks(Room.State.Present - (traveller.Station?.Door!.Room == Room ? 1 : 0));

    public void Watch(Traveller traveller)
    {
        traveller.WatchPlace = watchers.Count;
        watchers.Add(traveller);
        if (!letsWatchersWork)
            ServersOf(traveller).Suspend(traveller.Customer);
    }

    public void Unwatch(Traveller traveller)
    {
        var last = watchers[^1];
        watchers[traveller.WatchPlace] = last;
        last.WatchPlace = traveller.WatchPlace;
        watchers.RemoveAt(watchers.Count - 1);
        traveller.WatchPlace = -1;
    }

    /// <summary>
    /// Stops or resumes the watchers' services, if the last room has been taken or some has come free.
    /// </summary>
    public void TellWatchers()
    {
        if (HasRoom == letsWatchersWork)
            return;
        letsWatchersWork = HasRoom;
        foreach (var watcher in watchers)
        {
            if (letsWatchersWork)
                ServersOf(watcher).Resume(watcher.Customer);
            else
                ServersOf(watcher).Suspend(watcher.Customer);
        }
    }

    private StationServers ServersOf(Traveller traveller) => replication.Steps[traveller.Station!.Step].Station.Shared!;
}
