using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Model;

/// <summary>Sums of products in one order on every processor; a library's order depends on the machine.</summary>
internal static class FixedOrderSums
{
    /// <summary>Four lanes on every machine, so that the rounding does not depend on its vectors' width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var lanes = Vector256<double>.Zero;
        int i = 0;
        for (; i <= a.Length - 4; i += 4)
            lanes += Vector256.Create(a[i..]) * Vector256.Create(b[i..]);
        double sum = lanes[0] + lanes[1] + lanes[2] + lanes[3];
        for (; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Adds a multiple of <paramref name="source"/> to <paramref name="target"/>.</summary>
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        int i = 0;
        for (; i <= source.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var sum = new Vector<double>(target[i..]) + (new Vector<double>(source[i..]) * factor);
            sum.CopyTo(target[i..]);
        }

        for (; i < source.Length; i++)
            target[i] += source[i] * factor;
    }
}
