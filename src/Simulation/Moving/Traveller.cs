namespace Sojourn.Simulation;

/// <summary>What a customer is doing, as far as its moves are concerned.</summary>
internal enum Whereabouts
{
    /// <summary>It has left, and its number is spare.</summary>
    Gone,

    AwaitsToken,

    /// <summary>It is between two places, which lasts no time.</summary>
    Moving,

    /// <summary>It waits or is served at a station.</summary>
    AtStation,

    /// <summary>It waits for room at a station, where it was served or at a junction.</summary>
    Blocked,

    InRegionLine,
    InForkLine,
    AwaitsTasks,
    AtJoin,
}

/// <summary>
/// What <see cref="NetworkTraffic"/> knows of a customer or a task, beyond what a plain network needs.
/// </summary>
internal sealed class Traveller(int customer)
{
    /// <summary>Its number among the replication's customers.</summary>
    public readonly int Customer = customer;

    /// <summary>The references that it has passed in this move, each of which ends a cycle.</summary>
    public readonly List<RouteNode> PassedReferences = [];

    public Whereabouts Whereabouts;
    public ClassState Class = null!;

    /// <summary>The step at a station where it counts, if any.</summary>
    public RouteNode? Station;

    /// <summary>Where it goes next, once that is drawn. A parent stays bound for its fork until its join.</summary>
    public RouteNode? Bound;

    /// <summary>The regions in which it has a place.</summary>
    public RegionPlaces[] Regions = [];

    /// <summary>Set if it is a task.</summary>
    public Brood? Siblings;

    /// <summary>Set while it waits for tasks of its own.</summary>
    public Brood? Tasks;

    /// <summary>Whether it has not yet been anywhere, so that any full station loses it.</summary>
    public bool IsFromOutside;

    /// <summary>
    /// Whether it is put at a station, at time 0 or by a saturated source, and so does not balk there.
    /// </summary>
    public bool IsPlaced;

    public bool IsRepeating;

    /// <summary>Runs from joining a station, and is ignored if the service has begun by its end.</summary>
    public EventTimer Patience;

    /// <summary>
    /// Its place among those whose service needs room at their destination; negative if it is not one.
    /// </summary>
    public int WatchPlace = -1;

    /// <summary>Orders those who wait in different lines for the same room.</summary>
    public long Turn;

    /// <summary>When it joined a region's line, or came to its fork or join.</summary>
    public long WaitsSince;

    public long WaitedBeforeStation;

    /// <summary>The time from taking a server to the end of its service.</summary>
    public long TimeAtServer;

    public bool IsTask => Siblings is not null;
}
