global using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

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
    public static double Take(ref Lanes sums, int lane)
    {
        double taken = sums[lane];
        sums = sums.WithElement(lane, 0);
        return taken;
    }
}
