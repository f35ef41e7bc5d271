using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>Packs a state, which is a list of small integers, into a few words. No part straddles two words.</summary>
internal sealed class StatePacking
{
    private readonly int[] bits;
    private readonly BitField[] fields;

    /// <param name="bits">The width of each part.</param>
    public StatePacking(int[] bits)
    {
        this.bits = bits;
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

        Words = word + 1;
    }

    public int Words { get; }

    /// <summary>A part that has outgrown its field gets a spare bit, so that this is seldom needed.</summary>
    public StatePacking WideEnoughFor(ReadOnlySpan<int> state)
    {
        int[] wider = [.. bits];
        for (int part = 0; part < wider.Length; part++)
        {
            if (state[part] >> bits[part] != 0)
                wider[part] = Math.Min(31, BitOperations.Log2((uint)state[part]) + 2);
        }

        return new(wider);
    }

    /// <summary>False if a part is too large for its field.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPack(ReadOnlySpan<int> state, Span<ulong> target)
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

    public void Unpack(ReadOnlySpan<ulong> source, Span<int> state)
    {
        var layout = fields;
        for (int part = 0; part < layout.Length; part++)
            state[part] = (int)(source[layout[part].Word] >> layout[part].Shift) & layout[part].Mask;
    }

    private readonly record struct BitField(int Word, int Shift, int Mask);
}
