using static MathNet.Numerics.SpecialFunctions;

namespace Sojourn.Analytic;

/// <summary>
/// Maddah and El-Taha's closed forms for the failures during a time t. Their signs alternate, so they lose all accuracy
/// in large shops; they serve as an independent check of <see cref="RepairChain"/> on small ones.
/// </summary>
internal static class BirthClosedForms
{
    /// <summary>The paper's Q(i, j; t), by whichever of Lemmas 2.1 and 2.2 and Theorem 2.4 covers the states.</summary>
    public static double Transition(int working, int spares, double failureRate, int from, int to, double time)
    {
        double exposure = failureRate * time;
        if (to < from)
            return 0;
        if (from >= spares)
            return WithoutSpares(working + spares - from, to - from, exposure);
        if (to <= spares)
            return Poisson(to - from, working * exposure);
        return PastTheSpares(working, spares - from, to - spares, exposure);
    }

    /// <summary>The left side of Theorem 2.3: a sum over all r1..rk that add up to at most Z.</summary>
    public static double TriangularSum(int k, int z)
    {
        double Term(int[] r) => Product(k, l => Math.Pow((k + 1.0) / l, r[l - 1]));
        return OverTriangle(k, z, Term);
    }

    /// <summary>The right side of Theorem 2.3.</summary>
    public static double TriangularSumClosedForm(int k, int z)
    {
        double Term(int r) => Math.Pow(-1, k + r) * Binomial(k, r) * Math.Pow(k + 1 - r, -(z + 1));
        return Math.Pow(k + 1, z + 1) * Enumerable.Range(0, k + 1).Sum(Term);
    }

    /// <summary>With no spares left, each machine that is up fails on its own, so the failures are binomial.</summary>
    private static double WithoutSpares(int up, int failures, double exposure)
    {
        int survivors = up - failures;
        return Binomial(up, survivors) * Math.Exp(-survivors * exposure) * Math.Pow(1 - Math.Exp(-exposure), failures);
    }

    /// <summary>Theorem 2.4: from Z failures short of using up the spares to k failures past that.</summary>
    private static double PastTheSpares(int n, int z, int k, double exposure)
    {
        double DecayingTerm(int r)
        {
            double coefficient = Math.Pow(-1, r) * Binomial(k - 1, r) * Math.Pow(k - r, -(z + 1));
            return coefficient * Math.Exp(-(n - k + r) * exposure);
        }

        double PoissonTerm(int[] r)
        {
            double coefficient = Math.Pow(n, r.Sum() - z) / Product(k, l => Math.Pow(l, r[l - 1] + 1));
            return coefficient * Poisson(z - r.Sum(), n * exposure);
        }

        double decaying = Enumerable.Range(0, k).Sum(DecayingTerm) / Factorial(k - 1);
        double poissonLike = OverTriangle(k, z, PoissonTerm);
        double rates = Math.Pow(n, z) * Factorial(n) / Factorial(n - k);
        return rates * (decaying + (Math.Pow(-1, k) * poissonLike));
    }

    /// <summary>The sum of a term over all lists of k counts that add up to at most z.</summary>
    private static double OverTriangle(int k, int z, Func<int[], double> term)
    {
        if (k == 0)
            return term([]);

        double StartingWith(int first) => OverTriangle(k - 1, z - first, rest => term([first, .. rest]));
        return Enumerable.Range(0, z + 1).Sum(StartingWith);
    }

    /// <summary>The product of a factor over l = 1..k.</summary>
    private static double Product(int k, Func<int, double> factor) =>
        Enumerable.Range(1, k).Aggregate(1.0, (product, l) => product * factor(l));

    private static double Poisson(int count, double mean) => Math.Exp(-mean) * Math.Pow(mean, count) / Factorial(count);
}
