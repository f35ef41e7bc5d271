using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>
/// The order of a few pending events: by time, then by rank, then as they were added. Every comparison in a heap is a
/// branch that the processor cannot foresee, so this keeps one number for each event in a sorted row, and inserts
/// without a branch.
/// </summary>
internal struct FewEvents
{
    public const int Capacity = 1 << IndexBits;

    /// <summary>Times must be below this, to leave room for the rest of a key.</summary>
    public const long TimeLimit = long.MaxValue >> TimeShift;

    // From its highest bits down, a key holds the time, the rank, the kind and the index.
    private const int IndexBits = 4;
    private const int KindBits = 3;
    private const int RankShift = IndexBits + KindBits;
    private const int TimeShift = RankShift + 3;
    private const long Vacant = long.MaxValue;

    private Row keys;
    private int width;

    public readonly (int Index, long Time) First => Unpack(keys[0]);

    /// <summary>The event knows its kind too, but this is read sooner, and all else waits for it.</summary>
    public readonly EventKind FirstKind => (EventKind)((keys[0] >> IndexBits) & ((1 << KindBits) - 1));

    public readonly (int Index, long Time)[] Pending =>
        [.. keys[..width].ToArray().Where(key => key != Vacant).Select(Unpack)];

    /// <summary>Makes room for one more event.</summary>
    public void Widen() => keys[width++] = Vacant;

    /// <summary>There must be room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, long time, EventKind kind) => Insert(Pack(index, time, kind), dropped: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReplaceFirst(int index, long time, EventKind kind) => Insert(Pack(index, time, kind), dropped: 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveFirst() => Insert(Vacant, dropped: 1);

    /// <summary>The event must be pending.</summary>
    public void Remove(int index)
    {
        int place = 0;
        while (Unpack(keys[place]).Index != index)
            place++;
        keys[(place + 1)..width].CopyTo(keys[place..]);
        keys[width - 1] = Vacant;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Pack(int index, long time, EventKind kind) =>
        (time << TimeShift) | (uint)((Calendar.RankAtOneInstant(kind) << RankShift) | ((int)kind << IndexBits) | index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Index, long Time) Unpack(long key) => ((int)(key & (Capacity - 1)), key >> TimeShift);

    /// <summary>Drops no key or one from the front, and puts a new key behind all that are not later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(long key, int dropped)
    {
        Span<long> row = keys[..width];
        long lastTie = key | ((1 << RankShift) - 1);
        long carried = key;
        ref long written = ref row[0];
        foreach (long met in row[dropped..])
        {
            // From the first later key on, each changes place with the one that is carried.
            long onesIfLater = (lastTie - met) >> 63;
            long exchange = (carried ^ met) & onesIfLater;
            written = met ^ exchange;
            written = ref Unsafe.Add(ref written, 1);
            carried ^= exchange;
        }

        if (dropped > 0)
            written = carried;
    }

    [InlineArray(Capacity)]
    private struct Row
    {
        private long first;
    }
}
