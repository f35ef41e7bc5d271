using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Analytic;

/// <summary>
/// Rows of numbers kept in vectors of four and padded with zeros. The width is the same on every processor, so sums are
/// always taken in the same order.
/// </summary>
internal static class Fours
{
    public static int Holding(int numbers) => (numbers + 3) / 4;

    public static Span<double> Numbers(Span<Vector256<double>> row) =>
        MemoryMarshal.Cast<Vector256<double>, double>(row);

    /// <summary>Fours that start on a line of the processor's cache. Up to seven numbers are passed over.</summary>
    public static Span<Vector256<double>> Aligned(double[] room)
    {
        const int Line = 64;
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref room[0]);
        int skipped = (int)(-address & (Line - 1)) / sizeof(double);
        return MemoryMarshal.Cast<double, Vector256<double>>(room.AsSpan(skipped));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Total(Vector256<double> four)
    {
        var halves = four.GetLower() + four.GetUpper();
        return halves[0] + halves[1];
    }
}
