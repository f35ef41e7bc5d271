using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>How many phases a time that has none may be given.</summary>
/// <param name="Branches">For a gamma time more variable than an exponential one.</param>
/// <param name="Stages">For a time of little variance.</param>
internal readonly record struct PhaseFit(int Branches, int Stages)
{
    public const int MaxExactPhases = 200;

    /// <summary>From the finest to the coarsest.</summary>
    public static readonly PhaseFit[] Ladder = [new(5, 64), new(4, 16), new(3, 8), new(2, 4), new(2, 2)];

    public static bool HasPhases(Distribution time) => PhaseType.PartsWithoutPhases(time).Count == 0;

    /// <summary>Keeps the mean, and the variance unless that needs more than <see cref="Stages"/> phases.</summary>
    public PhaseType Fit(Distribution time) => PhaseType.Of(time, FitWhole)!;

    public bool KeepsVariance(Distribution time)
    {
        int stages = Stages;
        return PhaseType.PartsWithoutPhases(time).All(part => part.Scv * stages >= 1 - 1e-12);
    }

    /// <summary>Whether it keeps the variance, or adds at most 1/16 to the scv.</summary>
    public bool IsCloseTo(Distribution time) => Stages >= 16 || KeepsVariance(time);

    /// <summary>Erlang times of k - 1 and k phases at one rate, mixed to give the mean and the scv.</summary>
    public static PhaseType MixedErlang(double mean, double scv)
    {
        int k = (int)Math.Ceiling((1 / scv) - 1e-9);
        double root = Math.Sqrt(Math.Max(0, k * (1 + scv - (k * scv))));
        double chanceOfShorter = Math.Clamp(((k * scv) - root) / (1 + scv), 0, 1);
        var erlang = PhaseType.Erlang(k, (k - chanceOfShorter) / mean);
        if (chanceOfShorter < 1e-12 || k == 1)
            return erlang;
        return erlang with { Starts = [new(0, 1 - chanceOfShorter), new(1, chanceOfShorter)] };
    }

    private PhaseType FitWhole(Distribution time) =>
        time switch
        {
            Gamma { Shape: < 1 } gamma => GammaMixture.Fit(gamma, Branches, 1 / gamma.Mean),
            { Scv: >= 0.5 } => CoxianFit.Of(time),
            _ => MixedErlang(time.Mean, Math.Max(time.Scv, 1.0 / Stages)),
        };
}
