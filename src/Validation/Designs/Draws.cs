using System.Numerics;

namespace Sojourn.Validation;

/// <summary>
/// Seeded random numbers for designs, by SplitMix64. They are part of the file format: a seed's cases never change.
/// </summary>
internal sealed class Draws(ulong seed)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private const ulong FeistelRounds = 8;

    private ulong state = Mix(seed);

    public static ulong Key(long seed, string name) =>
        name.Aggregate(Mix((ulong)seed), (key, letter) => Mix(key + letter));

    /// <summary>
    /// Where a shuffle of 0 to count - 1 puts an index. A Feistel network finds it with no table, so memory stays flat.
    /// </summary>
    public static long Permute(long index, long count, ulong key)
    {
        int half = (BitOperations.Log2((ulong)count) / 2) + 1;
        ulong mask = (1UL << half) - 1;
        ulong value = (ulong)index;
        do
        {
            var (left, right) = (value >> half, value & mask);
            for (ulong round = 0; round < FeistelRounds; round++)
                (left, right) = (right, left ^ (Mix(Mix(key + round) + right) & mask));
            value = (left << half) | right;
        } while (value >= (ulong)count);
        return (long)value;
    }

    public double Uniform()
    {
        state += GoldenGamma;
        ulong top53Bits = Mix(state) >> 11;
        return top53Bits * (1.0 / (1L << 53));
    }

    /// <summary>A value with three decimals, so that a model written from it is easy to read.</summary>
    public double Between(double from, double to) => Math.Round(double.Lerp(from, to, Uniform()), 3);

    public int Whole(int from, int to) => from + (int)(Uniform() * (to - from + 1));

    private static ulong Mix(ulong x)
    {
        x += GoldenGamma;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
