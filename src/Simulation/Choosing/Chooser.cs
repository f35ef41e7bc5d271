namespace Sojourn.Simulation;

/// <summary>The rule of a choice during one replication. Places are numbered as the choice lists them.</summary>
internal abstract class Chooser
{
    /// <summary>Whether it must be told what happens at its stations.</summary>
    public virtual bool FollowsStations => false;

    public abstract int Choose();

    /// <summary>The number present at a place has changed.</summary>
    public virtual void NoteChange(int place) { }

    /// <summary>A customer has left a place after these times there. A change is noted next.</summary>
    public virtual void NoteDeparture(int place, ClassState customers, long response, long service) { }
}

/// <summary>Each place of a round in turn.</summary>
internal sealed class RoundChooser(int[] round) : Chooser
{
    private int next;

    public override int Choose()
    {
        int place = round[next];
        next = (next + 1) % round.Length;
        return place;
    }
}

/// <summary>By chances that depend on how many of a class are at a station, to which it may never come.</summary>
internal sealed class LoadChooser(AliasTable[] rows, VisitState? watched, RandomStream stream) : Chooser
{
    private RandomStream random = stream;

    public override int Choose() => rows[Math.Min(watched?.Present.Count ?? 0, rows.Length - 1)].Draw(ref random);
}

/// <summary>The shortest of a sample. The sample's order is random, so its first shortest breaks a tie.</summary>
internal sealed class SampleChooser(StationRoom?[] places, int size, RandomStream stream) : Chooser
{
    private readonly Urn urn = new(places.Length);
    private RandomStream random = stream;

    public override int Choose()
    {
        (int Place, int Length) shortest = (0, int.MaxValue);
        foreach (int place in urn.Draw(size, ref random))
        {
            int length = places[place]?.State.Present ?? 0;
            if (length < shortest.Length)
                shortest = (place, length);
        }

        return shortest.Place;
    }
}

/// <summary>The least of the lengths last seen in samples, each raised by those sent there since.</summary>
internal sealed class MemoryChooser(StationRoom?[] places, int size, RandomStream stream) : Chooser
{
    private readonly Urn urn = new(places.Length);
    private readonly LeastTree notes = new(places.Length);
    private RandomStream random = stream;

    public override int Choose()
    {
        foreach (int place in urn.Draw(size, ref random))
            notes[place] = places[place]?.State.Present ?? 0;
        int chosen = notes.DrawLeast(ref random);
        notes[chosen]++;
        return chosen;
    }
}

/// <summary>The least utilization so far. That changes with time alone, so every place is looked at.</summary>
internal sealed class UtilizationChooser(StationRoom?[] places, Replication replication, RandomStream stream) : Chooser
{
    private RandomStream random = stream;

    public override int Choose()
    {
        (int Place, double Busy, int Ties) least = (0, double.PositiveInfinity, 0);
        for (int place = 0; place < places.Length; place++)
        {
            double busy = places[place] is { } room ? BusyTimeOfServer(room) : 0;
            if (busy < least.Busy)
                least = (place, busy, 1);
            else if (busy == least.Busy && random.NextIndex(++least.Ties) == 0)
                least.Place = place;
        }

        return least.Place;
    }

    private double BusyTimeOfServer(StationRoom room)
    {
        room.State.Shared?.Advance();
        double busy = 0;
        foreach (var door in room.Doors)
            busy += door.Visit.ServingTaken + door.Visit.Serving.Area(door.Visit.Lane?.ServerClock ?? replication.Now);
        return room.State.Station.IsDelay ? busy : busy / room.State.Station.Servers;
    }
}
