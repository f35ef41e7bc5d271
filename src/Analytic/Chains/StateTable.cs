using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// Numbers the states of a chain as they are met. A state is a list of small integers, packed into as few bits as the
/// largest seen so far need.
/// </summary>
internal sealed class StateTable
{
    private int[] bits;
    private Field[] fields = [];
    private int words;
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

        int slot = Find(key);
        if (slots[slot] > 0)
            return slots[slot] - 1;
        if ((Count + 1L) * words > packed.Length)
            Array.Resize(ref packed, (int)Math.Min(Array.MaxLength, Math.Max(64L * words, packed.Length * 2L)));
        key.CopyTo(packed, Count * words);
        slots[slot] = ++Count;
        if (2L * Count > slots.Length)
            Rehash(2 * slots.Length);
        return Count - 1;
    }

    public void Read(int number, Span<int> state) => Unpack(fields, packed.AsSpan(number * words, words), state);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unpack(Field[] layout, ReadOnlySpan<ulong> source, Span<int> state)
    {
        for (int part = 0; part < layout.Length; part++)
            state[part] = (int)(source[layout[part].Word] >> layout[part].Shift) & layout[part].Mask;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPack(ReadOnlySpan<int> state, Span<ulong> target)
    {
        ulong word = 0;
        int current = 0,
            excess = 0;
        var layout = fields;
        for (int part = 0; part < layout.Length; part++)
        {
            var field = layout[part];
            if (field.Word != current)
                (target[current], word, current) = (word, 0, field.Word);
            word |= (ulong)(uint)state[part] << field.Shift;
            excess |= state[part] & ~field.Mask;
        }

        target[current] = word;
        return excess == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ReadOnlySpan<ulong> wanted)
    {
        ulong hash = 0;
        foreach (ulong word in wanted)
            hash = (hash ^ word ^ (word >> 31)) * 0x9E3779B97F4A7C15;
        int mask = slots.Length - 1,
            slot = (int)((hash ^ (hash >> 32)) * 0xBF58476D1CE4E5B9 >> 33) & mask;
        while (
            slots[slot] is > 0 and int taken
            && !(
                packed[(taken - 1) * words] == wanted[0]
                && (words == 1 || wanted.SequenceEqual(packed.AsSpan((taken - 1) * words, words)))
            )
        )
            slot = (slot + 1) & mask;
        return slot;
    }

    private void LayOut()
    {
        fields = new Field[bits.Length];
        int word = 0,
            shift = 0;
        for (int part = 0; part < bits.Length; shift += bits[part++])
        {
            (word, shift) = shift + bits[part] > 64 ? (word + 1, 0) : (word, shift);
            fields[part] = new Field(word, shift, (int)((1L << bits[part]) - 1));
        }

        key = new ulong[words = word + 1];
    }

    /// <summary>Repacks every state. A part gets a spare bit, so that this happens seldom.</summary>
    private void Widen(ReadOnlySpan<int> state)
    {
        var (oldFields, oldWords, oldPacked) = (fields, words, packed);
        int[] wider = [.. bits],
            parts = new int[bits.Length];
        for (int part = 0; part < wider.Length; part++)
            wider[part] =
                state[part] >> bits[part] == 0 ? bits[part] : Math.Min(31, BitOperations.Log2((uint)state[part]) + 2);
        bits = wider;
        LayOut();
        packed = words == oldWords ? oldPacked : new ulong[oldPacked.Length / oldWords * words];
        for (int number = 0; number < Count; number++)
        {
            Unpack(oldFields, oldPacked.AsSpan(number * oldWords, oldWords), parts);
            TryPack(parts, packed.AsSpan(number * words, words));
        }

        Rehash(slots.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rehash(int size)
    {
        slots = new int[size];
        for (int number = 0; number < Count; number++)
            slots[Find(packed.AsSpan(number * words, words))] = number + 1;
    }

    private readonly record struct Field(int Word, int Shift, int Mask);
}
