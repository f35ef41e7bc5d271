using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Numbers the states of a chain as they are met. A state is a list of small integers, packed into as few bits as the
/// largest seen so far need, and found again through a hash table with linear probing.
/// </summary>
internal sealed class StateTable
{
    /// <summary>Any other slot holds the number of a state plus one.</summary>
    private const int EmptySlot = 0;

    /// <summary>The width of each part.</summary>
    private readonly int[] bits;
    private BitField[] fields = [];
    private int wordsPerState;
    private ulong[] packed = [];
    private ulong[] key = [];
    private int[] slots = new int[64];

    public StateTable(int parts)
    {
        bits = new int[parts];
        LayOut();
    }

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(ReadOnlySpan<int> state)
    {
        if (!TryPack(state, key))
        {
            Widen(state);
            TryPack(state, key);
        }

        int slot = FindSlot(key);
        if (slots[slot] != EmptySlot)
            return slots[slot] - 1;

        if ((Count + 1L) * wordsPerState > packed.Length)
            Grow();
        int number = Count++;
        key.CopyTo(packed, number * wordsPerState);
        slots[slot] = number + 1;
        if (2L * Count > slots.Length)
            Rehash(2 * slots.Length);
        return number;
    }

    public void Read(int number, Span<int> state) => Unpack(fields, WordsOf(number), state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack(BitField[] layout, ReadOnlySpan<ulong> source, Span<int> state)
    {
        for (int part = 0; part < layout.Length; part++)
            state[part] = (int)(source[layout[part].Word] >> layout[part].Shift) & layout[part].Mask;
    }

    /// <summary>Multiplying by large odd numbers and folding the halves lets every bit reach the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(ReadOnlySpan<ulong> words)
    {
        ulong hash = 0;
        foreach (ulong word in words)
            hash = (hash ^ word ^ (word >> 31)) * 0x9E3779B97F4A7C15;
        return (int)((hash ^ (hash >> 32)) * 0xBF58476D1CE4E5B9 >> 33);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> WordsOf(int number) => packed.AsSpan(number * wordsPerState, wordsPerState);

    /// <summary>False if a part is too large for its field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPack(ReadOnlySpan<int> state, Span<ulong> target)
    {
        var layout = fields;
        ulong word = 0;
        int wordIndex = 0;
        int overflow = 0;
        for (int part = 0; part < layout.Length; part++)
        {
            var field = layout[part];
            if (field.Word != wordIndex)
            {
                target[wordIndex] = word;
                word = 0;
                wordIndex = field.Word;
            }

            word |= (ulong)(uint)state[part] << field.Shift;
            overflow |= state[part] & ~field.Mask;
        }

        target[wordIndex] = word;
        return overflow == 0;
    }

    /// <summary>The slot that holds a state, or else the empty one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindSlot(ReadOnlySpan<ulong> wanted)
    {
        int mask = slots.Length - 1;
        int slot = Hash(wanted) & mask;
        while (slots[slot] != EmptySlot && !Matches(slots[slot] - 1, wanted))
            slot = (slot + 1) & mask;
        return slot;
    }

    /// <summary>The first word nearly always settles it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Matches(int number, ReadOnlySpan<ulong> wanted) =>
        packed[number * wordsPerState] == wanted[0] && (wordsPerState == 1 || wanted.SequenceEqual(WordsOf(number)));

    private void Grow()
    {
        long length = Math.Max(64L * wordsPerState, 2L * packed.Length);
        Array.Resize(ref packed, (int)Math.Min(Array.MaxLength, length));
    }

    /// <summary>Gives each part a field of its width. No field straddles two words.</summary>
    private void LayOut()
    {
        fields = new BitField[bits.Length];
        int word = 0;
        int shift = 0;
        for (int part = 0; part < bits.Length; part++)
        {
            if (shift + bits[part] > 64)
            {
                word++;
                shift = 0;
            }

            fields[part] = new BitField(word, shift, Mask: (int)((1L << bits[part]) - 1));
            shift += bits[part];
        }

        wordsPerState = word + 1;
        key = new ulong[wordsPerState];
    }

    /// <summary>Repacks every state. A part that has outgrown its field gets a spare bit, so this is rare.</summary>
    private void Widen(ReadOnlySpan<int> state)
    {
        for (int part = 0; part < bits.Length; part++)
        {
            if (state[part] >> bits[part] != 0)
                bits[part] = Math.Min(31, BitOperations.Log2((uint)state[part]) + 2);
        }

        var (oldFields, oldWords, oldPacked) = (fields, wordsPerState, packed);
        LayOut();
        if (wordsPerState != oldWords)
            packed = new ulong[oldPacked.Length / oldWords * wordsPerState];
        int[] parts = new int[bits.Length];
        for (int number = 0; number < Count; number++)
        {
            Unpack(oldFields, oldPacked.AsSpan(number * oldWords, oldWords), parts);
            TryPack(parts, WordsOf(number));
        }

        Rehash(slots.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rehash(int size)
    {
        slots = new int[size];
        for (int number = 0; number < Count; number++)
            slots[FindSlot(WordsOf(number))] = number + 1;
    }

    private readonly record struct BitField(int Word, int Shift, int Mask);
}
