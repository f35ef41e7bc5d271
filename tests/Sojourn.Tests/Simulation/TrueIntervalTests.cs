using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Replications that agree with one another for the wrong reason, and figures too rare to resolve.</summary>
public class TrueIntervalTests
{
    private static readonly SimulationOptions OneThread = new() { Threads = 1 };

    [Theory]
    [InlineData(8, 1, 10)]
    [InlineData(37, 3, 170)]
    [InlineData(5, 2, 29)]
    public void Replications_in_step_count_as_one(int population, double service, double away)
    {
        var network = Cycle(population, new Station("desk", Constant(service)), Station.Delay("away", Constant(away)));
        foreach (long completions in new long[] { 20_000, 33_333, 50_000, 123_456 })
        {
            var found = Simulator
                .Run(network, OneThread with { Completions = completions })
                .Find(new(Metric.Throughput));
            Expect.Within(population / (service + away), found!.Value.Value, found.Value.HalfWidth!.Value + 1e-12);
        }
    }

    [Theory]
    [InlineData(2, 0.2, 1, true)]
    [InlineData(1, 0.2, 1, false)]
    [InlineData(2, 2, 1, false)]
    [InlineData(2, 0.2, 2, false)]
    public void An_order_that_lasts_for_ever_is_named(int ofSecondClass, double itsService, int servers, bool warns)
    {
        var first = CustomerClass.Closed("x", 3, "a", "b") with { Service = At<Distribution>(("a", Mean(2))) };
        var second = new CustomerClass("y")
        {
            Population = ofSecondClass,
            Routing = [new("b", "a", 1), new("a", "b", 1)],
            Service = At<Distribution>(("a", Mean(itsService))),
        };
        var network = new Network([new Station("a"), new Station("b", Mean(1)) { Servers = servers }], [first, second]);

        var warnings = Expect.Simulate(network, 10_000).Warnings;
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("never pass", StringComparison.Ordinal)));
        Assert.Equal(warns, Analytic.MarkovChain.Solve(network).Warnings.Count > 0);
    }

    [Fact]
    public void A_pilot_shorter_than_a_queue_takes_to_fill_never_passes_for_warm()
    {
        var network = Series(0.99, new Station("desk", Mean(1)));
        foreach (int seed in Enumerable.Range(1, 12))
        {
            var warnings = Simulator.Run(network, OneThread with { Completions = 100_000, Seed = seed }).Warnings;
            Assert.Contains(warnings, warning => warning.Contains("warm-up", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_figure_too_rare_to_resolve_is_named_and_not_chased()
    {
        var network = Series(75, new Station("pool", Mean(1)) { Servers = 100 });
        var solution = Simulator.Run(network, OneThread with { Precision = 0.05 });

        Assert.Empty(solution.Warnings);
        Assert.StartsWith("too rare", Assert.Single(solution.Notes), StringComparison.Ordinal);
        var wait = solution.Find(new(Metric.WaitingTime))!.Value;
        Expect.Within(Analytic.ProductForm.Solve(network)[Metric.WaitingTime], wait.Value, wait.HalfWidth!.Value);
    }

    [Fact]
    public void The_intervals_of_rare_states_hold_their_probabilities()
    {
        var network = Series(0.8, new Station("q", Mean(1)) { Capacity = 60 });
        static bool Holds(Result state) =>
            Math.Abs(state.Value - (0.2 * Math.Pow(0.8, state.Measure.State!.Value))) <= state.HalfWidth;

        Result[] rare =
        [
            .. Enumerable
                .Range(1, 20)
                .SelectMany(seed =>
                    Simulator.Run(network, OneThread with { Completions = 50_000, Seed = seed }).Results
                )
                .Where(result => result.Measure.State is >= 26 and <= 40),
        ];
        Assert.Equal(300, rare.Length);
        Assert.InRange(rare.Count(Holds), 0.95 * rare.Length, rare.Length);
    }
}
