using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>A count and its integral over time. It uses only differences of times, so the clock may wrap.</summary>
internal struct TimeWeightedCount
{
    public int Count;
    private long since;
    private double area;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int by, long now)
    {
        area += (double)Count * (now - since);
        since = now;
        Count += by;
    }

    /// <summary>The integral since it was last taken.</summary>
    public readonly double Area(long now) => area + ((double)Count * (now - since));

    /// <summary>The integral since the last call.</summary>
    public double TakeArea(long now)
    {
        Change(0, now);
        double taken = area;
        area = 0;
        return taken;
    }
}

/// <summary>The count, sum and sum of squares of some times.</summary>
internal struct Moments
{
    public long Count;
    public double Sum;
    public double Squares;

    /// <summary>For drawn times: the sum of each one's excess over the mean, times the crowd that it affects.</summary>
    public double CrowdedLuck;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        Count++;
        Sum += value;
        Squares += value * value;
    }

    public readonly void AddTo(double[] row, MomentColumns columns)
    {
        row[columns.Count] += Count;
        row[columns.Sum] += Sum;
        row[columns.Squares] += Squares;
    }
}

/// <summary>The moments of the times between events.</summary>
internal struct Gaps
{
    private Moments moments;
    private long last;

    /// <summary>Notes an event, and returns the time since the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Mark(long now)
    {
        long gap = now - last;
        moments.Add(gap);
        last = now;
        return gap;
    }

    public void MoveTo(double[] row, MomentColumns columns)
    {
        moments.AddTo(row, columns);
        moments = default;
    }
}

/// <summary>The sums behind a correlation.</summary>
internal struct PairMoments
{
    private Moments xs;
    private Moments ys;
    private double products;

    public void Add(double x, double y)
    {
        xs.Add(x);
        ys.Add(y);
        products += x * y;
    }

    public void MoveTo(double[] row, PairColumns columns)
    {
        xs.AddTo(row, columns.X);
        ys.AddTo(row, columns.Y);
        row[columns.Products] += products;
        this = default;
    }
}
