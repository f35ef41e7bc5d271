using System.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Varma and Makowski's interpolation between light and heavy traffic.</summary>
internal static class VarmaMakowski
{
    private const int MaxBranches = 1000;

    internal static readonly Method Method = new(
        "varma-makowski",
        "A Poisson stream that forks to alike exponential servers, between light and heavy traffic",
        "Varma and Makowski (1994), Performance Evaluation 20",
        network => BasicFork.WhyNot(network) ?? TooWide(new BasicFork(network)),
        (network, _) => Solve(new BasicFork(network))
    )
    {
        Supports = BasicFork.Supported,
    };

    /// <summary>
    /// The stretch as the load nears 1. Its terms reach 2^branches and cancel, so they are whole numbers.
    /// </summary>
    internal static double HeavyTrafficStretch(int branches)
    {
        const int KeptBits = 80;
        BigInteger sum = 0;
        BigInteger ways = 1;
        for (int size = 1; size <= branches; size++)
        {
            ways = ways * (branches - size + 1) / size;
            sum += (size % 2 == 1 ? ways : -ways) * InnerSum(size, BigInteger.One << (branches + KeptBits));
        }

        return Math.ScaleB((double)(sum >> branches), -KeptBits);
    }

    /// <summary>The sum over j of C(i, j) (j - 1)! / i^(j + 1), in multiples of 1 / unit.</summary>
    private static BigInteger InnerSum(int i, BigInteger unit)
    {
        BigInteger sum = 0;
        BigInteger falling = unit / i;
        for (int j = 1; j <= i; j++)
        {
            falling = falling * (i - j + 1) / i;
            sum += falling / j;
        }

        return sum;
    }

    private static string? TooWide(BasicFork fork) =>
        fork.Branches > MaxBranches ? $"the fork has over {MaxBranches} branches" : null;

    private static Solution Solve(BasicFork fork)
    {
        double stretch = double.Lerp(BasicFork.Harmonic(fork.Branches), HeavyTrafficStretch(fork.Branches), fork.Load);
        return fork.ToSolution(stretch, SolutionKind.Approximate);
    }
}
