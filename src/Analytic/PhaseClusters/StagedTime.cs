namespace Sojourn.Analytic;

/// <summary>A Coxian time: phases in a row, with a chance to finish after each. The last chance is 1.</summary>
internal sealed record StagedTime(double[] Rates, double[] Exits)
{
    public int Count => Rates.Length;

    public double Mean => TimeInPhases().Sum();

    /// <summary>Erlang times of k - 1 and k phases at one rate, mixed to give a mean and an scv of at most 1.</summary>
    public static StagedTime MixedErlang(double mean, double scv)
    {
        int k = (int)Math.Ceiling((1 / scv) - 1e-9);
        double root = Math.Sqrt(Math.Max(0, k * (1 + scv - (k * scv))));
        double chanceOfShorter = k == 1 ? 0 : Math.Clamp(((k * scv) - root) / (1 + scv), 0, 1);
        double[] exits = new double[k];
        exits[^1] = 1;
        if (chanceOfShorter > 1e-6)
            exits[^2] = chanceOfShorter;
        return new StagedTime([.. Enumerable.Repeat(1.0, k)], exits).WithMean(mean);
    }

    public StagedTime WithMean(double mean)
    {
        double factor = Mean / mean;
        return this with { Rates = [.. Rates.Select(rate => rate * factor)] };
    }

    /// <summary>The mean time spent in each phase.</summary>
    public double[] TimeInPhases()
    {
        double[] times = new double[Count];
        double reached = 1;
        for (int phase = 0; phase < Count; phase++)
        {
            times[phase] = reached / Rates[phase];
            reached *= 1 - Exits[phase];
        }

        return times;
    }

    public double Laplace(double s)
    {
        double transform = 0;
        double reached = 1;
        for (int phase = 0; phase < Count; phase++)
        {
            reached *= Rates[phase] / (Rates[phase] + s);
            transform += reached * Exits[phase];
            reached *= 1 - Exits[phase];
        }

        return transform;
    }
}
