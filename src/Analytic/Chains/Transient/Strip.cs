using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>
/// One step of a birth and death chain: the chances of coming to each cell from it and its neighbours.
/// </summary>
internal sealed record StripStep(double[] Stay, double[] FromBelow, double[] FromAbove);

/// <summary>Weights of the numbers 0, 1, 2, ..., of which only a window that is not negligible is kept.</summary>
internal sealed class Strip
{
    private const double Negligible = 1e-20;

    /// <summary>The weight of a number is one place further on, so that 0 has a neighbour below.</summary>
    private double[] cells = [];

    public int From { get; private set; }

    /// <summary>The first number beyond the window.</summary>
    public int To { get; private set; }

    public bool IsEmpty => To == From;

    public double this[int number] => number >= From && number < To ? cells[number + 1] : 0;

    public void Add(int number, double weight)
    {
        Cover(number, number + 1);
        cells[number + 1] += weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Strip other, double factor, int shift = 0)
    {
        if (other.IsEmpty || factor == 0)
            return;
        Cover(other.From + shift, other.To + shift);
        var target = Window(other.From + shift, other.To + shift);
        var source = other.Window(other.From, other.To);
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            Store(At(target, i) + (At(source, i) * factor), target, i);
        for (; i < target.Length; i++)
            target[i] += source[i] * factor;
    }

    /// <summary>
    /// Adds the births of a step of another strip, each at the number that it found, from a least one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddBirths(Strip other, StripStep step, double factor, int from, int to)
    {
        (from, to) = (Math.Max(from, other.From), Math.Min(to, other.To));
        if (from >= to)
            return;
        Cover(from, to);
        var target = Window(from, to);
        var source = other.Window(from, to);
        var births = step.FromBelow.AsSpan(from + 1, to - from);
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            Store(At(target, i) + (At(source, i) * At(births, i) * factor), target, i);
        for (; i < target.Length; i++)
            target[i] += factor * source[i] * births[i];
    }

    /// <summary>Becomes another strip after one step. What steps beyond the last cell is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetToStepOf(Strip other, StripStep step)
    {
        int from = Math.Max(0, other.From - 1);
        int to = Math.Min(other.To + 1, step.Stay.Length);
        Cover(from, to);
        var target = Window(from, to);
        var below = other.Window(from - 1, to - 1);
        var here = other.Window(from, to);
        var above = other.Window(from + 1, to + 1);
        var stay = step.Stay.AsSpan(from..to);
        var up = step.FromBelow.AsSpan(from..to);
        var down = step.FromAbove.AsSpan(from..to);
        int i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var sum = (At(here, i) * At(stay, i)) + (At(below, i) * At(up, i)) + (At(above, i) * At(down, i));
            Store(sum, target, i);
        }

        for (; i < target.Length; i++)
            target[i] = (here[i] * stay[i]) + (below[i] * up[i]) + (above[i] * down[i]);
    }

    /// <summary>Removes the weights below a number, and adds them to another strip if one is given.</summary>
    public void MoveBelow(int number, Strip? target)
    {
        for (; From < Math.Min(number, To); From++)
        {
            target?.Add(From, cells[From + 1]);
            cells[From + 1] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trim()
    {
        while (From < To && cells[From + 1] < Negligible)
            cells[++From] = 0;
        while (From < To && cells[To] < Negligible)
            cells[To--] = 0;
    }

    public void Clear()
    {
        if (!IsEmpty)
            Window(From, To).Clear();
        (From, To) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(Span<double> values, int start) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> vector, Span<double> values, int start) =>
        vector.StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Window(int from, int to) => cells.AsSpan(from + 1, to - from);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(int from, int to)
    {
        if (cells.Length < to + 3)
            Array.Resize(ref cells, to + (to / 2) + 16);
        (From, To) = IsEmpty ? (from, to) : (Math.Min(From, from), Math.Max(To, to));
    }
}
