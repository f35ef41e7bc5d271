using System.Numerics;
using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>
/// Blackman and Vigna's xoshiro256++ as a value. The libraries' generators take 32-bit seeds, which would collide
/// among the streams of a large study, and cost a virtual call for each draw.
/// </summary>
internal struct RandomStream
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private ulong a;
    private ulong b;
    private ulong c;
    private ulong d;

    /// <summary>The stream of one source of randomness. It depends on the source's name alone.</summary>
    public RandomStream(long seed, int replication, ulong source)
    {
        ulong key = Mix(Mix(Mix((ulong)seed + GoldenRatio) + (ulong)replication) ^ source);
        a = Mix(key += GoldenRatio);
        b = Mix(key += GoldenRatio);
        c = Mix(key += GoldenRatio);
        d = Mix(key + GoldenRatio);
    }

    /// <summary>A hash of a source's name that, unlike the framework's, is the same in every process.</summary>
    public static ulong Key(params ReadOnlySpan<string> names)
    {
        ulong key = GoldenRatio;
        foreach (string name in names)
        {
            foreach (char letter in name)
                key = Mix(key + letter);
            key = Mix(key + GoldenRatio);
        }

        return key;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a;
        ulong shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>Uniform on (0, 1), so that its logarithm is finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextIndex(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    /// <summary>The SplitMix64 finaliser.</summary>
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
