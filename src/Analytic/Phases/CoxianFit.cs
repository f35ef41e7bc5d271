using MathNet.Numerics.RootFinding;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Two Coxian phases with a time's mean and its scv of 1/2 or more. The first phase's length is chosen to give the
/// Laplace transform at 1/mean too, which describes the bulk of a heavy-tailed time better than its third moment would.
/// </summary>
internal static class CoxianFit
{
    public static PhaseType Of(Distribution time) => Of(time, time.Scv);

    /// <summary>The same with another scv than the time's own.</summary>
    public static PhaseType Of(Distribution time, double scv)
    {
        double wanted = Laplace(time, 1 / time.Mean);
        double Miss(double first) => new UnitCoxian(first, scv).LaplaceAtOne - wanted;

        var (shortest, longest) = RangeOfFirstPhase(scv);
        var best = new UnitCoxian(RootOrNearerEnd(Miss, shortest, longest), scv);
        double[] rates = [1 / (best.FirstMean * time.Mean), 1 / (best.SecondMean * time.Mean)];
        return PhaseType.Coxian(rates, [Math.Max(0, 1 - best.ChanceOfSecond)]);
    }

    /// <summary>Below an scv of 1, a shorter first phase would need the second with a chance above 1.</summary>
    private static (double Shortest, double Longest) RangeOfFirstPhase(double scv) =>
        scv >= 1 ? (0.01, 0.99) : ((1 - Math.Sqrt(Math.Max(0, (2 * scv) - 1))) / 2, 0.5);

    private static double RootOrNearerEnd(Func<double, double> miss, double low, double high)
    {
        if (miss(low) * miss(high) < 0)
            return Bisection.FindRoot(miss, low, high, accuracy: 1e-10, maxIterations: 200);
        return Math.Abs(miss(low)) < Math.Abs(miss(high)) ? low : high;
    }

    public static double Laplace(Distribution time, double s) =>
        time switch
        {
            Exponential => 1 / (1 + (s * time.Mean)),
            Gamma gamma => Math.Pow(1 + (s * gamma.Scale), -gamma.Shape),
            Coxian coxian => Laplace(coxian.AsMixture, s),
            Sum sum => sum.Parts.Aggregate(1.0, (product, part) => product * Laplace(part, s)),
            Mixture mixture => mixture.Parts.Select((part, i) => mixture.Probabilities[i] * Laplace(part, s)).Sum(),
            _ => Quadrature.Points(time, (_, _) => false).Sum(point => point.Weight * Math.Exp(-s * point.Time)),
        };

    /// <summary>The two phases of mean 1 that have a given scv and a given first phase.</summary>
    private readonly record struct UnitCoxian(double FirstMean, double Scv)
    {
        public double SecondMean => (HalfSecondMoment - FirstMean) / (1 - FirstMean);

        public double ChanceOfSecond => (1 - FirstMean) * (1 - FirstMean) / (HalfSecondMoment - FirstMean);

        public double LaplaceAtOne => (1 - ChanceOfSecond + (ChanceOfSecond / (1 + SecondMean))) / (1 + FirstMean);

        private double HalfSecondMoment => (1 + Scv) / 2;
    }
}
