namespace Sojourn.Tests;

/// <summary>One time of each kind, with its mean and variance worked out by hand.</summary>
public static class Times
{
    private static readonly Dictionary<string, (Distribution Time, double Mean, double Variance)> Known = new()
    {
        ["exponential"] = (Exponential.WithRate(0.5), 2, 4),
        ["deterministic"] = (new Deterministic(1.5), 1.5, 0),
        ["uniform"] = (new Uniform(1, 4), 2.5, 0.75),
        ["erlang 2"] = (Gamma.Erlang(2, 3), 3, 4.5),
        ["erlang 3"] = (Gamma.Erlang(3, 3), 3, 3),
        ["erlang 8"] = (Gamma.Erlang(8, 2), 2, 0.5),
        ["gamma 2.5"] = (Gamma.WithMeanScv(2, 0.4), 2, 1.6),
        ["gamma 0.05"] = (Gamma.WithMeanScv(1, 20), 1, 20),
        ["hyperexponential"] = (Mixture.Hyperexponential([0.25, 0.75], [5, 1]), 2, 10),
        ["balanced"] = (Mixture.BalancedHyperexponential(2, 4), 2, 16),
        ["lognormal"] = (Lognormal.WithMeanScv(2, 0.5), 2, 2),
        ["weibull 0.5"] = (Weibull.WithMeanScv(2, 5), 2, 20),
        ["weibull 2"] = (Weibull.WithMeanScv(1, (4 / Math.PI) - 1), 1, (4 / Math.PI) - 1),
        ["pareto"] = (new Pareto(6, 1), 1.2, 0.06),
        ["half normal"] = (new PositiveNormal(0, 1), Math.Sqrt(2 / Math.PI), 1 - (2 / Math.PI)),
        ["coxian"] = (new Coxian([1, 0.25], [0.5]), 3, 13),
        ["triangular"] = (new Triangular(1, 2, 6), 3, 7.0 / 6),
        ["phase cycle"] = (
            new PhaseTypeDistribution(
                [1, 0],
                [
                    [-1, 1],
                    [1, -2],
                ]
            ),
            3,
            7
        ),
        ["phases or zero"] = (
            new PhaseTypeDistribution(
                [0.5, 0],
                [
                    [-1, 1],
                    [1, -2],
                ]
            ),
            1.5,
            5.75
        ),
        ["empirical"] = (new Empirical([0, 1, 1, 6]), 2, 5.5),
        ["sum"] = (new Sum(new Deterministic(1), Exponential.WithMean(2)), 3, 4),
        ["mixture"] = (new Mixture([0.5, 0.5], [new Deterministic(1), new Uniform(0, 6)]), 2, 2.5),
    };

    public static TheoryData<string> Names => [.. Known.Keys];

    internal static IEnumerable<Distribution> All => Known.Values.Select(known => known.Time);

    internal static (Distribution Time, double Mean, double Variance) Of(string name) => Known[name];

    internal static Distribution WithMean(string name, double mean) => Known[name].Time.Scaled(mean / Known[name].Mean);
}
