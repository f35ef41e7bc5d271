using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

/// <summary>The parameters of JSIM's plain distributions.</summary>
public class JsimTimeTests : JsimSandbox
{
    public static TheoryData<string, double, double> Distributions =>
        new()
        {
            { Time("DeterministicDistr", ("t", 2)), 2, 0 },
            { Time("Erlang", ("alpha", 2), ("r", 4)), 2, 0.25 },
            { Time("HyperExp", ("p", 0.25), ("lambda1", 0.2), ("lambda2", 1)), 2, 2.5 },
            { Time("CoxianDistr", ("lambda0", 1), ("lambda1", 0.25), ("phi0", 0.75)), 2, 2 },
            { Time("GammaDistr", ("alpha", 0.5), ("beta", 6)), 3, 2 },
            { Time("Uniform", ("min", 0), ("max", 2)), 1, 1.0 / 3 },
            { Time("Normal", ("mean", 0), ("standardDeviation", 1)), Math.Sqrt(2 / Math.PI), (Math.PI / 2) - 1 },
            { Time("Lognormal", ("mu", 1), ("sigma", 2)), Math.Exp(3), Math.Exp(4) - 1 },
            { Time("Weibull", ("alpha", 3), ("r", 0.5)), 6, 5 },
            { Time("Pareto", ("alpha", 3), ("k", 2)), 3, 1.0 / 3 },
            { Time("Erlang", ("first", 2), ("second", 4)), 2, 0.25 },
        };

    [Theory]
    [MemberData(nameof(Distributions))]
    public void Each_distribution_has_the_moments_that_JMT_means(string time, double mean, double scv)
    {
        var service = Load(ThroughCpu(Station("cpu", [time]))).ServiceTime("cpu", "a")!;
        Expect.Close(mean, service.Mean, 1e-9);
        Expect.Within(scv, service.Scv, 1e-9);
    }
}
