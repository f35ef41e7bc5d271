using MathNet.Numerics.Statistics;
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
    public void Many_servers_meet_Erlang_in_a_short_run()
    {
        double blocking = Enumerable
            .Range(1, 20)
            .Aggregate(1.0, (last, servers) => 18 * last / (servers + (18 * last)));
        double waits = blocking / (1 - (0.9 * (1 - blocking)));
        var solution = Simulator.Run(Series(18, new Station("q", Mean(1)) { Servers = 20 }), Precise);
        solution.Covers(waits / 2, Metric.WaitingTime, "q");
        Assert.InRange(solution.Run!.Completions, 0, 2_000_000);
    }

    [Fact]
    public void The_moments_of_near_work_are_those_of_the_times_drawn()
    {
        const int Draws = 200_000;
        Distribution[] times =
        [
            Lognormal.WithMeanScv(1, 1),
            Weibull.WithMeanScv(1, 2),
            Gamma.WithMeanScv(1, 0.4),
            new Uniform(0.5, 1.5),
        ];
        foreach (var time in times)
        {
            var random = new RandomStream(1, 0, 1);
            var sampler = Sampler.For(time);
            double[] whole = [.. Enumerable.Range(0, Draws).Select(_ => sampler.Draw(ref random))];
            double[] near = [.. whole.Select(service => (1 - Math.Exp(-2 * service)) / 2)];
            Expect.Close(near.Average(), NearWork.Mean(time, 2), 0.005);
            Expect.Close(near.Variance(), NearWork.Covariance(time, 2, 2), 0.02);
            Expect.Close(near.Covariance(whole), NearWork.Covariance(time, 2, 0), 0.02);
        }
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
