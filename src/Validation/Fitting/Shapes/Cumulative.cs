using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The chances of a time below and above some value. Each keeps its digits when it is tiny.</summary>
internal readonly record struct Chances(double Below, double Above)
{
    public static Chances NoneBelow => new(0, 1);

    public static Chances OfBelow(double below) => new(below, 1 - below);

    public static Chances OfAbove(double above) => new(1 - above, above);

    public Chances Plus(double weight, Chances other) =>
        new(Below + (weight * other.Below), Above + (weight * other.Above));

    /// <summary>The chance of a time between this value and a later one.</summary>
    public double Until(Chances later) => later.Below < 0.5 ? later.Below - Below : Above - later.Above;
}

/// <summary>The distribution functions of the times that are fitted.</summary>
internal static class Cumulative
{
    /// <summary>Past this shape the gamma function's series is slow, and the cube root of the time is normal.</summary>
    private const double LargeShape = 2_000;

    public static Func<double, Chances> Of(Distribution time)
    {
        var positive = OfPositive(time);
        return x => x <= 0 ? Chances.NoneBelow : positive(x);
    }

    /// <summary>The time that is exceeded with a given chance, by bisection.</summary>
    public static double Exceeded(Distribution time, double chance)
    {
        var function = Of(time);
        double low = 0;
        double high = time.Mean;
        while (function(high).Above > chance)
            high *= 2;
        for (int step = 0; step < 60; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = function(middle).Above > chance ? (middle, high) : (low, middle);
        }

        return high;
    }

    private static Func<double, Chances> OfPositive(Distribution time) =>
        time switch
        {
            Deterministic => x => Chances.OfBelow(x >= time.Mean ? 1 : 0),
            Exponential exponential => x => OfHazard(x * exponential.Rate),
            Gamma gamma => x => OfGamma(gamma.Shape, x / gamma.Scale),
            Lognormal lognormal => OfLognormal(lognormal.Mu, lognormal.Sigma),
            Weibull weibull => OfWeibull(weibull.Shape, weibull.Scale),
            Pareto pareto => x => OfHazard(pareto.Shape * Math.Max(0, Math.Log(x / pareto.Minimum))),
            PositiveNormal normal => OfPositiveNormal(normal.Location, normal.Spread),
            Uniform flat => x => Chances.OfBelow(Math.Clamp((x - flat.Min) / (flat.Max - flat.Min), 0, 1)),
            Triangular peaked => x => OfTriangular(peaked, x),
            Coxian { Rates: [double first, double second], ExitProbabilities: [double exit] } => x =>
                OfTwoPhases(first, second, 1 - exit, x),
            Sum { Parts: [Deterministic shift, var rest] } => Shifted(shift.Mean, Of(rest)),
            Mixture mixture => Mixed([.. mixture.Probabilities], [.. mixture.Parts.Select(OfPositive)]),
            _ => throw new ArgumentException($"{time.GetType().Name} is not fitted.", nameof(time)),
        };

    private static Chances OfHazard(double hazard) =>
        hazard < 1e-4
            ? Chances.OfBelow(hazard * (1 - (hazard / 2 * (1 - (hazard / 3)))))
            : Chances.OfAbove(Math.Exp(-hazard));

    private static Chances OfStandardNormal(double z)
    {
        double tail = SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2) / 2;
        return z < 0 ? Chances.OfBelow(tail) : Chances.OfAbove(tail);
    }

    private static Chances OfGamma(double shape, double x)
    {
        if (shape > LargeShape)
            return OfStandardNormal((Math.Cbrt(x / shape) - 1 + (1 / (9 * shape))) * 3 * Math.Sqrt(shape));

        // The library takes so small an argument for 0, though a small shape has much of its mass there.
        if (x < 1e-12)
            return Chances.OfBelow(Math.Exp((shape * Math.Log(x)) - SpecialFunctions.GammaLn(shape + 1)));
        return x < Math.Max(1, shape)
            ? Chances.OfBelow(SpecialFunctions.GammaLowerRegularized(shape, x))
            : Chances.OfAbove(SpecialFunctions.GammaUpperRegularized(shape, x));
    }

    private static Func<double, Chances> OfLognormal(double mu, double sigma) =>
        x => OfStandardNormal((Math.Log(x) - mu) / sigma);

    private static Func<double, Chances> OfWeibull(double shape, double scale) =>
        x => OfHazard(Math.Pow(x / scale, shape));

    private static Func<double, Chances> OfPositiveNormal(double location, double spread)
    {
        var atZero = OfStandardNormal(-location / spread);
        return x =>
        {
            var whole = OfStandardNormal((x - location) / spread);
            return new Chances(atZero.Until(whole) / atZero.Above, whole.Above / atZero.Above);
        };
    }

    private static Chances OfTriangular(Triangular time, double x)
    {
        double width = time.Max - time.Min;
        if (x <= time.Min || x >= time.Max)
            return Chances.OfBelow(x <= time.Min ? 0 : 1);
        return x <= time.Mode
            ? Chances.OfBelow((x - time.Min) * (x - time.Min) / (width * time.Rise))
            : Chances.OfAbove((time.Max - x) * (time.Max - x) / (width * time.Fall));
    }

    private static Chances OfTwoPhases(double first, double second, double goesOn, double x)
    {
        double apart = Math.Max(Math.Abs(first - second), 1e-12 * first);
        double inSecond = goesOn * first * Math.Exp(-Math.Min(first, second) * x) * OfHazard(apart * x).Below / apart;
        var inFirst = OfHazard(first * x);
        return new Chances(inFirst.Below - inSecond, inFirst.Above + inSecond);
    }

    private static Func<double, Chances> Shifted(double shift, Func<double, Chances> rest) => x => rest(x - shift);

    private static Func<double, Chances> Mixed(double[] weights, Func<double, Chances>[] parts) =>
        x =>
        {
            Chances sum = default;
            for (int part = 0; part < parts.Length; part++)
                sum = sum.Plus(weights[part], parts[part](x));
            return sum;
        };
}
