global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>
/// Eight replications run side by side, one in each lane. The number is fixed, and a processor with narrower vectors
/// takes the lanes in parts, so no result depends on its width.
/// </summary>
internal static class Lane
{
    public const int Count = 8;

    /// <summary>For the inner loops: code that is not yet optimised handles vectors a hundred times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>The sum in one lane, which then starts from zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Take(ref Lanes sums, int lane)
    {
        double taken = In(ref sums, lane);
        In(ref sums, lane) = 0;
        return taken;
    }

    /// <summary>One lane's number, without a copy of the whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double In(ref Lanes all, int lane) => ref Unsafe.Add(ref Unsafe.As<Lanes, double>(ref all), lane);
}
