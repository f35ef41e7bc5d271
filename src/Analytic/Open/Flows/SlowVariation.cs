using System.Numerics;

namespace Sojourn.Analytic;

/// <summary>
/// A queue feels the correlation of a renewal stream for about one wait, but that of a gently varying flow for the rest
/// of a busy period. This corrects a wait that was found for the first kind. It is equation 6 of the derivation.
/// </summary>
/// <param name="grid">The frequencies.</param>
/// <param name="load">The load of the server.</param>
/// <param name="mean">Its mean service time.</param>
/// <param name="scv">The scv of that time.</param>
internal sealed class SlowVariation(FrequencyGrid grid, double load, double mean, double scv)
{
    /// <summary>
    /// Bursts keep some of the skew of the renewal times that cause them. The derivation has the fit.
    /// </summary>
    private const double ShareForBursts = 0.5;

    private const int Halvings = 26;

    /// <summary>The wait that the correction, made at that wait's own time scale, leads back to.</summary>
    /// <param name="renewalWait">The wait under a renewal stream of the same spectrum.</param>
    /// <param name="excess">The part of the spectrum that is not that of a renewal stream from outside.</param>
    public double Corrected(double renewalWait, double[] excess)
    {
        // What changes within one service time is left to the renewal stream, for a level excess corrects nothing.
        int last = grid.Frequencies.Count(frequency => frequency * mean < 1);
        double[] slow = [.. excess.Select((_, i) => excess[Math.Min(i, last)])];
        double spread = slow.Max() - slow.Min();
        if (spread < 1e-9)
            return renewalWait;
        var (low, high) = (0.0, renewalWait + (mean * spread / (1 - load)));
        for (int halving = 0; halving < Halvings; halving++)
        {
            double wait = (low + high) / 2;
            double change = Correction(wait, slow);
            double corrected =
                change >= 0 ? renewalWait + (ShareForBursts * change) : renewalWait * Math.Exp(change / renewalWait);
            (low, high) = wait > corrected ? (low, wait) : (wait, high);
        }

        return low;
    }

    private double Correction(double wait, double[] excess)
    {
        double ahead = wait + (mean * (1 + scv) / 2);
        double Term(int i) => excess[i] * ExtraMemory(grid.Frequencies[i] * ahead) * Math.Pow(grid.Frequencies[i], 2);
        return mean * ahead * grid.IntegralOverSquare(Term) / (Math.PI * (1 - load));
    }

    /// <summary>
    /// The real transform of the chance that a busy period outlasts t, less that of the work that starts it, which is
    /// exponential and the unit of time.
    /// </summary>
    private double ExtraMemory(double frequency)
    {
        // The root η of s = η - load η / (1 + (1 - load) η), over s, in the form that does not cancel.
        var s = new Complex(0, frequency);
        var linear = (1 - load) * (1 - s);
        var stretch = 2 / (linear + Complex.Sqrt((linear * linear) + (4 * (1 - load) * s)));
        return (stretch / (1 + (s * stretch))).Real - (1 / (1 + (frequency * frequency)));
    }
}
