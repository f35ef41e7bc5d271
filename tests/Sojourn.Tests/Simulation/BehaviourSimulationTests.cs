using Sojourn.Formats;
using Sojourn.Simulation;
using static System.FormattableString;

namespace Sojourn.Tests;

/// <summary>
/// Patience, balking, failing and unlike servers, and bursts, against closed forms and solved chains.
/// </summary>
public class BehaviourSimulationTests
{
    private const string Unit = "service: { type: exponential, rate: 1 }";

    [Fact]
    public void A_call_centre_has_the_figures_of_Erlang_A()
    {
        var solution = Simulate($"{Unit}, servers: 50, patience: {Rate(0.5)}", Rate(48), 500_000);
        solution.Covers(0.0309122, Metric.AbandonmentProbability, "desk");
        solution.Covers(0.0309122, Metric.AbandonmentProbability, null, "jobs");
        solution.Covers(0.0618245, Metric.WaitingTime, "desk");
        solution.Covers(46.5162, Metric.Throughput, "desk");
        Assert.Equal(0, solution[Metric.LossProbability]);
        Assert.Null(solution.Find(new Measure(Metric.BalkingProbability, "desk")));
    }

    [Fact]
    public void A_fixed_patience_loses_the_known_share() =>
        Simulate($"{Unit}, patience: {{ type: deterministic, value: 2 }}", Rate(0.9))
            .Covers(0.218764, Metric.AbandonmentProbability, "desk");

    /// <summary>With patience as long as a service, everyone who waits leaves at rate 1, as from a delay.</summary>
    [Theory]
    [InlineData("fcfs")]
    [InlineData("random")]
    [InlineData("lcfs")]
    [InlineData("sept")]
    public void A_queue_that_nearly_everyone_leaves_is_stable(string discipline)
    {
        var solution = Simulate($"{Unit}, discipline: {discipline}, patience: {Rate(1)}", Rate(100));
        solution.Covers(100, Metric.Population, "desk");
        solution.Covers(1, Metric.ResponseTime, "desk");
        solution.Covers(0.99, Metric.AbandonmentProbability);
    }

    /// <summary>The number present is Poisson, as at a delay, and only those who find nobody start at once.</summary>
    [Fact]
    public void Those_who_give_up_have_waited_and_miss_every_service_level()
    {
        var network = ModelFile.Parse(
            $"stations: {{ desk: {{ {Unit}, patience: {Rate(1)} }} }}\n"
                + $"classes: {{ jobs: {{ arrivals: {{ desk: {Rate(1)} }} }} }}"
        );
        Measure waits = new(Metric.WaitingProbability, "desk");
        var startsAtAll = new Measure(Metric.WaitingTimeWithin, "desk") with { Level = 1000 };
        var options = Expect.Strict with { Completions = 100_000, Measures = [waits, startsAtAll] };
        var results = Simulator.Run(network, options).Results;
        Assert.Equal(2, results.Count);
        Assert.All(results, result =>
            Assert.InRange(Math.Abs(result.Value - 1 + (1 / Math.E)), 0, result.HalfWidth!.Value)
        );
    }

    /// <summary>The chance of n present is in proportion to 1 / (n + 1)!.</summary>
    [Fact]
    public void Under_sharing_patience_runs_for_the_whole_stay() =>
        Simulate($"{Unit}, discipline: ps, patience: {Rate(1)}", Rate(1))
            .Covers(1 / (Math.E - 1), Metric.AbandonmentProbability, "desk");

    [Fact]
    public void Balking_follows_the_number_present()
    {
        var solution = Simulate($"{Unit}, balking: [0, 0, 0.5]", Rate(0.9));
        solution.Covers(1.49743, Metric.Population, "desk");
        solution.Covers(0.218329, Metric.BalkingProbability, "desk");
    }

    [Fact]
    public void Closed_callers_who_balk_go_on_as_Engset_says() =>
        Run(
                $"idle: {{ servers: infinite, service: {Rate(0.1)} }}, "
                    + $"lines: {{ {Unit}, servers: 5, balking: [0, 0, 0, 0, 0, 1] }}",
                "population: 30, route: [idle, lines]"
            )
            .Covers(0.0782485, Metric.BalkingProbability, "lines");

    /// <summary>With exponential service, neither the order nor a restart changes the number present.</summary>
    [Theory]
    [InlineData("fcfs", "busy", "resume", 3, 0.9)]
    [InlineData("fcfs", "always", "restart", 3.28571, 0.857143)]
    [InlineData("lcfs_preemptive", "always", "resume", 3.28571, 0.857143)]
    [InlineData("ps", "busy", "restart", 3, 0.9)]
    [InlineData("ps", "always", "resume", 3.28571, 0.857143)]
    public void A_server_that_fails_has_the_known_queue(string order, string when, string after, double mean, double up)
    {
        string rules = $"up: {Rate(0.05)}, down: {Rate(0.3)}, fails_when: {when}, after_repair: {after}";
        var solution = Simulate($"{Unit}, discipline: {order}, breakdowns: {{ {rules} }}", Rate(0.6), 450_000);
        solution.Covers(mean, Metric.Population, "desk");
        solution.Covers(up, Metric.Availability, "desk");
        solution.Covers(0.6, Metric.Utilization, "desk");
        solution.Covers((mean / 0.6) - 1, Metric.WaitingTime, "desk");
    }

    /// <summary>A service of length 1 that restarts takes (e^f - 1)(1 / f + 1 / r) in all.</summary>
    [Fact]
    public void A_restart_loses_the_work_done() =>
        Simulate(
                "service: { type: deterministic, value: 1 }, servers: 3, "
                    + $"breakdowns: {{ up: {Rate(0.5)}, down: {Rate(1)}, after_repair: restart }}",
                "{ type: saturated }"
            )
            .Covers(1 / (Math.Exp(0.5) - 1), Metric.Throughput);

    [Fact]
    public void A_customer_takes_the_fastest_free_server() =>
        Simulate($"{Unit}, server_speeds: [1, 2]", Rate(2)).Covers(2.38235, Metric.Population, "desk");

    [Theory]
    [InlineData("discipline: srpt")]
    [InlineData("discipline: lcfs_preemptive")]
    [InlineData("discipline: sjf")]
    [InlineData("discipline: ljf, halts_below: 2")]
    public void Servers_that_are_twice_as_fast_serve_as_if_the_work_were_half(string rules)
    {
        var fast = Simulate($"service: {Rate(0.5)}, server_speeds: [2, 2], {rules}", Rate(1.4), 20_000);
        var plain = Simulate($"{Unit}, servers: 2, {rules}", Rate(1.4), 20_000);
        foreach (var metric in (Metric[])[Metric.WaitingTime, Metric.Population, Metric.Utilization])
            Expect.Within(plain[metric, "desk"], fast[metric, "desk"], 1e-4);
    }

    [Fact]
    public void Batches_of_five_have_the_known_queue() =>
        Simulate(Unit, Rate(0.15), more: "batch: 5").Covers(9, Metric.Population, "desk");

    [Fact]
    public void Bursts_have_the_known_queue() =>
        Simulate(Unit, "{ type: mmpp, rates: [0.2, 1.5], switching: [[0, 0.05], [0.1, 0]] }", 800_000)
            .Covers(6.31725, Metric.Population, "desk");

    [Fact]
    public void A_saturated_line_has_its_greatest_throughput() =>
        Run(
                $"a: {{ {Unit} }}, b: {{ {Unit}, capacity: 1 }}, c: {{ {Unit}, capacity: 1 }}",
                "arrivals: { a: { type: saturated } }, route: [a, b, c]"
            )
            .Covers(22.0 / 39, Metric.Throughput);

    [Theory]
    [InlineData(
        ", breakdowns: { up: { type: exponential, rate: 1e-5 }, down: { type: exponential, rate: 0.01 } }",
        0.5
    )]
    [InlineData("", 0.1)]
    public void A_run_that_spans_few_slow_cycles_says_so(string breakdowns, double quietRate)
    {
        string switching = breakdowns.Length > 0 ? "[[0, 1], [1, 0]]" : "[[0, 1e-6], [1e-5, 0]]";
        string arrivals = Invariant($"{{ type: mmpp, rates: [{quietRate}, 0.5], switching: {switching} }}");
        var solution = Simulate(Unit + breakdowns, arrivals, 50_000);
        Assert.Single(solution.Warnings, warning => warning.Contains("long enough for only", StringComparison.Ordinal));
    }

    [Fact]
    public void Repairs_of_infinite_variance_have_no_mean_wait()
    {
        string rules = $"breakdowns: {{ up: {Rate(0.01)}, down: {{ type: pareto, shape: 1.5, minimum: 1 }} }}";
        var failure = Assert.Throws<NoAnswerException>(() => Simulate($"{Unit}, {rules}", Rate(0.5)));
        Assert.Contains("repair times", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_patience_is_not_taken_for_instability()
    {
        string classes =
            $"rare: {{ arrivals: {{ desk: {Rate(0.01)} }} }}, "
            + $"jobs: {{ arrivals: {{ desk: {Rate(2)} }}, "
            + "patience: { desk: { type: deterministic, value: 500 } } }";
        var network = ModelFile.Parse($"stations: {{ desk: {{ {Unit} }} }}\nclasses: {{ {classes} }}");
        Expect.Simulate(network, 600_000).Covers(0.505, Metric.AbandonmentProbability, "desk", "jobs");
    }

    private static string Rate(double rate) => Invariant($"{{ type: exponential, rate: {rate} }}");

    private static Solution Simulate(string desk, string arrivals, int completions = 200_000, string more = "") =>
        Run($"desk: {{ {desk} }}", $"arrivals: {{ desk: {arrivals} }}, {more}", completions);

    private static Solution Run(string stations, string jobs, int completions = 200_000) =>
        Expect.Simulate(ModelFile.Parse($"stations: {{ {stations} }}\nclasses: {{ jobs: {{ {jobs} }} }}"), completions);
}
