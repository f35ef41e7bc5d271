using System.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Angular frequencies, evenly spaced in their logarithm, on which the spectra of flows are kept.</summary>
internal sealed class FrequencyGrid
{
    private const double Step = 1.0 / 40;

    /// <summary>The relative width given to the spectral lines of regular times, so that the grid sees them.</summary>
    private const double LineWidth = 0.03;

    /// <summary>The weights 2 step / (π sinh u) of the Hilbert transform, at odd numbers of steps u.</summary>
    private readonly double[] hilbert;

    public FrequencyGrid(double lowest, double highest)
    {
        int count = (int)Math.Ceiling(Math.Log(highest / lowest) / Step) + 1;
        Frequencies = [.. Enumerable.Range(0, count).Select(i => lowest * Math.Exp(i * Step))];
        int reach = (count / 2) + (int)(4 / Step);
        hilbert = [.. Enumerable.Range(0, reach).Select(k => 2 * Step / Math.PI / Math.Sinh(((2 * k) + 1) * Step))];
    }

    public double[] Frequencies { get; }

    public int Count => Frequencies.Length;

    /// <summary>The point iω, moved to the right where ω is high beside a time of this mean.</summary>
    public static Complex Damped(double frequency, double mean, double width = LineWidth)
    {
        double square = frequency * mean * frequency * mean;
        return new(width * frequency * square / (4 + square), frequency);
    }

    /// <summary>The transform of a function of positive time, from its real part, by Kramers and Kronig.</summary>
    public Complex[] Causal(double[] real)
    {
        double[] imaginary = new double[Count];
        int margin = 2 * hilbert.Length;
        double[] padded = [.. Enumerable.Repeat(real[0], margin), .. real, .. Enumerable.Repeat(real[^1], margin)];
        foreach (var (k, weight) in hilbert.Index())
        {
            FixedOrderSums.AddScaled(imaginary, padded.AsSpan(margin + (2 * k) + 1, Count), weight);
            FixedOrderSums.AddScaled(imaginary, padded.AsSpan(margin - (2 * k) - 1, Count), -weight);
        }

        return [.. real.Zip(imaginary, (x, y) => new Complex(x, y))];
    }

    /// <summary>The integral of f(ω) / ω² over all ω, where f starts like ω² and ends level.</summary>
    public double IntegralOverSquare(Func<int, double> f)
    {
        double sum = 0;
        for (int i = 0; i < Count; i++)
            sum += f(i) / Frequencies[i] * (i == 0 || i == Count - 1 ? 1 + (Step / 2) : Step);
        return sum;
    }
}
