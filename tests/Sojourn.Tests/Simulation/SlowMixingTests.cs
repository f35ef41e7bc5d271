using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Networks that remember their start get a warning, and intervals that hold the true value.</summary>
public class SlowMixingTests
{
    private static readonly SimulationOptions Rough = new() { Precision = 0.1, Threads = 1 };

    private static readonly Network Thrashing = Cycle(
        60,
        Station.Delay("think", Mean(150)),
        new Station("cpu", Mean(1)) { Discipline = Discipline.Ps, Speed = [.. FullSpeed(15), 0.5, 0.25, 0.1] }
    );

    [Fact]
    public void A_thrashing_network_shows_both_regimes()
    {
        var result = AssertDependsOnStart(Thrashing, 0.108043, new(Metric.Throughput));
        Assert.Contains("started crowded at cpu, throughput 0.", result.Warnings[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_open_queue_that_slows_when_long_is_started_beyond_the_slowdown()
    {
        var network = Series(0.5, new Station("q", Mean(1)) { Capacity = 100, Speed = [.. FullSpeed(25), 0.25] });
        AssertDependsOnStart(network, 396, new(Metric.ResponseTime));
        AssertDependsOnStart(network, 0.5, new(Metric.LossProbability));
    }

    [Fact]
    public void A_trap_that_probes_escape_but_no_replication_enters_widens_the_interval()
    {
        var station = new Station("q", Mean(1)) { Capacity = 32, Speed = [.. FullSpeed(18), 0.35] };
        double[] weights = new double[33];
        weights[0] = 1;
        for (int present = 1; present < weights.Length; present++)
            weights[present] = weights[present - 1] * 0.5 / station.TotalSpeed(present);
        double population = weights.Select((weight, present) => weight * present).Sum() / weights.Sum();

        var result = Simulator.Run(Series(0.5, station), Rough with { Completions = 200_000 });
        AssertHolds(result, population, new(Metric.Population));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(400)]
    public void Nearly_separate_sites_are_found(int population)
    {
        Move[] moves = [new("a", "a", 1 - 1e-9), new("a", "b", 1e-9), new("b", "b", 1 - 1e-9), new("b", "a", 1e-9)];
        var jobs = new CustomerClass("jobs") { Population = population, Routing = moves };
        var network = new Network([new Station("a", Mean(1)), new Station("b", Mean(1))], [jobs]);
        Measure measure = population == 4 ? new(Metric.Throughput) : new(Metric.Population, "a");
        AssertDependsOnStart(network, population == 4 ? 0.8 : 200, measure);
    }

    [Fact]
    public void Classes_buried_in_a_stack_are_tried_in_both_orders()
    {
        var network = new Network(
            [new Station("stack", Mean(1)) { Discipline = Discipline.Lcfs }, Station.Delay("away", Mean(5))],
            [CustomerClass.Closed("x", 20, "away", "stack"), CustomerClass.Closed("y", 20, "away", "stack")]
        );
        AssertDependsOnStart(network, 0.5, new(Metric.Throughput, null, "x"), Rough with { Completions = 400_000 });
    }

    [Fact]
    public void Two_clocks_are_tried_at_other_offsets()
    {
        var network = new Network(
            [new Station("q", Constant(4))],
            [CustomerClass.Open("a", Constant(10), "q"), CustomerClass.Open("b", Constant(10), "q")]
        );

        // Streams five apart never meet.
        AssertDependsOnStart(network, 0, new(Metric.WaitingTime));
    }

    [Fact]
    public void Replications_that_keep_apart_are_regimes_and_those_that_overlap_are_not()
    {
        Statistic[] figure = [new(new(Metric.Population), SumFunction.Ratio(0, 1))];
        static double[][] Rows(params double[] values) => [.. values.Select(value => new[] { value, 1 })];
        Assert.Empty(Regime.AmongReplications(figure, Rows(1, 9, 2, 8, 9, 1, 8, 3), 2));
        var regimes = Regime.AmongReplications(figure, Rows(9, 9, 8, 8, 1, 1, 2, 3), 2);
        Assert.Equal([1.75, 8.5], regimes.Select(regime => figure[0].Function.Of(regime.Sums)));
    }

    [Fact]
    public void Regimes_are_the_same_on_one_thread_and_on_two()
    {
        var one = Simulator.Run(Thrashing, Rough with { Completions = 200_000 });
        var two = Simulator.Run(Thrashing, Rough with { Completions = 200_000, Threads = 2 });
        Assert.Equal(one.Results, two.Results);
        Assert.Equal(one.Warnings, two.Warnings);
        Assert.Equal(200_000, two.Run!.Completions);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(24, true)]
    [InlineData(23, false)]
    public void A_deadlock_that_there_are_customers_enough_to_reach_brings_a_warning(int? tokens, bool warns)
    {
        var network = new Network(
            [new Station("a", Mean(0.3)) { Capacity = 12 }, new Station("b", Mean(0.3)) { Capacity = 12 }],
            [Routed("a", 1, new("a", "b", 1), new("b", "a", 0.1))],
            tokens
        );
        var warnings = Simulator.Run(network, Rough).Warnings;
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("deadlock", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_loss_that_was_never_seen_is_bounded_by_bursts_and_not_by_customers()
    {
        // About ten are lost in a burst, and a run of this length expects half a burst.
        var network = Series(1, new Station("q", Mean(0.9)) { Capacity = 80 });
        double loss = 0.1 * Math.Pow(0.9, 80) / (1 - Math.Pow(0.9, 81));
        var options = Rough with { Completions = 300_000, Measures = [new(Metric.LossProbability)] };
        Solution[] runs =
        [
            .. Enumerable.Range(1, 8).Select(seed => Simulator.Run(network, options with { Seed = seed })),
        ];
        Assert.Contains(runs, run => run[Metric.LossProbability] == 0);
        Assert.All(runs, run => AssertHolds(run, loss, new(Metric.LossProbability)));
        Assert.All(runs, run => Assert.InRange(run.Results[0].HalfWidth!.Value, 0, 100 * loss));
    }

    [Theory]
    [InlineData(2.5, 200, true)]
    [InlineData(2.5, 3, true)]
    [InlineData(3.5, 3, false)]
    [InlineData(2.5, 1, false)]
    public void A_heavy_tail_brings_a_warning_wherever_a_queue_can_form_behind_it(double shape, int room, bool warns)
    {
        var network = Series(1, new Station("q", new Pareto(shape, 0.3)) { Capacity = room });
        var warnings = Expect.Simulate(network, 10_000).Warnings;
        Assert.Equal(warns, warnings.Any(warning => warning.Contains("heavy", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(1, 0.999, 200_000)]
    [InlineData(1, 0.93, 10_000)]
    [InlineData(100, 0.99, 100_000)]
    public void A_queue_whose_load_is_below_one_is_never_called_unstable(int servers, double load, long budget)
    {
        var network = Series(servers * load, new Station("desk", Rate(1)) { Servers = servers });
        var warnings = Simulator.Run(network, new() { Budget = budget, Threads = 1 }).Warnings;
        Assert.NotEmpty(warnings);
        Assert.DoesNotContain(warnings, warning => warning.Contains("unstable", StringComparison.Ordinal));
    }

    [Fact]
    public void Loads_prove_nothing_where_unlike_customers_cross()
    {
        static CustomerClass Crossing(string name, string first, string second) =>
            CustomerClass.Open(name, Rate(1), first, second) with
            {
                Service = At<Distribution>((first, Mean(0.1)), (second, Mean(0.6))),
            };

        Station[] stations = [new("a"), new("b")];
        Assert.False(ProvenStability.Holds(new(stations, [Crossing("x", "a", "b"), Crossing("y", "b", "a")])));
        Assert.True(ProvenStability.Holds(new(stations, [Crossing("x", "a", "b")])));
    }

    [Fact]
    public void A_run_that_is_stopped_gives_its_estimates_marked_as_unfinished()
    {
        using var stop = new CancellationTokenSource();
        var options = Rough with { Precision = 1e-5, Cancellation = stop.Token, Progress = new Stopper(stop) };
        var (soFar, isFinished) = Simulator.RunUntilStopped(Series(0.5, new Station("q", Rate(1))), options);
        Assert.False(isFinished);
        Assert.StartsWith("unfinished", Assert.Single(soFar.Warnings), StringComparison.Ordinal);
        Expect.Close(1, soFar[Metric.WaitingTime], 0.1);
    }

    private static IEnumerable<double> FullSpeed(int states) => Enumerable.Repeat(1.0, states);

    private static Solution AssertDependsOnStart(
        Network network,
        double truth,
        Measure measure,
        SimulationOptions? options = null
    )
    {
        var result = Simulator.Run(network, (options ?? Rough) with { Measures = [measure] });
        Assert.Contains(result.Warnings, warning => warning.Contains("did not forget", StringComparison.Ordinal));
        AssertHolds(result, truth, measure);
        return result;
    }

    private static void AssertHolds(Solution solution, double truth, Measure measure)
    {
        var found = solution.Find(measure)!.Value;
        Expect.Within(truth, found.Value, found.HalfWidth!.Value);
    }

    private sealed class Stopper(CancellationTokenSource source) : IProgress<double>
    {
        public void Report(double value) => source.Cancel();
    }
}
