using Sojourn.Analytic;
using Sojourn.Formats;
using Sojourn.Simulation;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class RequestedMetricTests : Sandbox
{
    private const string Mixed = """
        stations:
          cpu: { capacity: 4, service: { type: exponential, rate: 2 } }
          disk: { capacity: 3, when_full: drop, service: { type: exponential, rate: 1 } }
          think: { servers: infinite, service: { type: exponential, rate: 1 } }
          log: { service: { type: exponential, rate: 3 } }
        classes:
          jobs:
            arrivals: { cpu: { type: exponential, rate: 1 } }
            routing: { cpu: { disk: 0.6 }, disk: { cpu: 0.5 } }
          users: { population: 2, routing: { think: { log: 1 }, log: { log: 0.5, think: 0.5 } } }
        """;

    private const string Tails = """
        model: queue.yaml
        vary: { load: [0.5, 0.8] }
        measures: [response_time_p50, response_time_p99.9, { metric: response_time_within_0.5, station: each }]
        reference:
          name: theory
          formula:
            response_time_p50: log(2) / (1 - load)
            response_time_p99.90: log(1000) / (1 - load)
            response_time_within_0.5: 1 - exp(-(1 - load) / 2)

        """;

    private static readonly MetricName[] Flows = [Metric.ResidenceTime, Metric.ArrivalRate, Metric.DropRate];

    [Fact]
    public void A_finite_queue_drops_what_its_closed_form_says()
    {
        var network = ModelFile.Parse(
            Queue.Replace("cpu: { service", "cpu: { capacity: 2, service", StringComparison.Ordinal)
        );
        var solution = Best.Solve(network, new SolveOptions { Metrics = Flows });

        // At load 1/2 the chances of 0, 1 and 2 present are 4/7, 2/7 and 1/7.
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Assert.All(new[] { "cpu", null }, place =>
        {
            Assert.Equal(0.5, solution[Metric.ArrivalRate, place], 12);
            Assert.Equal(1.0 / 14, solution[Metric.DropRate, place], 12);
            Assert.Equal(8.0 / 7, solution[Metric.ResidenceTime, place], 12);
        });
        Assert.DoesNotContain(Best.Solve(network).Results, result => result.Measure.Metric.IsOnRequest());
    }

    [Fact]
    public void The_simulator_covers_the_chains_flows_by_station_and_class()
    {
        var network = ModelFile.Parse(Mixed);
        var exact = MarkovChain.Solve(network, new SolveOptions { Metrics = Flows });
        var options = new SimulationOptions
        {
            Metrics = Flows,
            Completions = 400_000,
            Confidence = 0.9999,
            Threads = 1,
        };
        var simulated = Simulator.Run(network, options);
        static Result[] Asked(Solution solution) =>
            [.. solution.Results.Where(result => Flows.Contains(result.Measure.MetricName))];

        Assert.Equal(
            Asked(exact).Select(result => result.Measure).ToHashSet(),
            [.. Asked(simulated).Select(result => result.Measure)]
        );
        simulated.CoversAllOf(new Solution(exact.Method, exact.Kind, Asked(exact)));
        Assert.Equal(2 * exact[Metric.ResponseTime, "log", "users"], exact[Metric.ResidenceTime, "log", "users"], 9);
    }

    [Fact]
    public void Best_simulates_for_a_metric_that_the_exact_method_lacks_and_any_other_says_so()
    {
        string model = Write("queue.yaml", Queue);
        string best = Sojourn("solve", model, "--metric", "service_scv", "--metric", "residence_time").Succeeds();
        Assert.Matches("best answers by simulation: .* does not give service_scv", best);
        Assert.Matches("service_scv +residence_time", best);
        var named = Sojourn("solve", model, "--method", "qna", "--metric", "service_scv");
        Assert.Contains("qna does not give service_scv", named.Errors, StringComparison.Ordinal);
        Sojourn("simulate", model, "--metric", "waiting_time_p100").Fails(2, "--metric", "below 100");
    }

    [Fact]
    public void Compare_measures_the_error_of_a_requested_metric()
    {
        string printed = Sojourn("compare", Write("cycle.yaml", Cycle), "--metric", "residence_time").Succeeds();
        Assert.Matches("the network's .* residence_time", printed);
    }

    [Fact]
    public void Each_level_is_a_metric_of_its_own_in_summaries_limits_and_claims()
    {
        Write("queue.yaml", Queue);
        const string Findings = """
            limits: { exponential-tail: { metric: response_time_p50, max_relative_error: 1e-9 } }
            claims:
              - { claim: High, method: exponential-tail, metric: response_time_p99.9, take: min, at_least: 0.09 }
            """;
        var result = Experiment
            .Parse(
                Tails.Replace("queue.yaml", PathOf("queue.yaml"), StringComparison.Ordinal) + Findings,
                new ExponentialTail()
            )
            .Run(new RunOptions { OutputFolder = PathOf("out") });

        result.AssertLimits();
        Assert.Equal([0, 0.1, 0], result.Summaries.Select(summary => Math.Round(summary.MaxRelativeError, 9)));
        string[] names = ["response_time_p50", "response_time_p99.9", "response_time_within_0.5"];
        Assert.Equal(names, Table(PathOf("out"), "summary.csv").Select(row => row["metric"]));
        Assert.Equal("holds", Table(PathOf("out"), "claims.csv").Single()["verdict"]);
        Sojourn("report", PathOf("out")).Succeeds();
        Assert.Contains("response time p99.9", File.ReadAllText(PathOf("out/report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void Levels_survive_predictions_shards_and_stress()
    {
        Write("queue.yaml", Queue);
        Write("mine.csv", "load,response_time_p50,Response Time p99.9\n0.5,1,14\n0.8,3,35\n");
        string study = Write("tails.yaml", Tails + "methods: [{ name: mine, predictions: mine.csv }]");
        Sojourn("run", study, "--out", PathOf("a"), "--shard", "0/2").Succeeds();
        Sojourn("run", study, "--out", PathOf("b"), "--shard", "1/2").Succeeds();
        Sojourn("merge", PathOf("a"), PathOf("b"), "--out", PathOf("all")).Succeeds();
        var far = Table(PathOf("all"), "errors.csv").Where(row => row.Measure().Level == 99.9);
        Assert.Equal([14, 35], far.Select(row => row.Number("value")));

        string guess = Write("guess.yaml", Tails + "methods: [{ name: mine, formula: { response_time_p99.9: 20 } }]");
        string[] search = ["stress", guess, "--method", "mine", "--out", PathOf("worst"), "--metric"];
        Assert.Contains(
            "response_time_p99.9",
            Sojourn([.. search, "response_time_p99.9"]).Succeeds(),
            StringComparison.Ordinal
        );
        Sojourn([.. search, "response_time_p99"]).Fails(2, "no such measure");
    }

    [Fact]
    public void A_level_out_of_range_is_a_fault_with_its_line() =>
        Sojourn("run", OnCycle("methods: [auto]\nmeasures: [waiting_time_p100]"), "--out", PathOf("out"))
            .Fails(2, "study.yaml:3", "below 100");

    /// <summary>The response time of M/M/1, with percentiles above 99 made 10% too high.</summary>
    private sealed class ExponentialTail : IMethod
    {
        public string Name => "exponential-tail";

        public Solution Solve(Network network, SolveOptions options)
        {
            double rate = 1 - (1 / network.Classes[0].Arrivals["cpu"].Mean);
            Result Give(MetricName name) =>
                name.Metric == Metric.ResponseTimeWithin
                    ? new(name.At("cpu"), 1 - Math.Exp(-rate * name.Level!.Value))
                    : new(name.At(), -Math.Log(1 - (name.Level!.Value / 100)) / rate * (name.Level > 99 ? 1.1 : 1));
            return new Solution(Name, SolutionKind.Approximate, [.. options.Metrics.Select(Give)]);
        }
    }
}
