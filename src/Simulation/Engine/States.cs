using System.Runtime.CompilerServices;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>A station during one replication.</summary>
internal sealed class StationState(Station station, int index)
{
    public readonly Station Station = station;
    public readonly int Index = index;
    public readonly int Capacity = station.Capacity ?? int.MaxValue;
    public int Present;
    public int FreeServers = station.Servers;
    public Line Waiting;

    /// <summary>Takes the place of <see cref="Waiting"/> where the order is not that of arrival.</summary>
    public OrderedLine? Ordered;

    /// <summary>Set where the speed of a service can change while it lasts.</summary>
    public SharedService? Shared;

    /// <summary>Customers at other stations who wait for room here.</summary>
    public Line Blocking;

    public bool KeepsGaps;
    public bool KeepsCorrelation;
    public Gaps Gaps;

    /// <summary>Ticks spent with each number present, where that is wanted.</summary>
    public double[]? TimeInState;

    private long since;

    public bool IsFull => Present >= Capacity;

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
    public long Departures;
    public double Wait;
    public double Response;
    public Level Present;
    public Level Serving;
    public Level Blocked;
}

/// <summary>An open class in the whole network during one replication.</summary>
internal sealed class ClassState(int priority)
{
    public readonly int Priority = priority;
    public long Arrivals;
    public long Lost;
    public long Exits;
    public double Wait;
    public double Response;
    public Level Present;
    public Gaps Gaps;
}

/// <summary>A step of a class's path during one replication.</summary>
internal sealed class StepState(
    StepPlan plan,
    StationState station,
    VisitState visit,
    ClassState customers,
    RandomStream stream
)
{
    public readonly StationState Station = station;
    public readonly VisitState Visit = visit;
    public readonly ClassState Class = customers;

    /// <summary>How often each branch was taken, where one of them is a control.</summary>
    public long[]? Taken;

    private readonly int only = plan.Onward[0];
    private readonly int[] onward = plan.Onward;
    private readonly AliasTable? choice = plan.Choice;
    private RandomStream random = stream;

    /// <summary>The next step, or <see cref="RoutingGraph.Exit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Route()
    {
        if (choice is null)
            return only;
        int branch = choice.Draw(ref random);
        if (Taken is { } taken)
            taken[branch]++;
        return onward[branch];
    }
}
