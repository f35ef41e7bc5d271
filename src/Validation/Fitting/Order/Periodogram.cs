using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Sojourn.Validation;

/// <summary>
/// The periodogram of the arrivals, by the number of waves in the whole log. A cycle is a peak over the waves beside
/// it. Bursts raise those as much as they raise the peak, so they are not taken for one.
/// </summary>
internal sealed class Periodogram
{
    private const int NearestNeighbour = 2;
    private const int FarthestNeighbour = 13;

    /// <summary>A wave that moves the rate by less than this share is not worth a schedule.</summary>
    private const double LeastAmplitude = 0.04;

    private readonly double[] excess;
    private readonly double[] powers;
    private readonly int arrivals;

    public Periodogram(double[] moments, double leastWaves)
    {
        arrivals = moments.Length;
        double wanted = Math.Max(Math.Clamp(arrivals / 4, 256, 16_384), Math.Min(4 * leastWaves, 1 << 18));
        int bins = (int)BitOperations.RoundUpToPowerOf2((uint)wanted);
        excess = [.. Enumerable.Repeat(-(double)arrivals / bins, bins)];
        foreach (double moment in moments)
            excess[Math.Min(bins - 1, (int)(moment / moments[^1] * bins))]++;
        Complex[] transform = [.. excess.Select(count => new Complex(count, 0))];
        Fourier.Forward(transform, FourierOptions.NoScaling);
        powers = [.. transform.Take(bins / 2).Select(Squared)];
    }

    /// <summary>The most waves that can be told apart.</summary>
    public int MostWaves => powers.Length / 2;

    public double Power(int waves) => powers[waves];

    /// <summary>The power of a number of waves that need not be whole.</summary>
    public double PowerAt(double waves)
    {
        var turn = Complex.FromPolarCoordinates(1, 2 * Math.PI * waves / excess.Length);
        var sum = Complex.Zero;
        foreach (double count in excess)
            sum = (sum * turn) + count;
        return Squared(sum);
    }

    /// <summary>The chance that noise stands so far above the median of its neighbours; 1 for a faint wave.</summary>
    public double ChanceOfPeak(double waves, double power)
    {
        if (2 * Math.Sqrt(power) / arrivals < LeastAmplitude)
            return 1;
        double[] beside = Neighbours(waves);
        int rank = beside.Length / 2;
        double ratio = power / beside[rank - 1];

        // The powers of noise are exponential, and so are the steps between their order statistics.
        double chance = 1;
        for (int i = 0; i < rank; i++)
            chance *= (beside.Length - i) / (beside.Length - i + ratio);
        return chance;
    }

    /// <summary>The standard error of the number of waves at a peak.</summary>
    public double Uncertainty(double waves)
    {
        double[] beside = Neighbours(waves);
        double noise = beside[beside.Length / 2] / Math.Log(2);
        return Math.Sqrt(6 * noise / PowerAt(waves)) / (2 * Math.PI);
    }

    private static double Squared(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);

    private double[] Neighbours(double waves)
    {
        int centre = (int)Math.Round(waves);
        var near = Enumerable.Range(centre - FarthestNeighbour, (2 * FarthestNeighbour) + 1);
        return
        [
            .. near.Where(other => other > 0 && Math.Abs(other - centre) >= NearestNeighbour).Select(Power).Order(),
        ];
    }
}
