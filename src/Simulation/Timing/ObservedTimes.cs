namespace Sojourn.Simulation;

/// <summary>
/// The distribution that some histograms hold together. Within a bucket the atoms stand where they are, and the rest is
/// spread evenly.
/// </summary>
internal sealed class ObservedTimes
{
    private readonly long[] counts = new long[TimeHistogram.Buckets];
    private ILookup<int, (long Ticks, long Count)> atoms = null!;

    public ObservedTimes(params IReadOnlyList<TimeHistogram> histograms) => Reset(histograms);

    public long Count { get; private set; }

    /// <summary>Takes other histograms in place of these, which spares a large array.</summary>
    public void Reset(params IReadOnlyList<TimeHistogram> histograms)
    {
        Array.Clear(counts);
        foreach (var histogram in histograms)
            histogram.AddTo(counts);
        Count = histograms.Sum(histogram => histogram.Count);
        atoms = histograms.SelectMany(own => own.Atoms).ToLookup(atom => TimeHistogram.BucketOf(atom.Ticks));
    }

    public bool IsAtom(long ticks) => atoms[TimeHistogram.BucketOf(ticks)].Any(atom => atom.Ticks == ticks);

    public double CountAbove(long ticks)
    {
        if (ticks < 0)
            return Count;
        int bucket = TimeHistogram.BucketOf(ticks);
        long fromBucket = 0;
        foreach (long count in counts.AsSpan(bucket))
            fromBucket += count;
        return fromBucket - CountInBucketUpTo(bucket, ticks);
    }

    /// <summary>The least time that a share of the times do not exceed. There must be some.</summary>
    public long Quantile(double share)
    {
        double rank = Math.Clamp(share * Count, 0.5, Count);
        int bucket = 0;
        for (; rank > counts[bucket]; bucket++)
            rank -= counts[bucket];

        var (low, width) = TimeHistogram.Span(bucket);
        long high = low + (width - 1);
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            (low, high) = CountInBucketUpTo(bucket, middle) >= rank ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private double CountInBucketUpTo(int bucket, long ticks)
    {
        var (start, width) = TimeHistogram.Span(bucket);
        long spread = counts[bucket] - atoms[bucket].Sum(atom => atom.Count);
        long exact = atoms[bucket].Where(atom => atom.Ticks <= ticks).Sum(atom => atom.Count);
        return exact + (spread * ((ticks - start + 1.0) / width));
    }
}
