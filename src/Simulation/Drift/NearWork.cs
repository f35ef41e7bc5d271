using MathNet.Numerics;
using MathNet.Numerics.Integration;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// The work of a service S that falls soon: each moment counts as exp(-rate × the time until it), which adds up to
/// (1 - exp(-rate S)) / rate. At a rate of 0 it is the whole service.
/// </summary>
internal static class NearWork
{
    private const double QuadratureStep = 1.0 / 32;

    /// <summary>Whether its moments can be found exactly enough for a control to have mean zero.</summary>
    public static bool IsKnown(Distribution time) => double.IsFinite(Transform(time, 1 / time.Mean));

    public static double Mean(Distribution time, double rate) =>
        rate == 0 ? time.Mean : (1 - Transform(time, rate)) / rate;

    public static double Covariance(Distribution time, double rate, double other)
    {
        if (rate == 0 && other == 0)
            return time.Variance;
        if (rate > 0 && other > 0)
            return (Transform(time, rate + other) - (Transform(time, rate) * Transform(time, other))) / (rate * other);

        // The mean of S exp(-rate S) is minus the slope of the transform.
        double positive = rate + other;
        double step = 1e-4 * positive;
        double slope = (Transform(time, positive + step) - Transform(time, positive - step)) / (2 * step);
        return (slope + (time.Mean * Transform(time, positive))) / positive;
    }

    /// <summary>
    /// The mean integral of its square while the service lasts. Times the rate of Poisson arrivals, it is the variance
    /// of the near work at servers without end.
    /// </summary>
    public static double SquareOverLife(Distribution time, double rate) =>
        (time.Mean - (2 * Mean(time, rate)) + Mean(time, 2 * rate)) / (rate * rate);

    /// <summary>The mean of exp(-rate S); NaN where it is not known.</summary>
    private static double Transform(Distribution time, double rate) =>
        (time is Coxian coxian ? coxian.AsMixture : time) switch
        {
            { IsExponential: true } => 1 / (1 + (rate * time.Mean)),
            { IsConstant: true } => Math.Exp(-rate * time.Mean),
            Gamma gamma => Math.Exp(-gamma.Shape * SpecialFunctions.Log1p(rate * gamma.Scale)),
            Uniform uniform => Integrate.GaussLegendre(s => Math.Exp(-rate * s), uniform.Min, uniform.Max)
                / (uniform.Max - uniform.Min),
            Lognormal lognormal => OverNormal(z => Math.Exp(-rate * Math.Exp(lognormal.Mu + (lognormal.Sigma * z)))),
            Weibull weibull => OverExponential(x => Math.Exp(-rate * weibull.Scale * Math.Pow(x, 1 / weibull.Shape))),
            Empirical empirical => empirical.Values.Average(value => Math.Exp(-rate * value)),
            Sum sum => sum.Parts.Aggregate(1.0, (product, part) => product * Transform(part, rate)),
            Mixture mixture => mixture.Parts.Zip(mixture.Probabilities, (part, p) => p * Transform(part, rate)).Sum(),
            _ => double.NaN,
        };

    private static double OverNormal(Func<double, double> function) =>
        Trapezoids(z => function(z) * Math.Exp(-z * z / 2) / Constants.Sqrt2Pi, -10, 10);

    private static double OverExponential(Func<double, double> function) =>
        Trapezoids(log => function(Math.Exp(log)) * Math.Exp(log - Math.Exp(log)), -36, 4);

    /// <summary>For a smooth function that vanishes at both ends, this rule is exact to rounding.</summary>
    private static double Trapezoids(Func<double, double> function, double from, double to) =>
        NewtonCotesTrapeziumRule.IntegrateComposite(function, from, to, (int)((to - from) / QuadratureStep));
}
