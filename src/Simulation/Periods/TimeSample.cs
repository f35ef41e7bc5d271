namespace Sojourn.Simulation;

/// <summary>Some times, or once they are too many a sample in which each is as likely to be.</summary>
internal sealed class TimeSample(int capacity)
{
    private readonly List<long> kept = [];
    private bool isSorted;

    public long Seen { get; private set; }

    public int Kept => kept.Count;

    /// <summary>Whether a longer run would add little to what it knows.</summary>
    public bool IsSpent => Seen >= 2L * capacity;

    public long Longest => Sorted[^1];

    private List<long> Sorted
    {
        get
        {
            if (!isSorted)
                kept.Sort();
            isSorted = true;
            return kept;
        }
    }

    public void Add(long ticks, ref RandomStream random)
    {
        Seen++;
        isSorted = false;
        if (kept.Count < capacity)
            kept.Add(ticks);
        else if (random.NextUniform() * Seen is var place && place < capacity)
            kept[(int)place] = ticks;
    }

    /// <summary>An estimate of how many of all the times seen were no longer than some.</summary>
    public double CountUpTo(long ticks)
    {
        var times = Sorted;
        var (low, high) = (0, times.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = times[middle] <= ticks ? (middle + 1, high) : (low, middle);
        }

        return (double)low * Seen / times.Count;
    }
}
