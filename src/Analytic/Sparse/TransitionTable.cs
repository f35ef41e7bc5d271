using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>The state at a transition's other end, and its rate's place in a table of the few distinct ones.</summary>
internal readonly record struct Transition(int State, int RateIndex);

/// <summary>
/// Transitions in four bytes each, where the rate's index fits in the bits that the states leave free, and otherwise in
/// eight. They take most of a large chain's memory.
/// </summary>
internal sealed class TransitionTable
{
    private readonly uint[] words;
    private readonly int stateBits;
    private readonly uint stateMask;

    /// <summary>Null where the indices are packed.</summary>
    private readonly int[]? rateIndices;

    public TransitionTable(int count, int states, int rates)
    {
        stateBits = BitsFor(states);
        stateMask = (1u << stateBits) - 1;
        words = GC.AllocateUninitializedArray<uint>(count);
        rateIndices = stateBits + BitsFor(rates) <= 32 ? null : GC.AllocateUninitializedArray<int>(count);
    }

    public int Count => words.Length;

    public Transition this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new((int)(words[index] & stateMask), rateIndices?[index] ?? (int)(words[index] >> stateBits));
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            words[index] = (uint)value.State | ((uint)value.RateIndex << stateBits);
            rateIndices?[index] = value.RateIndex;
        }
    }

    /// <summary>Transitions from these states, each with the rate at its own place.</summary>
    public static TransitionTable WithOwnRates(IReadOnlyList<int> sources, int states)
    {
        var table = new TransitionTable(sources.Count, states, rates: sources.Count);
        for (int index = 0; index < table.Count; index++)
            table[index] = new Transition(sources[index], index);
        return table;
    }

    /// <summary>Sets each of some weights to its inflow over its rate out, in order.</summary>
    /// <param name="weights">Those of all states.</param>
    /// <param name="rates">The distinct rates.</param>
    /// <param name="swept">The weights to set.</param>
    /// <param name="bounds">Where the transitions into each of them start, and where the last ones end.</param>
    /// <param name="exits">Their total rates out.</param>
    public void Sweep(double[] weights, double[] rates, Span<double> swept, Span<int> bounds, Span<double> exits)
    {
        if (rateIndices is null)
            Sweep(new PackedIndices(stateBits), weights, rates, swept, bounds, exits);
        else
            Sweep(new IndicesApart(rateIndices), weights, rates, swept, bounds, exits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Sweep<TIndices>(
        TIndices indices,
        double[] weights,
        double[] rates,
        Span<double> swept,
        Span<int> bounds,
        Span<double> exits
    )
        where TIndices : struct, IRateIndices
    {
        // Every transition names a state and a rate, so the bounds need no check.
        ref double weight = ref MemoryMarshal.GetArrayDataReference(weights);
        ref double rate = ref MemoryMarshal.GetArrayDataReference(rates);
        ref uint word = ref MemoryMarshal.GetArrayDataReference(words);
        var ends = bounds.Slice(1, swept.Length);
        exits = exits[..swept.Length];
        nuint mask = stateMask;
        nint next = bounds[0];
        for (int i = 0; i < swept.Length; i++)
        {
            double inflow = 0;
            for (nint end = ends[i]; next < end; next++)
            {
                nuint packed = Unsafe.Add(ref word, next);
                inflow += Unsafe.Add(ref weight, packed & mask) * Unsafe.Add(ref rate, indices.Of(packed, next));
            }

            swept[i] = inflow / exits[i];
        }
    }

    private static int BitsFor(int count) => BitOperations.Log2((uint)count) + 1;

    /// <summary>Lets the sweep be compiled once for each layout.</summary>
    private interface IRateIndices
    {
        nuint Of(nuint word, nint transition);
    }

    private readonly struct PackedIndices(int stateBits) : IRateIndices
    {
        public nuint Of(nuint word, nint transition) => word >> stateBits;
    }

    private readonly struct IndicesApart(int[] indices) : IRateIndices
    {
        public nuint Of(nuint word, nint transition) => (uint)indices[transition];
    }

    /// <summary>Some consecutive transitions, to be enumerated once.</summary>
    public struct Cursor(TransitionTable table, int start, int end)
    {
        private int at = start - 1;

        public readonly Transition Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => table[at];
        }

        public readonly Cursor GetEnumerator() => this;

        public bool MoveNext() => ++at < end;

        public readonly Transition[] ToArray()
        {
            var all = table;
            return [.. Enumerable.Range(at + 1, end - at - 1).Select(index => all[index])];
        }
    }
}
