using Sojourn.Analytic;
using static Sojourn.Tests.Days;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class PlannersMethodsTests
{
    [Fact]
    public void Each_period_is_its_own_steady_state_unless_it_is_overloaded()
    {
        var solution = Solve("pointwise-stationary", Of(Desk, repeats: true, 0, (8, 0.5, 1), (1, 3, 2), (4, 1, 2)));
        Assert.Equal(1, solution.In(1, Metric.WaitingTime), 9);
        Assert.Equal(1 / 3.0, solution.In(3, Metric.WaitingTime), 9);
        Assert.DoesNotContain(solution.Results, result => result.Measure.Period is null or 2);
        Assert.EndsWith(": 2", Assert.Single(solution.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, 0.35)]
    [InlineData(false, 0.15)]
    public void The_lag_is_one_mean_service(bool repeats, double firstLoad)
    {
        var solution = Solve("lagged-stationary", Of(Desk, repeats, 0, (4, 0.2, 1), (2, 0.8, 1)));
        Assert.Equal(firstLoad, solution.In(1, Metric.Utilization), 9);
        Assert.Equal(1, solution.In(2, Metric.Population), 9);
    }

    [Theory]
    [InlineData("modified-offered-load", true, 0)]
    [InlineData("modified-offered-load", false, 7)]
    [InlineData("fluid", true, 0)]
    [InlineData("fluid", false, 7)]
    public void Populations_are_exact_with_ample_servers(string method, bool repeats, int initial)
    {
        var network = Of(Desk, repeats, initial, (0.5, 6, 60), (1, 0, 50), (2, 2, 60));
        var (exact, solution) = (MarkovChain.Solve(network), Solve(method, network));
        Assert.All<int?>([null, 1, 2, 3], period =>
            Assert.Equal(exact.In(period, Metric.Population), solution.In(period, Metric.Population), 1e-7)
        );
    }

    [Fact]
    public void Fluid_builds_up_at_the_excess_rate()
    {
        var solution = Solve("fluid", Of(Desk, repeats: false, initial: 2, (10, 3, 2), (20, 0, 2)));
        Assert.Equal(12, solution.In(1, Metric.FinalPopulation), 9);
        Assert.Equal(2.5, solution.In(1, Metric.WaitingTime), 9);
        Assert.Equal(2 * Math.Exp(-15), solution.In(2, Metric.FinalPopulation), 12);
    }

    [Fact]
    public void Fluid_nears_the_chain_in_a_large_overload()
    {
        var network = Of(Desk with { Patience = Mean(2) }, repeats: false, 300, (1, 400, 200), (1, 400, 250));
        var (exact, fluid) = (MarkovChain.Solve(network), Solve("fluid", network));
        foreach (var metric in new[] { Metric.Population, Metric.WaitingTime, Metric.AbandonmentProbability })
            Assert.Equal(1, fluid.In(1, metric) / exact.In(1, metric), 0.01);
        Assert.Equal(1, fluid.In(1, Metric.WaitingTime, null) / exact.In(1, Metric.WaitingTime, null), 0.01);
    }

    private static Solution Solve(string method, Network network) => Methods.Find(method)!.Solve(network, new());
}
