using MathNet.Numerics.RootFinding;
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

    public static bool HasPhases(Distribution time) => PhaseType.Of(time, _ => null) is not null;

    /// <summary>Keeps the mean; and the variance too, unless that needs more than <see cref="Stages"/> phases.</summary>
    public PhaseType Fit(Distribution time) => PhaseType.Of(time, FitWhole)!;

    public bool KeepsVariance(Distribution time)
    {
        bool keeps = true;
        int stages = Stages;
        PhaseType.Of(time, part =>
        {
            keeps &= part.Scv * stages >= 1 - 1e-12;
            return PhaseType.Erlang(1, 1);
        });
        return keeps;
    }

    /// <summary>Erlang times of k - 1 and k phases at one rate, mixed to give the mean and the scv.</summary>
    private static PhaseType MixedErlang(double mean, double scv)
    {
        int k = (int)Math.Ceiling((1 / scv) - 1e-9);
        double shorter = Math.Clamp(((k * scv) - Math.Sqrt(Math.Max(0, k * (1 + scv - (k * scv))))) / (1 + scv), 0, 1);
        var erlang = PhaseType.Erlang(k, (k - shorter) / mean);
        return shorter < 1e-12 || k == 1 ? erlang : erlang with { Starts = [new(0, 1 - shorter), new(1, shorter)] };
    }

    /// <summary>
    /// Two Coxian phases with the mean and the scv. The first phase's length is chosen to give the Laplace transform at
    /// 1/mean too, which describes the bulk of a heavy-tailed time better than its third moment would.
    /// </summary>
    private static PhaseType TwoPhases(Distribution time)
    {
        double scv = time.Scv;
        (double Second, double Continues) Rest(double first) =>
            ((((1 + scv) / 2) - first) / (1 - first), (1 - first) * (1 - first) / (((1 + scv) / 2) - first));
        double Transform(double first) =>
            Rest(first) is var (second, continues) ? (1 - continues + (continues / (1 + second))) / (1 + first) : 0;
        double wanted = Laplace(time, 1 / time.Mean);
        var (low, high) = scv >= 1 ? (0.01, 0.99) : ((1 - Math.Sqrt(Math.Max(0, (2 * scv) - 1))) / 2, 0.5);
        double Miss(double first) => Transform(first) - wanted;
        double best =
            Miss(low) * Miss(high) < 0 ? Bisection.FindRoot(Miss, low, high, 1e-10, 200)
            : Math.Abs(Miss(low)) < Math.Abs(Miss(high)) ? low
            : high;
        return PhaseType.Coxian(
            [1 / (best * time.Mean), 1 / (Rest(best).Second * time.Mean)],
            [Math.Max(0, 1 - Rest(best).Continues)]
        );
    }

    private static double Laplace(Distribution time, double s) =>
        time switch
        {
            Exponential => 1 / (1 + (s * time.Mean)),
            Gamma gamma => Math.Pow(1 + (s * gamma.Scale), -gamma.Shape),
            Coxian coxian => Laplace(coxian.AsMixture, s),
            Sum sum => sum.Parts.Aggregate(1.0, (product, part) => product * Laplace(part, s)),
            Mixture mixture => mixture
                .Probabilities.Zip(mixture.Parts, (chance, part) => chance * Laplace(part, s))
                .Sum(),
            _ => Quadrature.Points(time, (_, _) => false).Sum(point => point.Weight * Math.Exp(-s * point.Time)),
        };

    private PhaseType FitWhole(Distribution time) =>
        time switch
        {
            Gamma { Shape: < 1 } gamma => GammaMixture.Fit(gamma, Branches, 1 / gamma.Mean),
            { Scv: >= 0.5 } => TwoPhases(time),
            _ => MixedErlang(time.Mean, Math.Max(time.Scv, 1.0 / Stages)),
        };
}
