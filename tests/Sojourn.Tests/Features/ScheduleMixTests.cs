using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The simulator and the chain, which are written apart, under schedules.</summary>
public class ScheduleMixTests
{
    /// <summary>
    /// Thousands of figures are compared, so each interval is widened to miss about once in a million.
    /// </summary>
    private const double Widening = 1.3;

    [Theory]
    [InlineData(WhenShiftEnds.Finish, true)]
    [InlineData(WhenShiftEnds.Finish, false)]
    [InlineData(WhenShiftEnds.Interrupt, true)]
    [InlineData(WhenShiftEnds.Interrupt, false)]
    public void They_agree_on_every_figure_of_a_station_with_shifts(WhenShiftEnds rule, bool repeats)
    {
        var desk = Days.Desk with { Patience = Mean(2), Capacity = 8, Balking = [0, 0, 0.2], WhenShiftEnds = rule };
        var network = Days.Of(desk, repeats, repeats ? 0 : 6, (1, 5, 4), (0.5, 3, 1), (1, 2, 0), (2, 2, 2));
        MetricName[] metrics =
        [
            Metric.WaitingProbability,
            new(Metric.WaitingTimeWithin, 0.7),
            new(Metric.WaitingTimePercentile, 90),
        ];
        var exact = MarkovChain.Solve(network, new() { Metrics = metrics });
        Assert.InRange(exact.In(1, Metric.WaitingProbability), 0.01, 0.99);
        Assert.True(rule == WhenShiftEnds.Interrupt || exact.In(2, metrics[2]) > 0);
        Assert.Empty(Differences(network, exact, metrics));
    }

    /// <summary>A rush brings tasks to the join whose slow siblings come only in the next period.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void They_agree_on_the_tasks_that_leave_a_join(bool repeats)
    {
        var network = ModelFile.Parse(
            $$"""
            parameters: { rush: 1 }
            schedule: { repeat: {{(
                repeats ? "true" : "false"
            )}}, periods: [{ length: 1, rush: 3 }, { length: 4, rush: 0 }] }
            population_limit: 3
            when_limit_reached: drop
            stations:
              quick: { service: { type: exponential, mean: 0.1 } }
              slow: { service: { type: exponential, mean: 1 } }
            junctions: { split: { fork: [quick, slow] }, merge: { join: all } }
            classes:
              jobs:
                arrivals: { split: { type: exponential, rate: rush } }
                routing: { quick: { merge: 1 }, slow: { merge: 1 } }
            """
        );
        var exact = MarkovChain.Solve(network);
        Expect.Close(2 * exact.In(1, Metric.Throughput, "split"), exact.In(1, Metric.Throughput, "merge"), 1e-7);
        Assert.Empty(Differences(network, exact, []));
    }

    /// <summary>To try others, set SOJOURN_MIXES to a range of seeds such as 0-500.</summary>
    [Fact]
    public void They_agree_on_random_networks()
    {
        int[] ends = [.. (Environment.GetEnvironmentVariable("SOJOURN_MIXES") ?? "38-49").Split('-').Select(int.Parse)];
        List<string> differences = [];
        int compared = 0;
        for (int seed = ends[0]; seed < ends[1]; seed++)
        {
            Network network;
            Solution exact;
            try
            {
                network = ScheduleMixes.Of(seed);
                exact = MarkovChain.Solve(network, new() { StateLimit = 1500 });
            }
            catch (SojournException)
            {
                continue;
            }

            compared++;
            differences.AddRange(Differences(network, exact, []).Take(3).Select(text => $"seed {seed}: {text}"));
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences));
        Assert.True(compared >= 2);
    }

    private static IEnumerable<string> Differences(Network network, Solution exact, MetricName[] metrics)
    {
        var simulated = Simulator.Run(network, Expect.Strict with { Completions = 100_000, Metrics = metrics });
        var estimates = simulated.Results.ToDictionary(result => result.Measure);
        foreach (var (measure, value, _) in exact.Results)
        {
            if (!estimates.TryGetValue(measure, out var estimate))
                yield return $"{measure} is not simulated";
            else if (
                !value.Equals(estimate.Value)
                && !(Math.Abs(value - estimate.Value) <= (Widening * estimate.HalfWidth) + 1e-4)
            )
                yield return $"{measure} is {value:G6}, and simulated {estimate.Value:G6} ± {estimate.HalfWidth:G2}";
        }
    }
}
