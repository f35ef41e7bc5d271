using static Sojourn.Tests.Expect;

namespace Sojourn.Tests;

public class DistributionTests
{
    private static readonly Dictionary<string, Func<Distribution>> Bad = new()
    {
        ["rate: negative"] = () => Exponential.WithRate(-1),
        ["mean: not a number"] = () => Exponential.WithMean(double.NaN),
        ["value: infinite"] = () => new Deterministic(double.PositiveInfinity),
        ["max: below min"] = () => new Uniform(2, 1),
        ["phases: none"] = () => Gamma.Erlang(0, 1),
        ["scv: negative"] = () => Gamma.WithMeanScv(1, -1),
        ["scv: too small for two branches"] = () => Mixture.BalancedHyperexponential(1, 0.5),
        ["scv: zero for a Weibull"] = () => Weibull.WithMeanScv(1, 0),
        ["shape: infinite mean"] = () => new Pareto(1, 1),
        ["probabilities: short of 1"] = () => Mixture.Hyperexponential([0.33, 0.66], [1, 2]),
        ["probabilities: too few"] = () => Mixture.Hyperexponential([1], [1, 2]),
        ["parts: none"] = () => new Sum(),
        ["parts: endless"] = () => new Sum(Exponential.WithRate(0)),
        ["values: negative"] = () => new Empirical([1, -1]),
        ["exit_probabilities: too many"] = () => new Coxian([1, 2], [0.5, 0.5]),
    };

    public static TheoryData<string> BadNames => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void The_moments_are_those_worked_out_by_hand_in_any_unit(string name)
    {
        var (time, mean, variance) = Times.Of(name);
        foreach (var (scaled, unit) in new[] { (time, 1), (time.Scaled(1e-9), 1e-9), (time.Scaled(60), 60) })
        {
            Close(mean * unit, scaled.Mean);
            Close(variance * unit * unit, scaled.Variance);
            Close(variance / mean / mean, scaled.Scv);
        }
    }

    [Theory]
    [MemberData(nameof(BadNames))]
    public void A_bad_parameter_is_reported_under_its_key(string name) =>
        Assert.Equal([name.Split(':')[0]], Assert.Single(Assert.Throws<InvalidModelException>(Bad[name]).Faults).Path);

    [Theory]
    [InlineData(5, 0.5)]
    [InlineData(19, 1.0 / 3)]
    [InlineData(1, 1)]
    [InlineData((4 / Math.PI) - 1, 2)]
    public void A_Weibull_finds_the_shape_of_its_scv(double scv, double shape) =>
        Close(shape, Weibull.WithMeanScv(3, scv).Shape);

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e9)]
    public void A_Weibull_can_be_fitted_at_both_ends_of_its_range(double scv) =>
        Close(scv, Weibull.ScvOf(Weibull.WithMeanScv(1, scv).Shape), 1e-6);

    [Fact]
    public void Balanced_branches_each_give_half_of_the_mean()
    {
        var time = Mixture.BalancedHyperexponential(3, 1e6);
        Assert.All(time.Probabilities.Zip(time.Parts), branch => Close(1.5, branch.First * branch.Second.Mean));
        Close(1e6, time.Scv);
    }

    [Fact]
    public void A_gamma_of_scv_zero_is_constant_and_one_of_a_rounded_third_is_Erlang()
    {
        Assert.IsType<Deterministic>(Gamma.WithMeanScv(2, 0));
        Assert.Equal(3, Assert.IsType<Gamma>(Gamma.WithMeanScv(2, 0.33333333333333)).Phases);
    }

    [Fact]
    public void An_exponential_is_recognised_under_other_names()
    {
        Assert.All<Distribution>(
            [
                Gamma.WithMeanScv(2, 1),
                Weibull.WithMeanScv(2, 1),
                Mixture.BalancedHyperexponential(2, 1),
                new Coxian([2], []),
                new Sum(Exponential.WithMean(2)),
            ],
            time => Assert.True(time.IsExponential)
        );
        Assert.False(Lognormal.WithMeanScv(2, 1).IsExponential);
    }

    [Fact]
    public void A_Pareto_of_shape_two_has_infinite_variance() =>
        Assert.Equal(double.PositiveInfinity, new Sum(new Pareto(2, 1), new Deterministic(1)).Scv);
}
