using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The walk whose step is a service less c gaps between arrivals. The measure M = Σ P(n steps end in dx) / n has the
/// transform -log(1 - φ), where φ is that of a step. By Spitzer's identity the mean wait is ∫ x M(dx) over x > 0, and
/// the chance of no wait is exp(-M(x > 0)). Tilted by exp(θx), M falls quickly on both sides, and so fits on a circle.
/// </summary>
internal sealed class WaitingWalk(RenewalStation station, double longest, CancellationToken cancellation)
{
    /// <summary>What wraps around the circle is at most exp(-Reach).</summary>
    private const double Reach = 20;

    private const string NearSaturation = "the station is too near saturation for its grid";

    /// <summary>Each part of a sum may be rounded up by a cell.</summary>
    private const int SpareCells = 32;

    private readonly double decay = TailDecay(station, longest, cancellation);

    /// <summary>The mean wait and the chance of waiting, with the times rounded to a circle of so many cells.</summary>
    /// <exception cref="NoAnswerException">The cells are too wide for the walk's drift.</exception>
    public (double Wait, double Chance) OnGrid(int cells)
    {
        // The longest service is a whole number of cells, so that a constant one needs no rounding.
        double circle = longest * Math.Pow(2, Math.Ceiling(Math.Log2(2 * Reach / decay / longest)));
        double spacing = circle / cells;
        if (spacing > longest)
            throw new NoAnswerException(NearSaturation);
        double tilt = decay / 2 * spacing;
        var rounding = new GridRounding(spacing, cells, cancellation);
        double[] services = rounding.Round(station.Service).Masses;

        // Beyond the longest service there is only the noise of rounding, which the tilt would magnify.
        services.AsSpan((int)(longest / spacing) + SpareCells).Clear();
        var service = Transform(services, tilt);
        var gap = Transform(rounding.Round(station.Gap).Masses, -tilt);
        Complex[] measure = [.. service.Zip(gap, (s, a) => s * Complex.Pow(Complex.Conjugate(a), station.Servers))];
        if (!(measure[0].Real < 1))
            throw new NoAnswerException(NearSaturation);
        measure = [.. measure.Select(MinusLogOfOneMinus)];
        Fourier.Inverse(measure, FourierOptions.Matlab);

        double wait = 0;
        double above = measure[0].Real / 2;
        for (int cell = 1; cell < cells / 2; cell++)
        {
            double mass = measure[cell].Real * Math.Exp(-tilt * cell);
            wait += mass * cell * spacing;
            above += mass;
        }

        return (wait, -Exponentials.MinusOne(-above));
    }

    private static Complex MinusLogOfOneMinus(Complex z) =>
        z.Magnitude < 1e-5 ? z * (1 + (z / 2) + (z * z / 3)) : -Complex.Log(1 - z);

    private static Complex[] Transform(double[] masses, double tilt)
    {
        Complex[] tilted = [.. masses.Select((mass, cell) => new Complex(mass * Math.Exp(tilt * cell), 0))];
        Fourier.Forward(tilted, FourierOptions.Matlab);
        return tilted;
    }

    /// <summary>
    /// A rate at which the tail of the wait at least falls: one at which E exp(rate · step) is below 1.
    /// </summary>
    private static double TailDecay(RenewalStation station, double longest, CancellationToken cancellation)
    {
        const int Cells = 1024;
        const double Slowest = 1e-5;
        double gapSpacing = 8 * station.Gap.Mean / Cells;
        double serviceSpacing = 2 * longest / Cells;
        var gap = new GridRounding(gapSpacing, Cells, cancellation).Round(station.Gap);
        double[] service = new GridRounding(serviceSpacing, Cells, cancellation).Round(station.Service).Masses;
        var possible = service.Take((Cells / 2) + SpareCells);
        double LogOfStep(double rate) =>
            Math.Log(possible.Select((mass, cell) => mass * Math.Exp(rate * cell * serviceSpacing)).Sum())
            + (station.Servers * gap.LogTransform(rate * gapSpacing));

        for (double rate = Reach / longest; rate * longest > Slowest; rate /= 2)
        {
            if (LogOfStep(rate) < 0)
                return rate;
        }

        throw new NoAnswerException(NearSaturation);
    }
}
