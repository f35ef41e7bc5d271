using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>Sums of products in one order on every processor; a library's order depends on the machine.</summary>
internal static class FixedOrderSums
{
    public static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var ones = MemoryMarshal.Cast<double, Vector256<double>>(one);
        var others = MemoryMarshal.Cast<double, Vector256<double>>(other);
        var sums = Vector256<double>.Zero;
        for (int i = 0; i < ones.Length; i++)
            sums += ones[i] * others[i];
        double sum = sums[0] + sums[1] + sums[2] + sums[3];
        for (int i = 4 * ones.Length; i < one.Length; i++)
            sum += one[i] * other[i];
        return sum;
    }

    public static void AddScaled(Span<double> sums, ReadOnlySpan<double> terms, double factor)
    {
        var fourSums = MemoryMarshal.Cast<double, Vector256<double>>(sums);
        var fourTerms = MemoryMarshal.Cast<double, Vector256<double>>(terms);
        for (int i = 0; i < fourSums.Length; i++)
            fourSums[i] += fourTerms[i] * factor;
        for (int i = 4 * fourSums.Length; i < sums.Length; i++)
            sums[i] += terms[i] * factor;
    }
}
