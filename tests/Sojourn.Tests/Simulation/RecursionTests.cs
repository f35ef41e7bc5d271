using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The recursion engine, held to SimSharp and to the exact chain.</summary>
public class RecursionTests
{
    private static readonly SimulationOptions Recursion = new()
    {
        Engine = SimulationEngine.Recursion,
        Threads = 1,
        Confidence = 0.9999,
        Completions = 3_000_000,
    };

    private static readonly Dictionary<string, Network> Markovian = new()
    {
        ["loss"] = Series(0.9, Server("a", 1, capacity: 4)),
        ["blocking"] = Series(0.7, Server("a", 0.8, 3), Server("b", 1, 1), Server("c", 0.7, 2)),
        ["saturated"] = Series(new Saturated(), null, Server("a", 1), Server("b", 0.9, 2), Server("c", 1, 1)),
        ["saturated servers"] = Series(new Saturated(), 5, Servers("a", 2, 2), Server("b", 0.9)),
        ["lost at the limit"] = new(
            [Server("a", 1), Servers("b", 2, 2)],
            [CustomerClass.Open("jobs", Rate(0.8), "a", "b")],
            4,
            WhenFull.Drop
        ),
        ["servers with loss"] = Series(3, Servers("a", 1, 3) with { Capacity = 5 }),
        ["cycle"] = Cycle(5, Server("a", 1), new Station("b", Gamma.Erlang(2, 0.8)), Server("c", 0.6)),
        ["cycle with blocking"] = Cycle(6, Server("a", 1, 2), Server("b", 0.8, 3), Server("c", 1.1, 2)),
        ["cycle of servers"] = Cycle(8, Server("a", 1), Servers("b", 2, 2), Servers("c", 4, 4)),
        ["repair"] = Cycle(6, Server("a", 1), Station.Delay("b", Mean(5))),
    };

    private static readonly Dictionary<string, Network> General = new()
    {
        ["line"] = Series(
            Gamma.WithMeanScv(1, 1.5),
            null,
            new Station("a", new Uniform(0.2, 1)),
            Server("b", 0.5, 2),
            new Station("c", Constant(1)) { Servers = 2, Capacity = 3 }
        ),
        ["tokens"] = TwoNodes(Gamma.Erlang(2, 7), 7),
        ["servers"] = Series(1, Server("a", 0.5), new Station("b", Gamma.WithMeanScv(3, 0.6)) { Servers = 5 }),
        ["cycle"] = Markovian["cycle with blocking"],
        ["loss"] = Markovian["blocking"],
    };

    public static TheoryData<string> MarkovianNames => [.. Markovian.Keys];

    public static TheoryData<string> GeneralNames => [.. General.Keys];

    [Theory]
    [MemberData(nameof(MarkovianNames))]
    public void Every_figure_meets_the_chain(string name) =>
        Simulator.Run(Markovian[name], Recursion).CoversAllOf(MarkovChain.Solve(Markovian[name]));

    [Theory]
    [MemberData(nameof(GeneralNames))]
    public void The_engines_give_the_same_figures_and_agree_on_each(string name)
    {
        string[] metrics =
        [
            "waiting_probability",
            "response_time_p90",
            "waiting_time_within_1",
            "arrival_rate",
            "service_scv",
        ];
        var options = Recursion with { Metrics = [.. metrics.Select(MetricName.Parse)], Completions = 500_000 };
        var recursion = Simulator.Run(General[name], options);
        var general = Simulator.Run(General[name], options with { Engine = SimulationEngine.SimSharp });
        Assert.Equal(("recursion", "simsharp"), (recursion.Run!.Engine, general.Run!.Engine));
        Assert.Equal(general.Warnings, recursion.Warnings);
        foreach (var (measure, value, halfWidth) in general.Results.Where(one => !(one.Measure.State > 8)))
        {
            var own = recursion.Find(measure)!.Value;
            double allowed = double.Hypot(halfWidth!.Value, own.HalfWidth!.Value) + (1e-6 * value);
            Assert.True(Math.Abs(own.Value - value) <= allowed, $"{measure}: {own.Value} and {value} ± {allowed}");
        }
    }

    [Theory]
    [InlineData(0.5, 1e-7)]
    [InlineData(0.99, 1)]
    public void The_times_in_states_add_up_to_the_population_and_to_the_whole_run(double load, double shortMean)
    {
        // Times so unlike make the clock wind back often, and so high a load makes queues too long for blocks.
        var line = Series(1, Server("a", load), Server("b", load * shortMean));
        var options = Recursion with { ControlVariates = false, Completions = 2_000_003 };
        var solution = Simulator.Run(line, options);

        var states = solution.Results.Where(result => result.Measure is { Metric: Metric.Probability, Station: "a" });
        double mean = states.Sum(state => state.Measure.State!.Value * state.Value);
        Assert.Equal(solution[Metric.Population, "a"], mean, 0.005 * mean);

        // A named state is a share of the whole run, so time that was not counted would show.
        Measure[] named = [.. states.Select(state => state.Measure)];
        double counted = Simulator.Run(line, options with { Measures = named }).Results.Sum(state => state.Value);
        Assert.Equal(1, counted, 1e-4);
    }

    [Fact]
    public void Long_queues_have_their_geometric_states()
    {
        var solution = Simulator.Run(Series(0.96, Server("q", 1)), Recursion with { Completions = 4_000_000 });
        foreach (int state in (int[])[0, 30, 59, 60, 61, 64, 65, 130])
        {
            var found = solution.Find(new Measure(Metric.Probability, "q", null, state))!.Value;
            Assert.Equal(0.04 * Math.Pow(0.96, state), found.Value, found.HalfWidth!.Value);
        }

        var states = solution.Results.Where(one => one.Measure.Metric == Metric.Probability);
        double mean = states.Sum(one => one.Measure.State!.Value * one.Value);
        Assert.Equal(1, states.Sum(one => one.Value), 1e-6);
        Assert.Equal(24, mean, 1.5);
    }

    [Fact]
    public void A_busy_line_has_controls_from_its_drift()
    {
        var network = Series(0.95, new Station("q", Gamma.WithMeanScv(1, 4)), Servers("next", 1.6, 2));
        var solution = Simulator.Run(network, Recursion with { Completions = null, Precision = 0.03 });
        solution.Covers(0.95 * 5 / 2 / 0.05, Metric.WaitingTime, "q");

        // The known moments alone need about sixty million.
        Assert.InRange(solution.Run!.Completions, 0, 8_000_000);
    }

    [Fact]
    public void The_clock_is_wound_back_without_a_trace()
    {
        var network = Series(0.5, Server("slow", 1), new Station("quick", Constant(1e-5)));
        var solution = Simulator.Run(network, Recursion);
        solution.Covers(2, Metric.ResponseTime, "slow");
        solution.Covers(0.25, Metric.Probability, "slow", state: 1);
        solution.Covers(1e-5, Metric.ResponseTime, "quick");
    }

    [Fact]
    public void Threads_change_nothing()
    {
        var options = Recursion with { Completions = 100_000 };
        var alone = Simulator.Run(General["line"], options);
        Assert.Equal(alone.Results, Simulator.Run(General["line"], options with { Threads = 3 }).Results);
    }

    [Fact]
    public void A_line_that_blocking_makes_unstable_is_named()
    {
        var network = Series(0.8, Server("a", 1), Server("b", 1, 1));
        var failure = Assert.Throws<NoAnswerException>(() =>
            Simulator.Run(network, Recursion with { Completions = null })
        );
        Assert.Contains("station a", failure.Message);
    }

    [Fact]
    public void A_cancelled_run_stops() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Simulator.Run(General["line"], Recursion with { Cancellation = new CancellationToken(canceled: true) })
        );

    [Fact]
    public void A_cycle_of_equal_constant_times_is_still_probed()
    {
        var network = Cycle(10, new Station("a", Constant(1)), new Station("b", Constant(1)));
        var warnings = Simulator.Run(network, Recursion with { Completions = 200_000 }).Warnings;
        Assert.Contains(warnings, warning => warning.Contains("depend on the start"));
    }

    [Fact]
    public void What_it_cannot_give_is_refused_by_name_and_left_to_SimSharp_by_auto()
    {
        var brief = Recursion with { Completions = 10_000 };
        void Refused(string reason, Network network, SimulationOptions options)
        {
            Assert.Contains(
                reason,
                Assert.Throws<NotApplicableException>(() => Simulator.Run(network, options)).Message
            );
            Assert.Equal(
                "simsharp",
                Simulator.Run(network, options with { Engine = SimulationEngine.Auto }).Run!.Engine
            );
        }

        var dropping = Server("b", 1, 2) with { WhenFull = WhenFull.Drop };
        var cycleTime = brief with { Metrics = [MetricName.Parse("response_time_p90")] };
        Refused("station a", Series(0.5, Server("a", 1) with { Discipline = Discipline.Ps }), brief);
        Refused("a line or a cycle", new([Server("a", 1)], [Routed("a", 0.2, new Move("a", "a", 0.5))]), brief);
        Refused("drops customers", Series(0.5, Server("a", 1), dropping), brief);
        Refused("with blocking", Series(0.5, Servers("a", 1, 2), Server("b", 1, 3)), brief);
        Refused("more than 512", Series(0.5, Station.Delay("a", Mean(1))), brief);
        Refused("more customers", Cycle(3, Servers("a", 1, 3), Servers("b", 1, 2)), brief);
        Refused("end to end", Markovian["repair"], cycleTime);
        Refused("duration", General["line"], brief with { Completions = null, Duration = 100 });
        Refused("too short", General["line"], brief with { Completions = 1_000 });
        Assert.Equal(
            "recursion",
            Simulator.Run(General["line"], brief with { Engine = SimulationEngine.Auto }).Run!.Engine
        );
    }

    private static Station Server(string name, double mean, int? capacity = null) =>
        new(name, Mean(mean)) { Capacity = capacity, WhenFull = WhenFull.Block };

    private static Station Servers(string name, double mean, int servers) =>
        new(name, Mean(mean)) { Servers = servers };
}
