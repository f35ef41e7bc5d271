using MathNet.Numerics;
using Sojourn.Model;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Sojourn.Analytic;

/// <summary>A time that has a density.</summary>
/// <param name="CutAt">Its partial moments at a time above zero.</param>
/// <param name="Kinks">The times at which its density is not smooth.</param>
/// <param name="Exceeded">The time that is exceeded with a given chance, where that has a closed form.</param>
internal sealed record SmoothTime(Func<double, PartialMoments> CutAt, double[] Kinks, Func<double, double>? Exceeded)
{
    public static SmoothTime Of(Distribution time) =>
        time switch
        {
            Uniform uniform => OfUniform(uniform.Min, uniform.Max),
            Triangular triangular => OfTriangular(triangular),
            PhaseTypeDistribution phased => OfPhases(phased),
            PositiveNormal normal => OfNormal(normal.Location, normal.Spread, normal.Kept),
            Lognormal lognormal => OfLognormal(lognormal),
            Weibull weibull => OfWeibull(weibull),
            Pareto pareto => OfPareto(pareto.Shape, pareto.Minimum),
            _ => throw new NotSupportedException($"No partial moments for {time.GetType().Name}."),
        };

    public PartialMoments At(double x) => x > 0 ? CutAt(x) : PartialMoments.None;

    private static SmoothTime OfUniform(double min, double max)
    {
        PartialMoments CutAt(double x)
        {
            double top = Math.Clamp(x, min, max);
            double chance = (top - min) / (max - min);
            return new(1 - chance, chance * (min + top) / 2, chance * ((min * min) + (min * top) + (top * top)) / 3);
        }

        return new(CutAt, [min, max], chance => double.Lerp(max, min, chance));
    }

    private static SmoothTime OfTriangular(Triangular time)
    {
        // The partial moments of a stretch from 0 over which the density is linear.
        static PartialMoments Stretch(double width, double left, double right) =>
            new(
                1 - (width * (left + right) / 2),
                width * width * (left + (2 * right)) / 6,
                width * width * width * (left + (3 * right)) / 12
            );

        double peak = 2 / (time.Max - time.Min);
        PartialMoments CutAt(double x)
        {
            double risen = Math.Clamp(x - time.Min, 0, time.Rise);
            var rising = Stretch(risen, 0, risen > 0 ? peak * risen / time.Rise : 0).Shifted(time.Min);
            if (x <= time.Mode)
                return x < time.Max ? rising : rising with { Beyond = 0 };
            double rest = Math.Max(0, time.Max - x);
            double density = rest > 0 ? peak * rest / time.Fall : 0;
            var falling = Stretch(time.Fall - rest, peak, density).Shifted(time.Mode);
            return (rising + falling) with { Beyond = rest * density / 2 };
        }

        return new(CutAt, [time.Min, time.Mode, time.Max], time.Exceeded);
    }

    /// <summary>What lies beyond a cut is the cut, plus the rest of the time from the phase then reached.</summary>
    private static SmoothTime OfPhases(PhaseTypeDistribution time)
    {
        static double Dot(double[] first, double[] second) => first.Zip(second, (a, b) => a * b).Sum();
        var transient = new PhaseTransient(time);
        var phases = Enumerable.Range(0, time.Phases);
        double[][] spent = [.. phases.Select(from => time.TimeInPhases(phases.Select(to => to == from ? 1.0 : 0)))];
        double[] restMeans = [.. spent.Select(row => row.Sum())];
        double[] restSquares = [.. spent.Select(row => 2 * Dot(row, restMeans))];
        PartialMoments CutAt(double x)
        {
            double[] chances = transient.At(x)[..^1];
            double beyond = chances.Sum();
            double rest = Dot(chances, restMeans);
            double squareBeyond = Dot(chances, restSquares) + (x * ((2 * rest) + (x * beyond)));
            return new(
                beyond,
                Math.Max(0, time.Mean - rest - (x * beyond)),
                Math.Max(0, SecondMoment(time) - squareBeyond)
            );
        }

        return new(CutAt, [0], null);
    }

    private static SmoothTime OfNormal(double location, double spread, double kept)
    {
        PartialMoments CutAt(double x)
        {
            double from = -location / spread;
            double to = (x - location) / spread;
            double chance = Phi(to) - Phi(from);
            double first = Normal.PDF(0, 1, from) - Normal.PDF(0, 1, to);
            double second = chance + (from * Normal.PDF(0, 1, from)) - (to * Normal.PDF(0, 1, to));
            var centred = new PartialMoments(Phi(-to), spread * first, spread * spread * second);
            return (1 / kept * centred).Shifted(location);
        }

        return new(CutAt, [0], chance => Math.Max(0, location - (spread * Normal.InvCDF(0, 1, chance * kept))));
    }

    private static SmoothTime OfLognormal(Lognormal time)
    {
        var (mu, sigma) = (time.Mu, time.Sigma);
        PartialMoments CutAt(double x)
        {
            double z = (Math.Log(x) - mu) / sigma;
            return new(Phi(-z), time.Mean * Phi(z - sigma), SecondMoment(time) * Phi(z - (2 * sigma)));
        }

        return new(CutAt, [0], chance => Math.Exp(mu - (sigma * Normal.InvCDF(0, 1, chance))));
    }

    private static SmoothTime OfWeibull(Weibull time)
    {
        var (scale, shape) = (time.Scale, time.Shape);
        PartialMoments CutAt(double x)
        {
            double hazard = Math.Min(1e6, Math.Pow(x / scale, shape));
            double Part(int order) => SpecialFunctions.GammaLowerRegularized(1 + (order / shape), hazard);
            return new(Math.Exp(-hazard), time.Mean * Part(1), SecondMoment(time) * Part(2));
        }

        return new(CutAt, [0], chance => scale * Math.Pow(-Math.Log(chance), 1 / shape));
    }

    private static SmoothTime OfPareto(double shape, double minimum)
    {
        PartialMoments CutAt(double x)
        {
            double log = Math.Log(Math.Max(1, x / minimum));
            double Part(int order) =>
                shape * (order == shape ? log : Exponentials.MinusOne((order - shape) * log) / (order - shape));
            return new(Math.Exp(-shape * log), minimum * Part(1), minimum * minimum * Part(2));
        }

        return new(CutAt, [minimum], chance => minimum * Math.Pow(chance, -1 / shape));
    }

    private static double Phi(double z) => Normal.CDF(0, 1, z);

    private static double SecondMoment(Distribution time) => time.Variance + (time.Mean * time.Mean);
}
