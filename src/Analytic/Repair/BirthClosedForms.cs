using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>
/// Maddah and El-Taha's closed forms for the failures during a time t. Their signs alternate, so they lose all accuracy in
/// large shops; they serve as an independent check of <see cref="RepairChain"/> on small ones.
/// </summary>
internal static class BirthClosedForms
{
    /// <summary>The paper's Q(i, j; t), by whichever of Lemmas 2.1 and 2.2 and Theorem 2.4 covers the two states.</summary>
    public static double Transition(int working, int spares, double failureRate, int from, int to, double time)
    {
        double exposure = failureRate * time;
        int all = working + spares;
        return to < from ? 0
            : from >= spares
                ? SpecialFunctions.Binomial(all - from, all - to)
                    * Math.Exp(-(all - to) * exposure)
                    * Math.Pow(1 - Math.Exp(-exposure), to - from)
            : to <= spares ? Poisson(to - from, working * exposure)
            : PastTheSpares(working, spares - from, to - spares, exposure);
    }

    /// <summary>The left side of Theorem 2.3: a sum over all r1..rk that add up to at most Z.</summary>
    public static double TriangularSum(int k, int z) =>
        OverTriangle(k, z, r =>
            r.Index().Aggregate(1.0, (product, l) => product * Math.Pow((k + 1.0) / (l.Index + 1), l.Item))
        );

    /// <summary>The right side of Theorem 2.3.</summary>
    public static double TriangularSumClosedForm(int k, int z) =>
        Math.Pow(k + 1, z + 1)
        * Enumerable
            .Range(0, k + 1)
            .Sum(r => Math.Pow(-1, k + r) * SpecialFunctions.Binomial(k, r) * Math.Pow(k + 1 - r, -(z + 1)));

    /// <summary>Theorem 2.4: from Z failures short of using up the spares to k failures past that.</summary>
    private static double PastTheSpares(int n, int z, int k, double exposure)
    {
        double decaying =
            Enumerable
                .Range(0, k)
                .Sum(r =>
                    Math.Pow(-1, r)
                    * SpecialFunctions.Binomial(k - 1, r)
                    * Math.Pow(k - r, -(z + 1))
                    * Math.Exp(-(n - k + r) * exposure)
                ) / SpecialFunctions.Factorial(k - 1);
        double poissonLike = OverTriangle(k, z, r =>
            Math.Pow(n, r.Sum() - z)
            / r.Index().Aggregate(1.0, (product, l) => product * Math.Pow(l.Index + 1, l.Item + 1))
            * Poisson(z - r.Sum(), n * exposure)
        );
        return Math.Pow(n, z)
            * SpecialFunctions.Factorial(n)
            / SpecialFunctions.Factorial(n - k)
            * (decaying + (Math.Pow(-1, k) * poissonLike));
    }

    private static double OverTriangle(int k, int z, Func<int[], double> term) =>
        k == 0
            ? term([])
            : Enumerable.Range(0, z + 1).Sum(first => OverTriangle(k - 1, z - first, rest => term([first, .. rest])));

    private static double Poisson(int count, double mean) =>
        Math.Exp(-mean) * Math.Pow(mean, count) / SpecialFunctions.Factorial(count);
}
