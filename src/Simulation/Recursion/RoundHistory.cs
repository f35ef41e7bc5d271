using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>A time for each of the latest rounds. Those before the first round are zero.</summary>
internal sealed class RoundHistory(int longestLag)
{
    private AlignedLanes times = new((int)BitOperations.RoundUpToPowerOf2((uint)longestLag + 1));

    /// <summary>Each round stands at its remainder by the length, which is a power of two.</summary>
    public ReadOnlySpan<Lanes> Times => times.Span;

    public int Length => times.Length;

    public ref Lanes this[long round]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref times[(int)round & (times.Length - 1)];
    }

    /// <summary>Keeps twice as many rounds from this one on. Those already forgotten read as the oldest kept.</summary>
    public void Double(long round)
    {
        var longer = new AlignedLanes(2 * Length);
        for (int lag = 1; lag <= longer.Length; lag++)
            longer[(int)(round - lag) & (longer.Length - 1)] = this[round - Math.Min(lag, Length)];
        times = longer;
    }

    [MethodImpl(Lane.Hot)]
    public void WindBack(Lanes ticks)
    {
        foreach (ref var time in times.Span)
            time -= ticks;
    }
}
