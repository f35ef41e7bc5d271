using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>
/// The work that up to eight stations are owed, one in each lane, and the balance of its squares and products. The work
/// jumps by draws of mean zero and otherwise flows. In the steady state a product of two lanes neither grows nor
/// shrinks, so what the flow takes from it and what the draws are expected to add have a sum of mean zero.
/// </summary>
internal sealed class WorkBalance(int lanes, Vector512<double> start, HingeBalance? hinges = null)
{
    /// <summary>For each lane: the integral of all the work with respect to that lane's flow.</summary>
    private readonly Vector512<double>[] flowed = new Vector512<double>[lanes];
    private Vector512<double> work = start;
    private Vector512<double> luck;

    /// <summary>One for each lane's jumps, and one for each pair of lanes.</summary>
    public static int ControlsOf(int lanes) => lanes + (lanes * (lanes + 1) / 2);

    /// <summary>A change whose mean was zero, whatever had happened before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Jump(Vector512<double> change)
    {
        hinges?.Jump(work, change);
        work += change;
        luck += change;
    }

    /// <summary>Any other change, such as that of passing time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flow(Vector512<double> change)
    {
        var midway = work + (0.5 * change);
        for (int lane = 0; lane < flowed.Length; lane++)
            flowed[lane] += midway * change[lane];
        work += change;
    }

    /// <summary>Writes the controls, and starts them from zero.</summary>
    /// <param name="controls">Where they go.</param>
    /// <param name="covariance">For two lanes, the sum of the covariances of the jumps since the last call.</param>
    public void Take(Span<double> controls, Func<int, int, double> covariance)
    {
        int next = 0;
        for (int lane = 0; lane < lanes; lane++)
        {
            controls[next++] = luck[lane];
            for (int other = 0; other <= lane; other++)
                controls[next++] = flowed[lane][other] + flowed[other][lane] + covariance(lane, other);
        }

        hinges?.Take(controls[next..], work);
        luck = default;
        Array.Clear(flowed);
    }
}
