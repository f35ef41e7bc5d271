using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The controls that come from the drift of the work at busy stations.</summary>
public class DriftControlTests
{
    private static readonly SimulationOptions Precise = new()
    {
        Threads = 1,
        Confidence = 0.999,
        Precision = 0.02,
    };

    [Fact]
    public void A_busy_queue_meets_Pollaczek_and_Khinchine_in_a_short_run()
    {
        var solution = Simulator.Run(Series(0.95, new Station("q", Gamma.WithMeanScv(1, 4))), Precise);
        solution.Covers(0.95 * 5 / 2 / 0.05, Metric.WaitingTime, "q");

        // The known moments alone need about fifty million.
        Assert.InRange(solution.Run!.Completions, 0, 3_000_000);
    }

    [Fact]
    public void A_busy_network_with_feedback_meets_Jackson_in_a_short_run()
    {
        var network = new Network(
            [new Station("a", Mean(0.75)), new Station("b", Mean(0.6))],
            [Routed("a", 1, new("a", "b", 1), new("b", "a", 0.2))]
        );
        var solution = Simulator.Run(network, Precise);
        solution.Covers(15, Metric.Population, "a");
        solution.Covers(3, Metric.Population, "b");
        Assert.InRange(solution.Run!.Completions, 0, 3_000_000);
    }

    [Fact]
    public void Light_loads_fixed_lengths_and_heavy_tails_go_without()
    {
        static DriftPlan? DriftOf(double load, Distribution service, SimulationOptions options) =>
            new Plan(Series(load, new Station("q", service)), options).Drift;

        Assert.NotNull(DriftOf(0.9, Mean(1), Precise));
        Assert.Null(DriftOf(0.6, Mean(1), Precise));
        Assert.Null(DriftOf(0.9, Mean(1), Precise with { Completions = 100_000 }));
        Assert.Null(DriftOf(0.9, Mean(1), Precise with { ControlVariates = false }));
        Assert.Null(DriftOf(0.9, new Pareto(3, 2.0 / 3), Precise));
    }
}
