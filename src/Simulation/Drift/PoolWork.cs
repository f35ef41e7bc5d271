using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>
/// The <see cref="NearWork"/> of the services in progress at a station of many servers. It grows as their ends come
/// nearer, and so would its errors; it is therefore counted afresh now and then.
/// </summary>
internal sealed class PoolWork
{
    private readonly Vector512<double> discounts;

    /// <summary>1 in the lanes that have a discount, and 0 in the rest.</summary>
    private readonly Vector512<double> inUse;
    private readonly Vector512<double> horizons;
    private readonly double ticksBetweenCounts;
    private readonly List<long> ends = [];
    private Vector512<double> inService;
    private long now;
    private long countedAt;

    public PoolWork(PoolPlan pool, int servers)
    {
        discounts = pool.Discounts;
        var isUsed = Vector512.GreaterThan(discounts, Vector512<double>.Zero);
        inUse = isUsed & Vector512<double>.One;
        horizons = isUsed & (Vector512<double>.One / discounts);

        // More servers make shorter steps, whose errors take longer to matter.
        ticksBetweenCounts = (1 + Math.Log(servers)) * horizons[pool.Lanes - 1];
    }

    /// <summary>Notes a service that starts, and returns its ticks as each lane counts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Start(long ticks)
    {
        ends.Add(now + ticks);
        var near = Discounted(ticks);
        inService += near;
        return near + ((Vector512<double>.One - inUse) * ticks);
    }

    /// <summary>Lets time pass, and returns the ticks of work that came nearer meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Advance(long elapsed, int busy)
    {
        now += elapsed;
        var done = inUse * ((double)busy * elapsed);
        var growth = discounts * elapsed;
        var change = ((inService * growth) - done) * (Vector512<double>.One + (0.5 * growth));
        if (now - countedAt > ticksBetweenCounts)
            change = Count() - inService;
        inService += change;
        return change + done;
    }

    private static double Cube(double value) => value * value * value;

    private Vector512<double> Count()
    {
        countedAt = now;
        ends.RemoveAll(end => end - now <= 0);
        var total = Vector512<double>.Zero;
        foreach (long end in ends)
            total += Discounted(end - now);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Discounted(long ticks)
    {
        double first = Math.Exp(-discounts[0] * ticks);
        double second = Cube(first);
        double third = Cube(second);
        return horizons * (Vector512<double>.One - Vector512.Create(first, second, third, Cube(third), 0, 0, 0, 0));
    }
}
