using MathNet.Numerics;
using Sojourn.Model;
using Complex = System.Numerics.Complex;

namespace Sojourn.Analytic;

/// <summary>The index of dispersion of a stream: the variance of its count in a time, over the mean count.</summary>
internal sealed class DispersionCurve(Func<Complex, Complex> covariance, double meanGap)
{
    // Abate and Whitt's Euler inversion, with an error of about exp(-Shift).
    private const double Shift = 14;
    private const int PlainTerms = 15;
    private const int AveragedTerms = 11;

    /// <summary>Beyond so many gaps the transform has too few digits, and the curve is level.</summary>
    private const double LongestTime = 1e8;

    private static readonly double[] Weights = [.. Enumerable.Range(0, PlainTerms + AveragedTerms + 1).Select(Weight)];

    private readonly Dictionary<double, double> known = [];

    public DispersionCurve(Distribution gaps)
        : this(TimeTransform.CovarianceOf(gaps), gaps.Mean) { }

    public double At(double time)
    {
        time = Math.Min(time, LongestTime * meanGap);
        if (!known.TryGetValue(time, out double index))
            known[time] = index = Math.Max(0, 1 + (2 * Inverse(time) / time));
        return index;
    }

    private static double Weight(int term)
    {
        double share = Enumerable
            .Range(0, AveragedTerms + 1)
            .Where(extra => PlainTerms + extra >= term)
            .Sum(extra => SpecialFunctions.Binomial(AveragedTerms, extra) / Math.Pow(2, AveragedTerms));
        return share * (term == 0 ? 0.5 : 1) * (term % 2 == 0 ? 1 : -1);
    }

    /// <summary>The covariance density, integrated twice.</summary>
    private double Inverse(double time)
    {
        double sum = 0;
        foreach (var (term, weight) in Weights.Index())
        {
            var s = new Complex(Shift / 2, term * Math.PI) / time;
            sum += weight * (covariance(s) / (s * s)).Real;
        }

        return Math.Exp(Shift / 2) * sum / time;
    }
}
