using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>
/// Controls for work that matters only above some level, as it does where many servers seldom are all busy. Each is the
/// luck in half the square of a lane's excess over a knot, to first order, less the whole change of that half square.
/// </summary>
internal sealed class HingeBalance(int lanes, Vector512<double>[] knots)
{
    private readonly Vector512<double>[] sums = new Vector512<double>[knots.Length];

    /// <summary>Notes a jump of mean zero, from the work as it was before the jump was known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Jump(Vector512<double> work, Vector512<double> change)
    {
        for (int knot = 0; knot < knots.Length; knot++)
            sums[knot] += Excess(work, knot) * change;
    }

    /// <summary>Writes the controls, and starts them again from the present work.</summary>
    public void Take(Span<double> controls, Vector512<double> work)
    {
        for (int knot = 0; knot < knots.Length; knot++)
        {
            var level = 0.5 * Excess(work, knot) * Excess(work, knot);
            for (int lane = 0; lane < lanes; lane++)
                controls[(knot * lanes) + lane] = sums[knot][lane] - level[lane];
            sums[knot] = level;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> Excess(Vector512<double> work, int knot) =>
        Vector512.MaxNative(work - knots[knot], Vector512<double>.Zero);
}
