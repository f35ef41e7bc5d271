using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>One replication's stream of service or interarrival times, drawn a block ahead in a tight loop.</summary>
internal sealed class TimeSource(SourcePlan plan, RandomStream stream, double ticksPerUnit, int blockLength)
{
    private readonly double exactMeanTicks = plan.Time.Mean * ticksPerUnit;
    private RandomStream random = stream;
    private long[] block = [];
    private int next;
    private int counted;
    private Moments drawn;

    public long MeanTicks { get; } = TimeScale.Round(plan.Time.Mean * ticksPerUnit);

    /// <summary>Is told each time when it is used, which is long after it was drawn.</summary>
    public WatchedTimes? Watcher { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Next()
    {
        long ticks = NextUnwatched();
        Watcher?.Note(ticks);
        return ticks;
    }

    /// <summary>For a caller who knows that there is no <see cref="Watcher"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextUnwatched()
    {
        long[] times = block;
        int place = next;
        if ((uint)place >= (uint)times.Length)
            return Refill();
        next = place + 1;
        return times[place];
    }

    /// <summary>Notes the number of customers whom a time just used will affect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Weigh(long ticks, int crowd) => drawn.CrowdedLuck += (ticks - exactMeanTicks) * crowd;

    /// <summary>The moments of the times used since the last call.</summary>
    public Moments TakeMoments()
    {
        CountUsed();
        (var taken, drawn) = (drawn, default);
        return taken;
    }

    /// <summary>Draws a block, and uses its first time.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private long Refill()
    {
        CountUsed();
        if (block.Length == 0)
            block = new long[blockLength];
        plan.Sampler.Fill(block, ticksPerUnit, ref random);
        counted = 0;
        next = 1;
        return block[0];
    }

    private void CountUsed()
    {
        var moments = drawn;
        foreach (long ticks in block.AsSpan(counted, next - counted))
            moments.Add(ticks);
        (drawn, counted) = (moments, next);
    }
}
