using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Weighted points that stand for a time: those of <see cref="Quadrature"/>, and the same for gamma times.</summary>
internal static class TimePoints
{
    private const double Negligible = 1e-16;

    /// <summary>Points for any time that is not made of parts.</summary>
    public static IEnumerable<(double Time, double Weight)> Of(
        Distribution time,
        Func<double, double, bool> isTooWide
    ) =>
        time switch
        {
            Exponential => OfGamma(time.Mean, 1, isTooWide),
            Gamma gamma => OfGamma(time.Mean, gamma.Shape, isTooWide),
            _ => Quadrature.Points(time, isTooWide),
        };

    /// <summary>A time that is undercut with negligible chance.</summary>
    public static double Shortest(Distribution time)
    {
        double below = 0;
        return time switch
        {
            Sum sum => sum.Parts.Sum(Shortest),
            Mixture mixture => mixture.Parts.Min(Shortest),
            Coxian => 0,
            Uniform uniform => uniform.Min,
            Pareto pareto => pareto.Minimum,
            Empirical measured => measured.Values.Min(),
            _ => Of(time, (_, _) => false)
                .OrderBy(point => point.Time)
                .TakeWhile((point, i) => (below += point.Weight) < Negligible || i == 0)
                .Last()
                .Time,
        };
    }

    /// <summary>Integrates over the logarithm of the time, whose density is smooth at any shape.</summary>
    private static IEnumerable<(double Time, double Weight)> OfGamma(
        double mean,
        double shape,
        Func<double, double, bool> isTooWide
    )
    {
        double unit = 1 / Math.Sqrt(Math.Max(1, shape)),
            from = Math.Max(-45, -(10 * unit) - (45 / shape)),
            to = Math.Log(1 + (10 / Math.Sqrt(shape)) + (50 / shape));
        double TimeAt(double place) => mean * Math.Exp(from + (place * unit));
        double Density(double logarithm) => Math.Exp(shape * (logarithm - SpecialFunctions.Expm1(logarithm)));
        var range = new Uniform(0, (to - from) / unit);
        (double Time, double Weight)[] points =
        [
            .. Quadrature
                .Points(range, (left, right) => right - left > 0.5 || isTooWide(TimeAt(left), TimeAt(right)))
                .Select(point =>
                    (TimeAt(point.Time), point.Weight * (to - from) * Density(from + (point.Time * unit)))
                ),
        ];

        // A small shape leaves much of its weight below the range, where the density is exponential and the time is as good as 0.
        double atZero = shape < 2 ? Density(from) / shape : 0,
            total = atZero + points.Sum(point => point.Weight);
        return points
            .Select(point => (point.Time, point.Weight / total))
            .Concat(atZero > 0 ? [(0, atZero / total)] : []);
    }
}
