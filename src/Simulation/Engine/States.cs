using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A station during one replication.</summary>
internal sealed class StationState(Station station, int index, WaitingLine waiting)
{
    public readonly Station Station = station;
    public readonly int Index = index;
    public readonly int Capacity = station.Capacity ?? int.MaxValue;
    public readonly WaitingLine Waiting = waiting;

    /// <summary>The same line if it is first come, first served, so that using it needs no virtual call.</summary>
    public readonly FcfsLine? FcfsLine = waiting as FcfsLine;

    /// <summary>Whether all of its customers are at the same step of the routing graph.</summary>
    public bool HasOneStep;

    public int Present;
    public int FreeServers = station.Servers;

    /// <summary>Set where the speed of a service can change while it lasts.</summary>
    public StationServers? Shared;

    /// <summary>The servers under repair, while the station is not halted.</summary>
    public TimeWeightedCount Down;

    /// <summary>Customers at other stations who wait for room here.</summary>
    public CustomerList Blocking;

    public bool KeepsGaps;
    public bool KeepsCorrelation;
    public Gaps Gaps;

    /// <summary>Ticks spent with each number present, where that is wanted.</summary>
    public double[]? TimeInState;

    private long since;

    public bool IsFull => Present >= Capacity;

    public bool HasFreeServer => Shared?.HasFreeServer ?? FreeServers > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ChangePresent(int by, long now)
    {
        if (TimeInState is { } time)
        {
            if ((uint)Present >= (uint)time.Length)
                time = GrowHistogram();
            time[Present] += now - since;
            since = now;
        }

        Present += by;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double[] GrowHistogram()
    {
        Array.Resize(ref TimeInState, Present + 8 + (Present / 2));
        return TimeInState;
    }
}

/// <summary>A class at a station during one replication.</summary>
internal sealed class VisitState(TimeSource service)
{
    public readonly TimeSource Service = service;
    public long Arrivals;
    public long Lost;
    public long Abandoned;
    public long Balked;
    public long Departures;
    public double Wait;
    public double Response;
    public TimeWeightedCount Present;
    public TimeWeightedCount Serving;
    public TimeWeightedCount Blocked;

    /// <summary>The integral of <see cref="Serving"/> that has been collected since time 0.</summary>
    public double ServingTaken;

    /// <summary>Under shared service: those with whom its customers advance, whose clock times their serving.</summary>
    public ServiceLane? Lane;
}

/// <summary>
/// A class in the whole network during one replication. In a plain network only an open one keeps these sums.
/// </summary>
internal sealed class ClassState(ClassFlow flow)
{
    public readonly CustomerClass Class = flow.Class;
    public readonly int Index = flow.Index;
    public readonly int Priority = flow.Class.Priority;
    public readonly bool IsOpen = !flow.IsClosed;
    public long Arrivals;
    public long Lost;
    public long Abandoned;
    public long Balked;
    public long Exits;
    public double Wait;
    public double Response;
    public TimeWeightedCount Present;
    public Gaps Gaps;

    /// <summary>Its rank in a waiting line, where the lowest goes first.</summary>
    public long Rank => -(long)Priority;
}

/// <summary>A step of the routing graph during one replication. A junction's has no station and no visit.</summary>
internal sealed class StepState(
    int index,
    StepPlan plan,
    StationState station,
    VisitState visit,
    ClassState customers,
    Router? router
)
{
    public readonly int Index = index;
    public readonly StationState Station = station;
    public readonly VisitState Visit = visit;
    public readonly ClassState Class = customers;

    /// <summary>Null where there is only one way on, which then costs no call.</summary>
    public readonly Router? Router = router;

    private readonly int onlyWay = plan.Branches[0].To;

    /// <summary>The next step, or <see cref="RoutingGraph.Exit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Route() => Router is null ? onlyWay : Router.NextStep();
}
