namespace Sojourn.Analytic;

/// <summary>The weights of the steps of a uniformized chain over a stretch of time.</summary>
internal sealed class PoissonSteps
{
    /// <summary>A stretch of about this many steps wastes few of them on the Poisson tail.</summary>
    public const double PerStretch = 600;

    /// <summary>Both tails that are left out have less than this chance together.</summary>
    public const double LeftOut = 1e-18;

    private const double SmallestTerm = 1e-20;

    public PoissonSteps(double rate, double time)
    {
        double mean = rate * time;
        int mode = (int)mean;
        List<double> terms = [.. new double[mode], 1];
        for (int count = mode; count > 0 && terms[count] > SmallestTerm; count--)
            terms[count - 1] = terms[count] * count / mean;
        while (terms[^1] > SmallestTerm)
            terms.Add(terms[^1] * mean / terms.Count);

        double total = terms.Sum();
        Chances = new double[terms.Count];
        Times = new double[terms.Count];
        double beyond = 0;
        for (int count = terms.Count - 1; count >= 0; count--)
        {
            Chances[count] = terms[count] / total;
            Times[count] = beyond / rate;
            beyond += Chances[count];
        }
    }

    /// <summary>The chance of 0, 1, 2, ... steps in the stretch.</summary>
    public double[] Chances { get; }

    /// <summary>The mean time spent after 0, 1, 2, ... steps.</summary>
    public double[] Times { get; }
}
