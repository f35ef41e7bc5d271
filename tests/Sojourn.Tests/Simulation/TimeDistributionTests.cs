using Sojourn.Formats;
using Sojourn.Simulation;

namespace Sojourn.Tests;

public class TimeDistributionTests
{
    private const string UnitExponential = "service: { type: exponential, rate: 1 }";

    [Fact]
    public void Fourteen_servers_follow_Erlangs_formula()
    {
        var network = Queue($"servers: 14, {UnitExponential}", 10);
        string[] names = ["waiting_probability", "waiting_time_within_0.1", "waiting_time_p99"];
        var options = Expect.Strict with { Completions = 2_000_000, Metrics = [.. names.Select(MetricName.Parse)] };
        var solution = Simulator.Run(network, options);

        solution.Covers(0.174132, At("waiting_probability", "desk"));
        solution.Covers(0.883276, At("waiting_time_within_0.1"));
        solution.Covers(Math.Log(17.4132) / 4, At("waiting_time_p99", "desk", "jobs"));
    }

    [Fact]
    public void The_atoms_of_a_constant_service_come_out_exactly()
    {
        var network = Queue("service: { type: deterministic, value: 0.3 }", 2);
        string[] names = ["waiting_time_p30", "response_time_p39", "response_time_within_0.3", "waiting_time_p55"];
        var solution = Simulate(network, [.. names, "response_time_within_0.2999"]);

        Assert.Equal(new Result(At(names[0]), 0, 0), solution.Find(At(names[0])));
        Assert.Equal(new Result(At(names[1]), 0.3, 0), solution.Find(At(names[1])));
        Assert.Equal(0, solution.Find(At("response_time_within_0.2999"))!.Value.Value);
        solution.Covers(0.4, At(names[2]));

        // Within the first service time, P(W <= t) = (1 - ρ) exp(λt).
        solution.Covers(Math.Log(0.55 / 0.4) / 2, At(names[3]));
    }

    [Fact]
    public void The_lost_count_against_a_service_level_and_not_in_a_percentile()
    {
        var network = Queue($"capacity: 2, {UnitExponential}", 1);
        var solution = Simulate(network, "waiting_probability", "waiting_time_within_1", "waiting_time_p90");

        // A third each find it empty, wait for one service, and are lost.
        Assert.All(new[] { "desk", null }, place =>
        {
            solution.Covers(0.5, At("waiting_probability", place));
            solution.Covers((2 - Math.Exp(-1)) / 3, At("waiting_time_within_1", place));
            solution.Covers(Math.Log(5), At("waiting_time_p90", place));
        });
    }

    [Fact]
    public void The_class_that_preempts_has_a_queue_of_its_own()
    {
        var network = ModelFile.Parse(
            $$"""
            stations: { desk: { discipline: priority_preemptive, {{UnitExponential}} } }
            classes:
              high: { priority: 2, arrivals: { desk: { type: exponential, rate: 0.4 } } }
              low: { priority: 1, arrivals: { desk: { type: exponential, rate: 0.3 } } }
            """
        );
        var solution = Simulate(network, "response_time_p90", "waiting_probability");

        solution.Covers(Math.Log(10) / 0.6, At("response_time_p90", "desk", "high"));
        solution.Covers(0.4, At("waiting_probability", null, "high"));

        // To have no wait, a low customer must find nobody and be served before a high one comes.
        solution.Covers(1 - (0.3 / 1.4), At("waiting_probability", "desk", "low"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("regions: { all: { stations: [b], limit: 5 } }")]
    public void A_closed_class_is_timed_by_the_cycle_on_either_path(string regions)
    {
        var network = ModelFile.Parse(
            $$"""
            stations: { a: { {{UnitExponential}} }, b: { {{UnitExponential}} } }
            classes: { jobs: { population: 2, route: [a, b] } }
            {{regions}}
            """
        );

        // The cycle of two customers on two like stations is Erlang with three phases.
        Simulate(network, "response_time_within_2").Covers(1 - (5 * Math.Exp(-2)), At("response_time_within_2"));
    }

    [Fact]
    public void A_region_of_one_place_is_a_single_server()
    {
        var network = Queue(UnitExponential, 0.5, "regions: { cell: { stations: [desk], limit: 1 } }");
        var solution = Simulate(network, "waiting_probability", "response_time_p90", "waiting_time_within_1");

        solution.Covers(0, At("waiting_probability", "desk"));
        Assert.All(new[] { "cell", null }, place =>
        {
            solution.Covers(0.5, At("waiting_probability", place));
            solution.Covers(2 * Math.Log(10), At("response_time_p90", place));
            solution.Covers(1 - (0.5 * Math.Exp(-0.5)), At("waiting_time_within_1", place));
        });
    }

    [Fact]
    public void A_fork_lasts_as_long_as_its_slower_task()
    {
        var network = ModelFile.Parse(
            $$"""
            stations:
              a: { servers: infinite, {{UnitExponential}} }
              b: { servers: infinite, {{UnitExponential}} }
            junctions: { split: { fork: [a, b] }, merge: { join: all } }
            regions: { cell: { stations: [split, a, b, merge], limit: 1000 } }
            classes: { jobs: { arrivals: { split: { type: exponential, rate: 1 } }, route: [split, merge] } }
            """
        );
        var solution = Simulate(network, "response_time_p81");

        Assert.All(new[] { "split", "cell", null }, at => solution.Covers(Math.Log(10), At("response_time_p81", at)));
        solution.Covers(Math.Log(0.5 / 0.19), At("response_time_p81", "merge"));
    }

    [Fact]
    public void On_mixes_of_features_all_are_timed_and_no_other_figure_changes()
    {
        var endless = MetricName.Parse("response_time_within_1e9");
        MetricName[] names = [endless, Metric.WaitingProbability, MetricName.Parse("response_time_p50")];
        var options = Expect.Strict with { Completions = 20_000 };
        int simulated = 0;
        foreach (var network in Enumerable.Range(0, 10).Select(FeatureMixes.Of))
        {
            Solution plain;
            try
            {
                plain = Simulator.Run(network, options);
            }
            catch (SojournException)
            {
                continue;
            }

            var timed = Simulator.Run(network, options with { Metrics = names });
            simulated++;
            Assert.Equal(plain.Results, timed.Results.Where(result => !names.Contains(result.Measure.MetricName)));
            Assert.Empty(RequestedMetrics.Gaps(network, timed, names));
            foreach (var loss in plain.Results.Where(result => result.Measure.Metric == Metric.LossProbability))
            {
                var (_, place, customerClass, _) = loss.Measure;
                bool isComparable = place is null
                    ? network.Flows.All(flow => !flow.IsClosed)
                    : network.IndexOf(place) >= 0;
                if (isComparable && loss.HalfWidth is double halfWidth)
                    Expect.Within(
                        1 - loss.Value,
                        timed.Find(endless.At(place, customerClass))!.Value.Value,
                        halfWidth + 0.01
                    );
            }
        }

        Assert.InRange(simulated, 5, 10);
    }

    [Fact]
    public void A_percentile_beyond_the_run_has_no_value_and_a_warning()
    {
        var solution = Simulate(Queue(UnitExponential, 0.9), "response_time_p99.999");

        Assert.Equal(double.NaN, solution.Find(At("response_time_p99.999"))!.Value.Value);
        Assert.Matches("too far out .* response_time_p99.999 .at least", Assert.Single(solution.Warnings));
    }

    [Fact]
    public void A_percentile_reaches_the_precision_alike_on_any_threads()
    {
        var network = Queue(UnitExponential, 0.5);
        var options = new SimulationOptions { Measures = [At("response_time_p99")], Precision = 0.03 };
        var result = Assert.Single(Simulator.Run(network, options with { Threads = 1 }).Results);

        Assert.InRange(result.HalfWidth!.Value / result.Value, 0.01, 0.03);
        Assert.Equal(result, Assert.Single(Simulator.Run(network, options with { Threads = 3 }).Results));
    }

    [Fact]
    public void A_percentile_at_the_edge_of_an_atom_ends_with_a_note()
    {
        var options = new SimulationOptions { Measures = [At("waiting_time_p50")], Precision = 0.1 };
        var solution = Simulator.Run(Queue(UnitExponential, 0.5), options);

        Assert.Empty(solution.Warnings);
        Assert.Contains("near zero or at a jump", Assert.Single(solution.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_histogram_is_within_its_resolution_of_the_sorted_times()
    {
        var random = new Random(1);
        long[] times = [.. Enumerable.Range(0, 20_000).Select(_ => (long)Math.Pow(2, 60 * random.NextDouble()))];
        var histogram = new TimeHistogram();
        Array.ForEach(times, histogram.Add);
        Array.Sort(times);
        var observed = new ObservedTimes(histogram);

        for (int rank = 1; rank <= times.Length; rank += 97)
            Expect.Close(times[rank - 1], observed.Quantile((rank - 0.5) / times.Length), 0.002);
    }

    private static Measure At(string name, string? place = null, string? customerClass = null) =>
        MetricName.Parse(name).At(place, customerClass);

    private static Solution Simulate(Network network, params string[] names) =>
        Simulator.Run(network, Expect.Strict with { Metrics = [.. names.Select(MetricName.Parse)] });

    private static Network Queue(string station, double rate, string more = "") =>
        ModelFile.Parse(
            FormattableString.Invariant(
                $$"""
                stations: { desk: { {{station}} } }
                classes: { jobs: { arrivals: { desk: { type: exponential, rate: {{rate}} } } } }
                {{more}}
                """
            )
        );
}
