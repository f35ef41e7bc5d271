using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>How far the spectrum of a renewal stream lies above a Poisson one's, per arrival; equation (1).</summary>
internal sealed class RenewalExcess
{
    /// <summary>
    /// The renewal density, less its limit, is taken as a sum of exponentials with these means, in gaps.
    /// </summary>
    private static readonly double[] Scales = [1.0 / 9, 1.0 / 3, 1, 3, 9, 27];

    private readonly double mean;
    private readonly double[] weights;

    /// <summary>Matches the density's transform at 0, and midway between each two scales.</summary>
    public RenewalExcess(Distribution gap)
    {
        mean = gap.Mean;
        double[] points = [0, .. Scales.Zip(Scales.Skip(1), (shorter, longer) => 1 / Math.Sqrt(shorter * longer))];
        weights = [.. points.Select(point => Transform(gap, point))];
        double[] matrix = [.. points.SelectMany(point => Scales.Select(scale => 1 / (1 + (point * scale))))];
        Dense.Solve(matrix, weights);
    }

    public double At(double frequency)
    {
        double excess = 0;
        for (int term = 0; term < Scales.Length; term++)
        {
            double turns = frequency * mean * Scales[term];
            excess += weights[term] / (1 + (turns * turns));
        }

        return excess;
    }

    private static double Transform(Distribution gap, double perGap)
    {
        if (perGap == 0 || gap.IsExponential)
            return gap.Scv - 1;
        double laplace = CoxianFit.Laplace(gap, perGap / gap.Mean);
        return (2 * laplace / (1 - laplace)) - (2 / perGap);
    }
}
