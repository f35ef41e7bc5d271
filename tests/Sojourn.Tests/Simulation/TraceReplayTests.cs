using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Replayed traces are held to Lindley's recursion over the same values.</summary>
public class TraceReplayTests
{
    [Theory]
    [InlineData(7, 7)]
    [InlineData(50, 51)]
    [InlineData(5000, 5000)]
    public void A_replay_without_chance_covers_the_mean_of_its_whole_period(int gapCount, int serviceCount)
    {
        double[] gaps = Times(gapCount, mean: 1, seed: 1);

        // The second half is the busier, so a run over a part of the trace is far out.
        double[] services = Times(serviceCount, mean: 0.3, seed: 2);
        for (int i = serviceCount / 2; i < serviceCount; i++)
            services[i] *= 3;
        var network = Series(new ReplayedTrace(gaps), null, new Station("q", new ReplayedTrace(services)));
        var solution = Simulator.Run(network, new SimulationOptions { Precision = 0.01, Threads = 1 });
        var wait = solution.Results.First(result => result.Measure is { Metric: Metric.WaitingTime, Station: "q" });
        double expected = LindleyWait(gaps, services);
        Within(expected, wait.Value, wait.HalfWidth!.Value + 1e-6);
        Assert.InRange(wait.HalfWidth.Value, 0, 0.02 * expected);
        Assert.Empty(solution.Warnings);
    }

    [Fact]
    public void A_run_shorter_than_the_trace_says_so()
    {
        var network = Series(0.5, new Station("q", new ReplayedTrace(Times(50_000, mean: 1, seed: 1))));
        var solution = Simulator.Run(network, new SimulationOptions { Completions = 100_000 });
        Assert.Contains(solution.Warnings, warning => warning.Contains("period", StringComparison.Ordinal));
    }

    [Fact]
    public void Classes_read_their_stations_trace_in_turn()
    {
        var network = new Network(
            [new Station("q", new ReplayedTrace([1, 3]))],
            [CustomerClass.Open("odd", Constant(10), "q"), CustomerClass.Open("even", Constant(10), "q")]
        );
        var solution = Simulate(network);
        Close(1, solution[Metric.ResponseTime, null, "odd"], 1e-3);
        Close(4, solution[Metric.ResponseTime, null, "even"], 1e-3);
    }

    [Fact]
    public void Times_go_to_customers_in_the_order_of_arrival_whatever_the_discipline()
    {
        // Three come together. The third is served before the second, who waits 1 + 4.
        var station = new Station("q", new ReplayedTrace([1, 2, 4])) { Discipline = Discipline.Lcfs };
        var solution = Simulate(Series(new ReplayedTrace([10, 0, 0]), null, station));
        Close((0 + 1 + 5) / 3.0, solution[Metric.WaitingTime, "q"], 1e-3);
    }

    private static double[] Times(int count, double mean, int seed)
    {
        var random = new Random(seed);
        double[] times = [.. Enumerable.Range(0, count).Select(_ => -Math.Log(1 - random.NextDouble()))];
        double scale = mean / times.Average();
        return [.. times.Select(time => time * scale)];
    }

    private static double LindleyWait(double[] gaps, double[] services)
    {
        int period = gaps.Length == services.Length ? gaps.Length : gaps.Length * services.Length;
        double wait = 0;
        double total = 0;
        for (int i = 0; i < 3 * period; i++)
        {
            total += i >= 2 * period ? wait : 0;
            wait = Math.Max(0, wait + services[i % services.Length] - gaps[(i + 1) % gaps.Length]);
        }

        return total / period;
    }
}
