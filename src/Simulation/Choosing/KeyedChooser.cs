namespace Sojourn.Simulation;

/// <summary>A rule that takes the place of least key, where a key changes only as customers come and go.</summary>
internal abstract class KeyedChooser(StationRoom?[] places, RandomStream stream) : Chooser
{
    private readonly LeastTree keys = new(places.Length);
    private RandomStream random = stream;

    public sealed override bool FollowsStations => true;

    public sealed override int Choose() => keys.DrawLeast(ref random);

    public sealed override void NoteChange(int place) => keys[place] = KeyOf(place, places[place]!.State);

    /// <summary>It must be 0 at a station where nobody has been.</summary>
    protected abstract long KeyOf(int place, StationState station);
}

internal sealed class ShortestChooser(StationRoom?[] places, RandomStream stream) : KeyedChooser(places, stream)
{
    protected override long KeyOf(int place, StationState station) => station.Present;
}

internal sealed class FreeServerChooser(StationRoom?[] places, RandomStream stream) : KeyedChooser(places, stream)
{
    protected override long KeyOf(int place, StationState station) =>
        station.Present < station.Station.Servers && station.HasFreeServer ? 0 : 1;
}

/// <summary>The least mean response or service time of one class.</summary>
internal sealed class MeanTimeChooser(StationRoom?[] places, int member, bool byService, RandomStream stream)
    : KeyedChooser(places, stream)
{
    private readonly Moments[] times = new Moments[places.Length];

    public override void NoteDeparture(int place, ClassState customers, long response, long service)
    {
        if (customers.Index == member)
            times[place].Add(byService ? service : response);
    }

    protected override long KeyOf(int place, StationState station) =>
        times[place].Count == 0 ? 0 : TimeScale.Round(times[place].Sum / times[place].Count);
}

/// <summary>The least response or service time of the last of one class, with empty places before the rest.</summary>
internal sealed class LastTimeChooser(StationRoom?[] places, int member, bool byService, RandomStream stream)
    : KeyedChooser(places, stream)
{
    private const long Occupied = 2 * TimeScale.LongestDelay;

    private readonly long[] times = new long[places.Length];

    public override void NoteDeparture(int place, ClassState customers, long response, long service)
    {
        if (customers.Index == member)
            times[place] = byService ? service : response;
    }

    protected override long KeyOf(int place, StationState station) =>
        times[place] + (station.Present > 0 ? Occupied : 0);
}
