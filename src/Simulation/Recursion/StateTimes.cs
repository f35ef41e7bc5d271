using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The time that a stage spends with each number present. Between two arrivals, at least n are present until the n-th
/// latest of the known departures.
/// </summary>
internal sealed class StateTimes(LaneStage stage, string name)
{
    /// <summary>
    /// Up to this many present, it is quicker to visit every state in all lanes than each lane's own.
    /// </summary>
    public const int ShortQueue = 60;

    private readonly RoundHistory departures = stage.Departures;
    private readonly Lanes[] heldBack = stage.HeldBack;

    /// <summary>For each lane, about how many are present: where the next search begins.</summary>
    private readonly int[] lastSeen = new int[Lane.Count];
    private Lanes[] ticks = new Lanes[stage.Departures.Length + stage.HeldBack.Length + 1];

    /// <summary>Counts the time from one arrival to the next, before the second is served.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    public void Add(long round, in Lanes from, in Lanes to)
    {
        if (Vector512.GreaterThanAny(Latest(round, ShortQueue), from))
        {
            AddLongQueues(round, from, to);
            return;
        }

        var (start, end) = (from, to);
        var until = end;
        var states = ticks;
        var ends = heldBack;
        int present = 0;
        for (; present < ends.Length && Vector512.GreaterThanAny(until, start); present++)
            until = AddUntil(ref states[present], until, ends[^(present + 1)], start, end);

        // Four states at a time, since the end of the loop is hard to predict.
        var ring = departures.Times;
        int last = ring.Length - 1;
        for (int slot = (int)round - 1; Vector512.GreaterThanAny(until, start); slot -= 4, present += 4)
        {
            var four = states.AsSpan(present, 4);
            until = AddUntil(ref four[0], until, ring[slot & last], start, end);
            until = AddUntil(ref four[1], until, ring[(slot - 1) & last], start, end);
            until = AddUntil(ref four[2], until, ring[(slot - 2) & last], start, end);
            until = AddUntil(ref four[3], until, ring[(slot - 3) & last], start, end);
        }
    }

    /// <summary>A lane's ticks in each state since the last call.</summary>
    [MethodImpl(Lane.Hot)]
    public double[] Take(int lane)
    {
        double[] taken = new double[ticks.Length];
        for (int present = 0; present < taken.Length; present++)
            taken[present] = Lane.Take(ref ticks[present], lane);
        return taken;
    }

    /// <summary>Adds the part of a gap from a departure until the next, and returns when that part began.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes AddUntil(ref Lanes total, Lanes until, Lanes departure, Lanes start, Lanes end)
    {
        var since = Vector512.MinNative(Vector512.MaxNative(departure, start), end);
        total += until - since;
        return since;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double InLane(ref Lanes all, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref all), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Lanes Latest(long round, int rank) =>
        ref rank <= heldBack.Length ? ref heldBack[^rank] : ref departures[round - (rank - heldBack.Length)];

    [MethodImpl(Lane.Hot)]
    private void AddLongQueues(long round, in Lanes from, in Lanes to)
    {
        for (int lane = 0; lane < Lane.Count; lane++)
        {
            double now = from[lane];
            double end = to[lane];
            int present = lastSeen[lane];
            while (InLane(ref Latest(round, present + 1), lane) > now)
                present++;
            for (; present > 0 && InLane(ref Latest(round, present), lane) <= end; present--)
            {
                double departure = Math.Max(now, InLane(ref Latest(round, present), lane));
                InLane(ref ticks[present], lane) += departure - now;
                now = departure;
            }

            InLane(ref ticks[present], lane) += end - now;
            lastSeen[lane] = present;
        }

        // The oldest departure that is kept must lie in the past, to end the search.
        if (Vector512.GreaterThanAny(departures[round + 1 - departures.Length], to))
            Lengthen(round);
    }

    private void Lengthen(long round)
    {
        if (departures.Length > Replication.MaxOpenCustomers)
        {
            throw new NoAnswerException(
                "the network is unstable, or too large to simulate: "
                    + $"it passed {Replication.MaxOpenCustomers} customers at station {name}"
            );
        }

        departures.Double(round);
        Array.Resize(ref ticks, departures.Length + heldBack.Length + 1);
    }
}
