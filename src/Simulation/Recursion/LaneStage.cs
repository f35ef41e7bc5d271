using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>A station in every lane: the recursion for its departures, and its sums.</summary>
internal sealed class LaneStage(StagePlan plan, LaneTimes services, RoundHistory departures)
{
    /// <summary>The times of the latest customer.</summary>
    public Lanes Arrived;
    public Lanes Waited;
    public Lanes Service;
    public Lanes Left;

    public Lanes TotalWait;
    public Lanes TotalBlocked;
    public LaneMoments Gaps;

    private readonly int serverLag = plan.ServerLag;

    public StagePlan Plan { get; } = plan;

    public LaneTimes Services { get; } = services;

    /// <summary>In the order of time.</summary>
    public RoundHistory Departures { get; } = departures;

    /// <summary>When the services of those who are held back will end, the earliest first.</summary>
    public Lanes[] HeldBack { get; } = new Lanes[plan.HeldBack];

    /// <summary>The departures that are its arrivals, so many rounds later.</summary>
    public required RoundHistory Upstream { get; init; }
    public required int UpstreamLag { get; init; }

    /// <summary>
    /// The departures that make room for its own, so many rounds later; null if there is always room.
    /// </summary>
    public RoundHistory? Downstream { get; init; }
    public int DownstreamLag { get; init; }

    public bool KeepsGaps { get; init; }

    public StateTimes? States { get; set; }

    /// <summary>A customer starts when it and a server are there, and leaves when it is served and has room.</summary>
    [MethodImpl(Lane.Hot)]
    public void Serve(long round)
    {
        if (HeldBack.Length > 0)
            States?.Add(round, Arrived, Upstream[round - UpstreamLag]);
        var service = Services.Next();
        var arrival = Upstream[round - UpstreamLag];
        if (KeepsGaps)
            Gaps.Add(arrival - Arrived);
        var start = serverLag == 0 ? arrival : Vector512.MaxNative(arrival, Departures[round - serverLag]);
        var end = start + service;
        if (Downstream is not null)
        {
            var blocked = Vector512.MaxNative(Downstream[round - DownstreamLag] - end, Lanes.Zero);
            TotalBlocked += blocked;
            end += blocked;
        }

        Arrived = arrival;
        Waited = start - arrival;
        Service = service;
        Left = end;
        TotalWait += start - arrival;
        Departures[round] = HeldBack.Length == 0 ? end : ExchangeForEarliest(end);
    }

    [MethodImpl(Lane.Hot)]
    public void WindBack(Lanes ticks)
    {
        Arrived -= ticks;
        Left -= ticks;
        Departures.WindBack(ticks);
        foreach (ref var end in HeldBack.AsSpan())
            end -= ticks;
    }

    /// <summary>
    /// The recursion of Kiefer and Wolfowitz: sorts one end in among the others, and takes out the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes ExchangeForEarliest(Lanes end)
    {
        var ends = HeldBack;
        var current = ends[0];
        var earliest = Vector512.MinNative(current, end);
        for (int place = 1; place < ends.Length; place++)
        {
            var following = ends[place];
            ends[place - 1] = Vector512.MaxNative(current, Vector512.MinNative(following, end));
            current = following;
        }

        ends[^1] = Vector512.MaxNative(current, end);
        return earliest;
    }
}
