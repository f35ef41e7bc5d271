using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>The generator of <see cref="RandomStream"/>, with a stream of its own in each lane.</summary>
internal sealed class LaneRandom
{
    private Vector512<ulong> a;
    private Vector512<ulong> b;
    private Vector512<ulong> c;
    private Vector512<ulong> d;

    public LaneRandom(long seed, int firstReplication, ulong source)
    {
        Singly = [.. Enumerable.Range(firstReplication, Lane.Count).Select(one => new RandomStream(seed, one, source))];
        a = NextOfEach();
        b = NextOfEach();
        c = NextOfEach();
        d = NextOfEach();
    }

    /// <summary>For each lane, a stream for the distributions that are drawn one value at a time.</summary>
    public RandomStream[] Singly { get; }

    /// <summary>Uniform on (0, 1), so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes NextUniform()
    {
        const double JustBelowOne = 1 - (1.0 / (1L << 53));
        var bits = RotateLeft(a + d, 23) + a;
        var mixedC = c ^ a;
        var mixedD = d ^ b;
        c = mixedC ^ (b << 17);
        b ^= mixedC;
        a ^= mixedD;
        d = RotateLeft(mixedD, 45);
        var fromOneToTwo = (bits >>> 12).AsDouble() | Lanes.One;
        return fromOneToTwo - Vector512.Create(JustBelowOne);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft(Vector512<ulong> bits, int by) => (bits << by) | (bits >>> (64 - by));

    private Vector512<ulong> NextOfEach()
    {
        Span<ulong> bits = stackalloc ulong[Lane.Count];
        for (int lane = 0; lane < Lane.Count; lane++)
            bits[lane] = Singly[lane].NextBits();
        return Vector512.Create<ulong>(bits);
    }
}
