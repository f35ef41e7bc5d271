using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Numbers the states of a chain as they are met. They are kept packed, and found again through a hash table with
/// linear probing.
/// </summary>
internal sealed class StateTable(int parts)
{
    /// <summary>
    /// Any other slot holds the number of a state plus one, and in the bits to spare some of its hash.
    /// </summary>
    private const int EmptySlot = 0;

    /// <summary>How many look-ups are made together, so that their waits for memory overlap.</summary>
    private const int Overlapped = 64;

    private ulong[] packed = [];
    private ulong[] key = new ulong[1];
    private int[] slots = new int[64];

    public int Count { get; private set; }

    public StatePacking Packing { get; private set; } = new(new int[parts]);

    private int WordsPerState => Packing.Words;

    public int NumberOf(ReadOnlySpan<int> state)
    {
        if (!Packing.TryPack(state, key))
        {
            Widen(state);
            Packing.TryPack(state, key);
        }

        int count = Count;
        int number = FindOrAdd(key, Hash(key), ref count);
        Count = count;
        return number;
    }

    /// <summary>
    /// Numbers some packed states, in order. Meanwhile another thread may pack states, and read those already numbered.
    /// </summary>
    public void NumberAll(ReadOnlySpan<ulong> keys, Span<int> numbers)
    {
        // The count is kept aside, since each write here would cost that thread its cached copy of the fields.
        int count = Count;
        Span<int> hashes = stackalloc int[Overlapped];
        for (int start = 0; start < numbers.Length; start += Overlapped)
        {
            var some = numbers.Slice(start, Math.Min(Overlapped, numbers.Length - start));
            NumberTogether(keys[(start * WordsPerState)..], hashes, some, ref count);
        }

        Count = count;
    }

    public void Read(int number, Span<int> state) => Packing.Unpack(WordsOf(number), state);

    /// <summary>Whether a packed state is the one with this number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Matches(int number, ReadOnlySpan<ulong> wanted)
    {
        var known = packed.AsSpan(number * wanted.Length, wanted.Length);
        ulong difference = 0;
        for (int word = 0; word < wanted.Length; word++)
            difference |= known[word] ^ wanted[word];
        return difference == 0;
    }

    /// <summary>Repacks every state, so that this one fits too.</summary>
    public void Widen(ReadOnlySpan<int> state)
    {
        var (old, oldPacked) = (Packing, packed);
        Packing = old.WideEnoughFor(state);
        key = new ulong[WordsPerState];
        if (WordsPerState != old.Words)
            packed = new ulong[oldPacked.Length / old.Words * WordsPerState];
        int[] unpacked = new int[state.Length];
        for (int number = 0; number < Count; number++)
        {
            old.Unpack(oldPacked.AsSpan(number * old.Words, old.Words), unpacked);
            Packing.TryPack(unpacked, WordsOf(number));
        }

        Rehash(slots.Length, Count);
    }

    /// <summary>The first passes only fetch what the last will need. They have no branches to hold them up.</summary>
    private void NumberTogether(ReadOnlySpan<ulong> keys, Span<int> hashes, Span<int> numbers, ref int count)
    {
        int words = WordsPerState;
        int mask = slots.Length - 1;
        for (int i = 0; i < numbers.Length; i++)
            hashes[i] = Hash(keys.Slice(i * words, words));
        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = slots[hashes[i] & mask];
        for (int i = 0; i < numbers.Length; i++)
        {
            int likely = (numbers[i] & mask) - 1;
            numbers[i] = (int)packed[(likely & ~(likely >> 31)) * words];
        }

        for (int i = 0; i < numbers.Length; i++)
            numbers[i] = FindOrAdd(keys.Slice(i * words, words), hashes[i], ref count);
    }

    /// <summary>Multiplying by large odd numbers and folding the halves lets every bit reach the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<ulong> words)
    {
        ulong hash = 0;
        foreach (ulong word in words)
            hash = (hash ^ word ^ (word >> 31)) * 0x9E3779B97F4A7C15;
        return (int)((hash ^ (hash >> 32)) * 0xBF58476D1CE4E5B9 >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> WordsOf(int number) => packed.AsSpan(number * WordsPerState, WordsPerState);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindOrAdd(ReadOnlySpan<ulong> wanted, int hash, ref int count)
    {
        int mask = slots.Length - 1;
        int slot = hash & mask;
        for (; slots[slot] != EmptySlot; slot = (slot + 1) & mask)
        {
            int number = (slots[slot] & mask) - 1;
            if (((slots[slot] ^ hash) & ~mask) == 0 && Matches(number, wanted))
                return number;
        }

        if ((count + 1L) * WordsPerState > packed.Length)
            Grow();
        wanted.CopyTo(WordsOf(count++));
        slots[slot] = (hash & ~mask) | count;
        if (2L * count > slots.Length)
            Rehash(2 * slots.Length, count);
        return count - 1;
    }

    private void Grow()
    {
        long length = Math.Max(64L * WordsPerState, 2L * packed.Length);
        Array.Resize(ref packed, (int)Math.Min(Array.MaxLength, length));
    }

    private void Rehash(int size, int count)
    {
        if (size == slots.Length)
            Array.Clear(slots);
        else
            slots = new int[size];
        int mask = size - 1;
        for (int number = 0; number < count; number++)
        {
            int hash = Hash(WordsOf(number));
            int slot = hash & mask;
            while (slots[slot] != EmptySlot)
                slot = (slot + 1) & mask;
            slots[slot] = (hash & ~mask) | (number + 1);
        }
    }
}
