using System.Diagnostics.CodeAnalysis;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Takes customers into and out of stations, and holds those who find no room.</summary>
internal sealed class StationRooms
{
    private readonly Replication replication;
    private readonly RegionLines regions;
    private readonly StationRoom[] rooms;

    /// <summary>The stations where someone who is blocked may fit.</summary>
    private readonly List<StationRoom> freed = [];
    private long turns;

    public StationRooms(Plan plan, Replication replication, RegionLines regions)
    {
        this.replication = replication;
        this.regions = regions;
        rooms = [.. replication.Stations.Select(station => new StationRoom(station))];
        Door NewDoor(VisitPlan visit, int index) =>
            new(rooms[visit.Station], replication.Visits[index], plan.Network.Classes[visit.Class], replication)
            {
                Habits = Habits.For(plan, replication, index),
            };

        Doors = [.. plan.Visits.Select(NewDoor)];
        foreach (var door in Doors)
        {
            door.Room.Doors.Add(door);
            door.Room.StopsSenders |= door.Rule == WhenFull.BlockBefore;
        }
    }

    /// <summary>One for each visit of the plan.</summary>
    public Door[] Doors { get; }

    public IEnumerable<(string Name, int Count)> Lines =>
        from room in rooms
        let station = room.State.Station
        where station.Capacity is not null || station.ClassCapacity.Count > 0
        select ($"the line for room at station {station.Name}", room.Blocked);

    public StationRoom this[int station] => rooms[station];

    public void Arrive(Traveller traveller, RouteNode node)
    {
        var door = node.Door!;
        traveller.Whereabouts = Whereabouts.AtStation;
        traveller.Station = node;
        traveller.Bound = null;
        traveller.WaitedBeforeStation = replication.Customers[traveller.Customer].Waited;
        replication.Customers[traveller.Customer].HasBegun = false;
        replication.Arrive(traveller.Customer, node.Step);
        if (MayGiveUp(traveller))
        {
            long patience = door.Habits!.Patience!.Next();
            traveller.Patience.Set(replication.Calendar, patience, EventKind.PatienceEnds, traveller.Customer);
        }

        Take(door, 1);
        TellChoosers(door.Room.State.Index);
    }

    /// <summary>Whether a customer, as it stands now, would leave if its patience ran out.</summary>
    public bool MayGiveUp(Traveller traveller) =>
        traveller is { Whereabouts: Whereabouts.AtStation, Station.Door: { Habits.Patience: not null } door }
        && (!replication.Customers[traveller.Customer].HasBegun || door.Room.State.Station.SharesServers);

    public void GiveUp(Traveller traveller)
    {
        var from = traveller.Station!;
        if (traveller.WatchPlace >= 0)
            traveller.Bound!.Door!.Unwatch(traveller);
        traveller.IsRepeating = false;
        traveller.Station = null;
        replication.Abandon(traveller.Customer, replication.Steps[from.Step]);
        Take(from.Door!, -1);
        TellChoosers(from.Door!.Room.State.Index);
    }

    /// <summary>The number present at a station has changed, or that of its servers that are up.</summary>
    public void TellChoosers(int station)
    {
        foreach (var (chooser, place) in rooms[station].Choosers)
            chooser.NoteChange(place);
    }

    public void EndService(Traveller traveller)
    {
        ref var served = ref replication.Customers[traveller.Customer];
        traveller.TimeAtServer = replication.Now - served.ArrivedAt - (served.Waited - traveller.WaitedBeforeStation);
        traveller.IsRepeating = false;
        if (traveller.WatchPlace >= 0)
            traveller.Bound!.Door!.Unwatch(traveller);
    }

    public void Depart(Traveller traveller)
    {
        var from = traveller.Station!;
        long response = replication.Now - replication.Customers[traveller.Customer].ArrivedAt;
        traveller.Station = null;
        traveller.Patience.Cancel(replication.Calendar);
        replication.Depart(traveller.Customer, replication.Steps[from.Step]);
        Take(from.Door!, -1);
        foreach (var (chooser, place) in from.Door!.Room.Choosers)
        {
            chooser.NoteDeparture(place, from.Class, response, traveller.TimeAtServer);
            chooser.NoteChange(place);
        }
    }

    /// <summary>Keeps back a customer who finds no room. A service of no length cannot be repeated.</summary>
    public void Hold(Traveller traveller, Door door)
    {
        if (door.Rule == WhenFull.Repeat && traveller.Station?.Door!.Visit.Service.MeanTicks > 0)
        {
            traveller.Whereabouts = Whereabouts.AtStation;
            traveller.IsRepeating = true;
            replication.ServeAgain(traveller.Customer);
            return;
        }

        traveller.Whereabouts = Whereabouts.Blocked;
        traveller.Turn = turns++;
        door.Blocked.Enqueue(traveller);
        door.Room.Blocked++;
        CountBlocked(traveller, 1);
        traveller.Station?.Door!.Room.State.Shared?.Reschedule();
    }

    /// <summary>Frees the first blocked who fits, at any station.</summary>
    public bool TryUnblock([NotNullWhen(true)] out Traveller? unblocked)
    {
        unblocked = null;
        if (freed.Count == 0 || FirstThatFits() is not { } door)
            return false;
        unblocked = door.Blocked.Dequeue();
        door.Room.Blocked--;
        CountBlocked(unblocked, -1);
        return true;
    }

    private Door? FirstThatFits()
    {
        Door? first = null;
        for (int index = freed.Count - 1; index >= 0; index--)
        {
            if (freed[index].FirstThatFits() is not { } door)
            {
                freed[index].IsFreed = false;
                freed.RemoveAt(index);
            }
            else if (first is null || door.FirstTurn < first.FirstTurn)
            {
                first = door;
            }
        }

        return first;
    }

    private void CountBlocked(Traveller traveller, int by)
    {
        if (traveller.Station?.Door is not { } sender)
            return;
        sender.Visit.Blocked.Change(by, replication.Now);
        if (!sender.Room.State.Station.BlockedKeepsPlace)
            Take(sender, -by);
    }

    private void Take(Door door, int places)
    {
        var room = door.Room;
        door.Taken += places;
        room.Taken += places;
        if (room.StopsSenders)
        {
            foreach (var watched in room.Doors)
                watched.TellWatchers();
        }

        if (places > 0)
            return;
        regions.Wake(room.AwaitedBy);
        if (room.Blocked > 0 && !room.IsFreed)
        {
            room.IsFreed = true;
            freed.Add(room);
        }
    }
}
