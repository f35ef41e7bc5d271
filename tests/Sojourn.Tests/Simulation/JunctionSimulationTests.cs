using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>Junctions, regions and the rarer rules for full stations, against closed forms and solved chains.</summary>
public class JunctionSimulationTests
{
    private const string Unit = "service: { type: exponential, rate: 1 }";
    private const string Pair = $"a: {{ {Unit} }}, b: {{ {Unit} }}";
    private const string Triple = $"{Pair}, c: {{ {Unit} }}";
    private const string Delays = $"a: {{ {Unit}, servers: infinite }}, b: {{ {Unit}, servers: infinite }}";

    [Theory]
    [InlineData(Pair, "choose: shortest_queue, among: [a, b]", 1.6, 2.95574)]
    [InlineData(Pair, "choose: round_robin, among: [a, b]", 1.5, 3.09717)]
    [InlineData(Triple, "choose: shortest_queue, sample: 2, among: [a, b, c]", 1.8, 1.55599)]
    [InlineData(Pair, "choose: load_dependent, among: [a, b], watch: a, probabilities: [[0.5, 0.5]]", 1, 2)]
    public void A_choice_gives_the_known_response(string stations, string choice, double rate, double response) =>
        Simulate(stations, $"junctions: {{ in: {{ {choice} }} }}", Open(rate)).Covers(response, Metric.ResponseTime);

    /// <summary>
    /// Each of these takes an idle server if there is one, which makes two stations Erlang's loss system.
    /// </summary>
    [Theory]
    [InlineData("shortest_queue")]
    [InlineData("shortest_queue, sample: 2, memory: true")]
    [InlineData("free_server")]
    [InlineData("shortest_last_response")]
    [InlineData("shortest_last_service")]
    public void A_choice_of_an_empty_place_loses_as_Erlang_says(string rule) =>
        Simulate(
                $"a: {{ {Unit}, capacity: 1 }}, b: {{ {Unit}, capacity: 1 }}",
                $"junctions: {{ in: {{ choose: {rule}, among: [a, b] }} }}",
                Open(1)
            )
            .Covers(0.2, Metric.LossProbability);

    [Theory]
    [InlineData("least_utilization", 0.75)]
    [InlineData("shortest_mean_service", 1)]
    [InlineData("shortest_mean_response", 1)]
    public void A_choice_learns_which_place_is_faster(string rule, double shareOfFaster)
    {
        var solution = Simulate(
            "a: { service: { type: deterministic, value: 1 } }, b: { service: { type: deterministic, value: 3 } }",
            $"junctions: {{ in: {{ choose: {rule}, among: [a, b] }} }}",
            Open(0.1)
        );
        Expect.Within(shareOfFaster, solution[Metric.Throughput, "a"] / solution[Metric.Throughput], 0.002);
    }

    [Fact]
    public void A_fork_of_two_has_Nelson_and_Tantawis_response()
    {
        var solution = Simulate(Pair, ForkOf("fork: [a, b]", "all"), Open(0.5, "route: [in, merge]"));
        solution.Covers(2.875, Metric.ResponseTime);
        solution.Covers(2.875, Metric.ResponseTime, "in", "jobs");
        solution.Covers(2.875 - 2, Metric.ResponseTime, "merge");
        solution.Covers(1, Metric.Throughput, "merge");
        Assert.Null(solution.Find(new Measure(Metric.WaitingTime)));
    }

    [Fact]
    public void Late_tasks_of_a_quorum_still_load_their_stations()
    {
        var solution = Simulate(Triple, ForkOf("fork: [a, b, c]", "2"), Open(0.4, "route: [in, merge]"));
        solution.Covers(1.45259, Metric.ResponseTime);
        solution.Covers(0.4, Metric.Utilization, "c");
    }

    /// <summary>The longest of n unit exponentials has the n-th harmonic number as its mean.</summary>
    [Theory]
    [InlineData("fork: [{ to: a, tasks: 2 }, b]", "all", 11.0 / 6, 0)]
    [InlineData("fork: [{ to: a, tasks: 2 }, b], shuffle: true", "1", 1.0 / 3, 0)]
    [InlineData("fork: [{ to: a, probability: 0.5 }, { to: b, probability: 0.2 }]", "all", 0.65 / 0.6, 0.4)]
    [InlineData("fork: [{ to: a, probability: 0.5 }, b]", "2", 1.5, 0.5)]
    [InlineData("fork: [a, b], sample: { sizes: [1, 2], probabilities: [0.5, 0.5] }", "all", 1.25, 0)]
    [InlineData("fork: [a, b], limit: 1", "all", 1.5 + (0.2 * 3.5 / 1.4), 0)]
    public void Tasks_at_delays_take_their_order_statistic(string fork, string join, double response, double loss)
    {
        var solution = Simulate(Delays, ForkOf(fork, join), Open(0.2, "route: [in, merge]"));
        solution.Covers(response, Metric.ResponseTime);
        solution.Covers(loss, Metric.LossProbability);
    }

    [Fact]
    public void Forks_nest_in_a_closed_network() =>
        Simulate(
                Delays,
                "junctions: { in: { fork: [a, inner] }, inner: { fork: [b, b] }, "
                    + "pair: { join: all }, merge: { join: all } }",
                "jobs: { population: 3, reference: in, "
                    + "routing: { a: { merge: 1 }, b: { pair: 1 }, pair: { merge: 1 }, merge: { in: 1 } } }"
            )
            .Covers(3 / (11.0 / 6), Metric.Throughput);

    [Fact]
    public void A_join_by_class_waits_for_that_class_alone() =>
        Simulate(
                Delays,
                ForkOf("fork: [a, { to: b, class: copy, tasks: 2 }]", "{ copy: 1 }"),
                Open(1, "routing: { a: { merge: 1 } }") + ", copy: { routing: { b: { merge: 1 } } }"
            )
            .Covers(0.5, Metric.ResponseTime, customerClass: "jobs");

    [Fact]
    public void A_switch_changes_priority_and_service()
    {
        var solution = Simulate(
            $"in: {{ {Unit}, discipline: priority_preemptive }}",
            "junctions: { again: { switch: { jobs: { back: 1 } } }, done: { sink: true } }",
            Open(0.5, "routing: { in: { again: 0.4 } }")
                + ", back: { priority: 1, routing: { again: { in: 1 }, in: { done: 1 } }, "
                + "service: { in: { type: exponential, rate: 2 } } }"
        );
        solution.Covers(2.825, Metric.ResponseTime);
        solution.Covers(0.1, Metric.Population, customerClass: "back");
        solution.Covers(0.2, Metric.Throughput, customerClass: "back");
        solution.Covers(2.625 + 0.5, Metric.ResponseTime, "done");
    }

    [Fact]
    public void A_customer_leaves_in_the_class_that_a_last_switch_gave_it() =>
        Simulate(
                $"in: {{ {Unit} }}",
                "junctions: { mark: { switch: { jobs: { faulty: 0.3 } } } }",
                Open(0.5, "route: [in, mark]") + ", faulty: {}"
            )
            .Covers(0.15, Metric.Throughput, customerClass: "faulty");

    [Theory]
    [InlineData("block", 0.5, 0.5, 2.20521)]
    [InlineData("drop", 0.8, 0.550548, 1.7637)]
    public void A_region_limits_its_stations(string rule, double rate, double throughput, double population)
    {
        var solution = Simulate(
            $"in: {{ {Unit} }}, {Pair}",
            $"regions: {{ cell: {{ stations: [in, a], limit: 3, when_full: {rule} }} }}",
            Open(rate, "route: [in, a, b]")
        );
        solution.Covers(throughput, Metric.Throughput, "cell");
        solution.Covers(population, Metric.Population, "cell");
        solution.Covers(1 - (throughput / rate), Metric.LossProbability);
    }

    /// <summary>A region of one place is a server, so Cobham's formula gives the waits.</summary>
    [Theory]
    [InlineData("priority", 0.6 / 0.7)]
    [InlineData("fcfs", 1.5)]
    public void A_region_admits_in_its_order(string admission, double wait) =>
        Simulate(
                $"in: {{ {Unit} }}",
                $"regions: {{ cell: {{ stations: [in], limit: 1, admission: {admission} }} }}",
                Open(0.3) + ", " + Open(0.3, "priority: 1").Replace("jobs", "urgent", StringComparison.Ordinal)
            )
            .Covers(wait, Metric.WaitingTime, "cell", "urgent");

    [Theory]
    [InlineData(1, "capacity: 2", "capacity: 2, when_full: block_before", 0.577778)]
    [InlineData(2, "capacity: 1", "capacity: 1, when_full: repeat", 0.5)]
    [InlineData(1, "capacity: 1", "class_capacity: { jobs: 1 }", 4.0 / 9)]
    [InlineData(1, "capacity: 1, blocked_keeps_place: false", "capacity: 1", 7.0 / 15)]
    public void A_full_station_holds_up_its_sender(double rate, string first, string second, double throughput) =>
        Simulate(
                $"in: {{ service: {{ type: exponential, rate: {rate} }}, {first} }}, a: {{ {Unit}, {second} }}",
                "",
                Open(1, "route: [in, a]")
            )
            .Covers(throughput, Metric.Throughput);

    [Fact]
    public void Closed_callers_are_lost_as_Engset_says() =>
        Simulate(
                "idle: { servers: infinite, service: { type: exponential, rate: 0.1 } }, "
                    + $"lines: {{ {Unit}, servers: 5, capacity: 5, when_full: drop }}",
                "",
                "callers: { population: 30, route: [idle, lines] }"
            )
            .Covers(0.0782485, Metric.LossProbability, "lines");

    private static string ForkOf(string fork, string join) =>
        $"junctions: {{ in: {{ {fork} }}, merge: {{ join: {join} }} }}";

    private static string Open(double rate, string more = "") =>
        FormattableString.Invariant($"jobs: {{ arrivals: {{ in: {{ type: exponential, rate: {rate} }} }}, {more} }}");

    private static Solution Simulate(string stations, string more, string classes) =>
        Expect.Simulate(ModelFile.Parse($"stations: {{ {stations} }}\n{more}\nclasses: {{ {classes} }}"), 200_000);
}
