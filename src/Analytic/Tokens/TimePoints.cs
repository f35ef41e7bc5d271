using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Weighted points that stand for a time: those of <see cref="Quadrature"/>, and a gamma time's.</summary>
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
    public static double Shortest(Distribution time) =>
        time switch
        {
            Sum sum => sum.Parts.Sum(Shortest),
            Mixture mixture => mixture.Parts.Min(Shortest),
            Coxian or PhaseTypeDistribution => 0,
            Triangular triangular => triangular.Min,
            Uniform uniform => uniform.Min,
            Pareto pareto => pareto.Minimum,
            Empirical measured => measured.Values.Min(),
            _ => LastNegligiblePoint(time),
        };

    /// <summary>The last point up to which the weights are negligible, or else the first point.</summary>
    private static double LastNegligiblePoint(Distribution time)
    {
        var points = Of(time, (_, _) => false).OrderBy(point => point.Time).ToArray();
        double last = points[0].Time;
        double weightSoFar = 0;
        foreach (var point in points)
        {
            weightSoFar += point.Weight;
            if (!(weightSoFar < Negligible))
                break;
            last = point.Time;
        }

        return last;
    }

    /// <summary>Integrates over log(time / mean), whose density is smooth at any shape.</summary>
    private static IEnumerable<(double Time, double Weight)> OfGamma(
        double mean,
        double shape,
        Func<double, double, bool> isTooWide
    )
    {
        // A place counts from the lowest logarithm, in units of about the width of the density's peak.
        double unit = 1 / Math.Sqrt(Math.Max(1, shape));
        double lowest = Math.Max(-45, -(10 * unit) - (45 / shape));
        double highest = Math.Log(1 + (10 / Math.Sqrt(shape)) + (50 / shape));
        double span = highest - lowest;
        double LogarithmAt(double place) => lowest + (place * unit);
        double TimeAt(double place) => mean * Math.Exp(LogarithmAt(place));
        double Density(double logarithm) => Math.Exp(shape * (logarithm - Exponentials.MinusOne(logarithm)));
        bool IsPanelTooWide(double left, double right) => right - left > 0.5 || isTooWide(TimeAt(left), TimeAt(right));

        List<(double Time, double Weight)> points = [];
        foreach (var (place, weight) in Quadrature.Points(new Uniform(0, span / unit), IsPanelTooWide))
            points.Add((TimeAt(place), weight * span * Density(LogarithmAt(place))));

        // A small shape leaves much weight below the range, where the density is exponential and the time all but 0.
        double atZero = shape < 2 ? Density(lowest) / shape : 0;
        if (atZero > 0)
            points.Add((0, atZero));
        double total = points.Sum(point => point.Weight);
        return points.Select(point => (point.Time, point.Weight / total));
    }
}
