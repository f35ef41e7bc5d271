using System.Numerics;

namespace Sojourn.Simulation;

/// <summary>
/// Counts times, in ticks, in buckets at most 1/512 of their value wide. Times that keep recurring, such as a wait of
/// zero or a constant service, are also counted one by one. Its size is bounded, however many times it is given.
/// </summary>
internal sealed class TimeHistogram
{
    public const int Buckets = (64 - Bits) << Bits;

    private const int Bits = 9;
    private const int PageLength = 1 << Bits;
    private const int SlotBits = 8;

    /// <summary>A page for each doubling of the time, made when it is first needed.</summary>
    private readonly uint[]?[] pages = new uint[Buckets / PageLength][];

    /// <summary>A bucket is listed each time that its count wraps around.</summary>
    private readonly List<int> wrapped = [];
    private readonly (long Ticks, long Count)[] slots = new (long, long)[1 << SlotBits];

    public long Count { get; private set; }

    /// <summary>
    /// The times seen again and again. A count may lack the first few, which are still in the bucket.
    /// </summary>
    public IEnumerable<(long Ticks, long Count)> Atoms => slots.Where(slot => slot.Count > 1);

    public static int BucketOf(long ticks)
    {
        int shift = Math.Max(0, BitOperations.Log2((ulong)ticks) - Bits);
        return (shift << Bits) + (int)(ticks >> shift);
    }

    public static (long Start, long Width) Span(int bucket)
    {
        int shift = Math.Max(0, (bucket >> Bits) - 1);
        return ((long)(bucket - (shift << Bits)) << shift, 1L << shift);
    }

    public void Add(long ticks)
    {
        Count++;
        int bucket = BucketOf(ticks);
        uint[] page = pages[bucket >> Bits] ??= new uint[PageLength];
        if (++page[bucket & (PageLength - 1)] == 0)
            wrapped.Add(bucket);
        NoteRecurrence(ticks);
    }

    public void AddTo(long[] counts)
    {
        for (int index = 0; index < pages.Length; index++)
        {
            if (pages[index] is not { } page)
                continue;
            for (int place = 0; place < PageLength; place++)
                counts[(index << Bits) + place] += page[place];
        }

        foreach (int bucket in wrapped)
            counts[bucket] += 1L << 32;
    }

    /// <summary>A time has two slots. It may take one from a time that was seen only once.</summary>
    private void NoteRecurrence(long ticks)
    {
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        int home = (int)(((ulong)ticks * GoldenRatio) >> (64 - SlotBits));
        ref var first = ref slots[home];
        ref var second = ref slots[home ^ 1];
        if (first.Ticks == ticks)
            first.Count++;
        else if (second.Ticks == ticks)
            second.Count++;
        else if (first.Count <= 1 && second.Count > 0)
            first = (ticks, 1);
        else if (second.Count <= 1)
            second = (ticks, 1);
    }
}
