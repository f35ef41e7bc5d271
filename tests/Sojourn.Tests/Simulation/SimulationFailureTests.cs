using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Where there is no steady state to estimate, the simulator says why in place of giving a number.</summary>
public class SimulationFailureTests
{
    [Fact]
    public void An_overloaded_station_is_named() =>
        AssertNoAnswer(
            Series(1, new Station("fine", Rate(2)), new Station("slow", Rate(1))),
            "unstable",
            "station slow"
        );

    [Theory]
    [InlineData(0.8)]
    [InlineData(0.68)]
    public void A_queue_that_only_blocking_makes_unstable_is_named(double arrivalRate) =>
        AssertNoAnswer(
            Series(arrivalRate, new Station("front", Rate(1)), new Station("back", Rate(1)) { Capacity = 1 }),
            "unstable",
            "station front"
        );

    [Fact]
    public void An_external_queue_that_grows_is_named() =>
        AssertNoAnswer(
            Series(Rate(0.75), 2, new Station("a", Rate(1)), new Station("b", Rate(1))),
            "unstable",
            "population_limit 2"
        );

    [Fact]
    public void A_fixed_budget_does_not_hide_an_unstable_queue()
    {
        var network = Series(0.68, new Station("front", Rate(1)), new Station("back", Rate(1)) { Capacity = 1 });
        Assert.Contains(Expect.Simulate(network, 100_000).Warnings, warning =>
            warning.Contains("warm-up", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_deadlock_is_named_with_its_stations_while_others_still_work()
    {
        var network = new Network(
            [
                new Station("left", Rate(1)) { Capacity = 2 },
                new Station("right", Rate(1)) { Capacity = 1 },
                new Station("apart", Rate(1)),
            ],
            [
                Routed("left", 0.5, new("left", "right", 0.5), new("right", "left", 0.5)),
                CustomerClass.Open("others", Rate(0.5), "apart"),
            ]
        );
        AssertNoAnswer(network, "deadlock", "left, right are full");
    }

    [Fact]
    public void A_cycle_with_a_spare_place_is_not_taken_for_a_deadlock() =>
        Expect
            .Simulate(Cycle(3, new Station("a", Rate(1)) { Capacity = 2 }, new Station("b", Rate(1)) { Capacity = 2 }))
            .Covers(0.75, Metric.Throughput);

    [Fact]
    public void A_station_that_halts_for_good_is_named() =>
        AssertNoAnswer(MaddahElTaha.Shop(2, 0, 1, Rate(1), needed: 3), "deadlock", "floor");

    [Fact]
    public void A_customer_who_is_turned_away_and_comes_back_in_no_time_is_named()
    {
        var full = new Station("b", Mean(1)) { Capacity = 1, WhenFull = WhenFull.Drop };
        AssertNoAnswer(Cycle(2, new Station("a", Constant(0)), full), "a loop that takes no time", "a, b");
    }

    [Fact]
    public void A_loop_that_takes_no_time_is_named() =>
        AssertNoAnswer(Cycle(2, new Station("a", Constant(0)), new Station("b", Constant(0))), "takes no time", "a, b");

    [Fact]
    public void An_infinite_mean_wait_is_not_estimated() =>
        AssertNoAnswer(Series(0.1, new Station("q", new Pareto(1.5, 1))), "infinite variance", "at q");

    [Fact]
    public void A_tail_too_heavy_for_an_interval_brings_a_warning() =>
        Assert.Contains(Expect.Simulate(Series(0.1, new Station("q", new Pareto(3, 1))), 50_000).Warnings, warning =>
            warning.Contains("too narrow", StringComparison.Ordinal)
        );

    [Fact]
    public void Times_too_far_apart_for_the_clock_are_refused() =>
        Assert.Throws<NotApplicableException>(() => Simulator.Run(Series(1e-6, new Station("q", Mean(1e-6)))));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Cancelling_before_the_start_throws_the_usual_exception(int threads) =>
        Assert.Throws<OperationCanceledException>(() =>
            Simulator.Run(
                Series(0.5, new Station("q", Rate(1))),
                new() { Threads = threads, Cancellation = new CancellationToken(canceled: true) }
            )
        );

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Cancelling_inside_a_replication_throws_the_usual_exception(int threads)
    {
        using var source = new CancellationTokenSource();
        var options = new SimulationOptions { Threads = threads, Cancellation = source.Token };
        var ensemble = new Ensemble(new Plan(Series(0.5, new Station("q", Rate(1))), options), options, 4);
        Assert.Throws<OperationCanceledException>(() =>
            ensemble.ForEach(number =>
            {
                source.Cancel();
                ensemble.Advance(number, 1_000);
            })
        );
    }

    [Fact]
    public void A_setting_out_of_range_is_named()
    {
        var failure = Assert.Throws<ArgumentException>(() =>
            Simulator.Run(Series(0.5, new Station("q", Rate(1))), new() { Confidence = 95 })
        );
        Assert.StartsWith("confidence", failure.Message, StringComparison.Ordinal);
    }

    private static void AssertNoAnswer(Network network, string cause, string place)
    {
        var failure = Assert.Throws<NoAnswerException>(() =>
            Simulator.Run(network, new() { Threads = 1, Budget = 50_000_000 })
        );
        Assert.Contains(cause, failure.Message, StringComparison.Ordinal);
        Assert.Contains(place, failure.Message, StringComparison.Ordinal);
        Assert.True(failure.NoSteadyState);
    }
}
