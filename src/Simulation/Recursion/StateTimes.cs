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
    /// <summary>The rounds that <see cref="AddBlock"/> takes at once.</summary>
    public const int Block = 8;

    /// <summary>The departures that a stage must keep to begin with.</summary>
    public const int LeastHistory = ShortQueueInBlocks + (2 * Block);

    /// <summary>Up to so many present, it is quicker to visit every state in all lanes than each lane's own.</summary>
    private const int ShortQueue = 60;
    private const int ShortQueueInBlocks = 110;

    private readonly RoundHistory departures = stage.Departures;
    private readonly Lanes[] heldBack = stage.HeldBack;

    /// <summary>For each lane, about how many are present: where the next search begins.</summary>
    private readonly int[] lastSeen = new int[Lane.Count];
    private AlignedLanes ticks = new(stage.Departures.Length + stage.HeldBack.Length + 1);

    /// <summary>Counts the time from one arrival to the next, before the second is served.</summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    public void Add(long round, in Lanes from, in Lanes to)
    {
        if (Vector512.GreaterThanAny(Latest(round, ShortQueue), from))
        {
            AddLongQueues(round, from, to);
            KeepEnough(round, until: round, to);
            return;
        }

        var (start, end) = (from, to);
        var until = end;
        var states = ticks.Span;
        var ends = heldBack;
        int present = 0;
        for (; present < ends.Length && Vector512.GreaterThanAny(until, start); present++)
            until = AddUntil(ref states[present], until, ends[^(present + 1)], start, end);

        // Four states at a time, since the end of the loop is hard to predict.
        var ring = departures.Times;
        int last = ring.Length - 1;
        for (int slot = (int)round - 1; Vector512.GreaterThanAny(until, start); slot -= 4, present += 4)
        {
            var four = states.Slice(present, 4);
            until = AddUntil(ref four[0], until, ring[slot & last], start, end);
            until = AddUntil(ref four[1], until, ring[(slot - 1) & last], start, end);
            until = AddUntil(ref four[2], until, ring[(slot - 2) & last], start, end);
            until = AddUntil(ref four[3], until, ring[(slot - 3) & last], start, end);
        }
    }

    /// <summary>
    /// Counts up to a <see cref="Block"/> of rounds that have been served, at a stage that holds nobody back. Each
    /// state is then written once for them all.
    /// </summary>
    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    public void AddBlock(long first, long end)
    {
        bool isLong = Vector512.GreaterThanAny(departures[end - 1 - ShortQueueInBlocks], ArrivalIn(first - 1));
        if (isLong || end - first < Block)
        {
            for (long round = first; round < end; round++)
                AddLongQueues(round, ArrivalIn(round - 1), ArrivalIn(round));
            KeepEnough(end, until: end + Block - 1, ArrivalIn(end - 1));
            return;
        }

        // The arrivals a and departures d of the block have names of their own, so that they stay in registers.
        var (a0, a1, a2) = (ArrivalIn(first - 1), ArrivalIn(first), ArrivalIn(first + 1));
        var (a3, a4, a5) = (ArrivalIn(first + 2), ArrivalIn(first + 3), ArrivalIn(first + 4));
        var (a6, a7, a8) = (ArrivalIn(first + 5), ArrivalIn(first + 6), ArrivalIn(first + 7));
        var starts = Sum(a0, a1, a2, a3) + Sum(a4, a5, a6, a7);
        var (d1, d2, d3, d4) = (departures[first], departures[first + 1], departures[first + 2], departures[first + 3]);
        var (d5, d6, d7) = (departures[first + 4], departures[first + 5], departures[first + 6]);
        var states = ticks.Span;
        var ring = departures.Times;
        var atLeast = Sum(a1, a2, a3, a4) + Sum(a5, a6, a7, a8) - starts;
        for (int present = 0; Vector512.GreaterThanAny(atLeast, Lanes.Zero); present++)
        {
            // In the gap from a(k) to a(k + 1), more than this many are present until d(k).
            var d0 = ring[((int)first - 1 - present) & (ring.Length - 1)];
            var early = Sum(Within(d0, a0, a1), Within(d1, a1, a2), Within(d2, a2, a3), Within(d3, a3, a4));
            var late = Sum(Within(d4, a4, a5), Within(d5, a5, a6), Within(d6, a6, a7), Within(d7, a7, a8));
            var more = early + late - starts;
            states[present] += atLeast - more;
            atLeast = more;
            (d7, d6, d5, d4, d3, d2, d1) = (d6, d5, d4, d3, d2, d1, d0);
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
        var since = Within(departure, start, end);
        total += until - since;
        return since;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Within(Lanes time, Lanes start, Lanes end) =>
        Vector512.MinNative(Vector512.MaxNative(time, start), end);

    /// <summary>In one order, so that a state which is never reached gets exactly no time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Sum(Lanes a, Lanes b, Lanes c, Lanes d) => a + b + (c + d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Lanes ArrivalIn(long round) => ref stage.Upstream[round - stage.UpstreamLag];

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
            while (Lane.In(ref Latest(round, present + 1), lane) > now)
                present++;
            for (; present > 0 && Lane.In(ref Latest(round, present), lane) <= end; present--)
            {
                double departure = Math.Max(now, Lane.In(ref Latest(round, present), lane));
                Lane.In(ref ticks[present], lane) += departure - now;
                now = departure;
            }

            Lane.In(ref ticks[present], lane) += end - now;
            lastSeen[lane] = present;
        }
    }

    /// <summary>Until a later round has been served, the oldest departure kept must be past, to end a search.</summary>
    [MethodImpl(Lane.Hot)]
    private void KeepEnough(long round, long until, in Lanes now)
    {
        if (Vector512.GreaterThanAny(departures[until + 1 - departures.Length], now))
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
        var longer = new AlignedLanes(departures.Length + heldBack.Length + 1);
        ticks.Span.CopyTo(longer.Span);
        ticks = longer;
    }
}
