using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>A source of times in every lane. They are whole ticks, so that sums are exact and ties stay ties.</summary>
internal sealed class LaneTimes
{
    private const int BlockLength = 32;

    private readonly LaneSampler sampler;
    private readonly LaneRandom random;
    private readonly double ticksPerUnit;
    private readonly bool isConstant;
    private readonly AlignedLanes block = new(BlockLength);
    private int next;
    private LaneMoments used;

    public LaneTimes(Plan plan, int source, int firstReplication)
    {
        var time = plan.Sources[source].Time;
        sampler = LaneSampler.For(time);
        random = new LaneRandom(plan.Seed, firstReplication, plan.Sources[source].Key);
        ticksPerUnit = plan.TicksPerUnit;
        isConstant = time.IsConstant;
        Refill();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Next()
    {
        var ticks = Draw();
        used.Add(ticks);
        return ticks;
    }

    /// <summary>A time in the lanes of a mask, and zero in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes NextIn(Lanes mask)
    {
        var ticks = Draw() & mask;
        used.Add(ticks, Lanes.One & mask);
        return ticks;
    }

    /// <summary>The moments of the times that a lane has used since the last call.</summary>
    public Moments TakeMoments(int lane) => used.Take(lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Draw()
    {
        if (next == BlockLength)
        {
            next = 0;
            if (!isConstant)
                Refill();
        }

        return block[next++];
    }

    [MethodImpl(Lane.Hot | MethodImplOptions.NoInlining)]
    private void Refill()
    {
        foreach (ref var ticks in block.Span)
        {
            var rounded = Vector512.Floor((sampler.Draw(random) * ticksPerUnit) + Vector512.Create(0.5));
            ticks = Vector512.MinNative(rounded, Vector512.Create((double)TimeScale.LongestDelay));
        }
    }
}

/// <summary>The <see cref="Moments"/> of every lane.</summary>
internal struct LaneMoments
{
    private Lanes count;
    private Lanes sum;
    private Lanes squares;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Lanes ticks) => Add(ticks, Lanes.One);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Lanes ticks, Lanes counted)
    {
        count += counted;
        sum += ticks;
        squares += ticks * ticks;
    }

    public Moments Take(int lane) =>
        new()
        {
            Count = (long)Lane.Take(ref count, lane),
            Sum = Lane.Take(ref sum, lane),
            Squares = Lane.Take(ref squares, lane),
        };
}
