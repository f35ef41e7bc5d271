using System.Text.Json;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class SizingTests : Sandbox
{
    private const string Centre = """
        parameters: { load: 20, agents: 30 }
        stations: { desk: { servers: agents, service: { type: exponential, mean: 1 } } }
        classes: { calls: { arrivals: { desk: { type: exponential, rate: load } } } }
        """;

    private const string Split = """
        parameters: { share: 0.5, demand: 1.2 }
        stations:
          fast: { service: { type: exponential, rate: 1 } }
          slow: { service: { type: exponential, rate: 0.5 } }
        classes:
          left: { arrivals: { fast: { type: exponential, rate: demand * share } } }
          right: { arrivals: { slow: { type: exponential, rate: demand * (1 - share) } } }
        """;

    [Theory]
    [InlineData(0.7)]
    [InlineData(20)]
    [InlineData(311.5)]
    public void The_agents_are_those_of_Erlang_C(double load)
    {
        double ServiceLevel(int agents)
        {
            double busy = ErlangB(agents, load);
            return 1 - (busy / (1 - (load / agents * (1 - busy))) * Math.Exp(-(agents - load) * 0.1));
        }

        int least = Enumerable.Range(1, 500).First(agents => agents > load && ServiceLevel(agents) >= 0.8);
        var found = Find(
            Centre.Replace("load: 20", $"load: {load}"),
            "agents=1..500",
            "waiting_time_within_0.1 >= 80%"
        );
        Assert.Equal(
            (SizingOutcome.Found, least, least - 1),
            (found.Outcome, found.Answer!.Value, found.Neighbour!.Value)
        );
        Assert.InRange(found.Trials.Count, 2, 22);
    }

    [Fact]
    public void The_lines_are_those_of_Erlang_B()
    {
        string trunk = Centre.Replace("servers: agents,", "servers: agents, capacity: agents,");
        int least = Enumerable.Range(1, 500).First(lines => ErlangB(lines, 20) <= 1e-6);
        Assert.Equal(least, Find(trunk, "agents=0..500", "loss_probability at desk of calls <= 1e-6").Answer!.Value);
    }

    [Fact]
    public void The_agents_are_those_of_Erlang_A()
    {
        // With patience as long as a service, the number present is Poisson, and each who waits gives up at rate 1.
        static double Abandoning(int agents) =>
            Enumerable.Range(agents, 200).Sum(n => (n - agents) * MathNet.Numerics.Distributions.Poisson.PMF(20, n))
            / 20;
        string centre = Centre.Replace(
            "servers: agents,",
            "servers: agents, patience: { type: exponential, mean: 1 },"
        );
        int least = Enumerable.Range(1, 500).First(agents => Abandoning(agents) <= 0.02);
        Assert.Equal(least, Find(centre, "agents=1..500", "abandonment_probability ≤ 2 %").Answer!.Value);
    }

    [Theory]
    [InlineData("waiting_time <= 4", 0.8)]
    [InlineData("waiting_time < 4", 0.79999)]
    [InlineData("waiting_time <= 2", 0.66666)]
    [InlineData("probability(0) >= 1/4", 0.75)]
    public void The_highest_load_is_rounded_to_the_safe_side(string target, double load) =>
        Assert.Equal(load, Find(Queue, "load=0..3", new SizingOptions { Largest = true }, target).Answer!.Value);

    [Fact]
    public void Opposed_targets_give_what_trying_every_value_gives()
    {
        var model = ParametricModel.Load(Write("centre.yaml", Centre));
        var all = Sweep.Run(model, [Variation.Parse("agents=21..60")]).Solutions.ToArray();
        foreach (double wait in new[] { 0.5, 0.05, 0.001 })
        foreach (double busy in new[] { 0.5, 0.6, 0.79, 0.9 })
        foreach (bool largest in new[] { false, true })
        {
            bool Serves(int agents) => all[agents - 21][Metric.WaitingTime] <= wait && 20.0 / agents >= busy;
            double?[] serving = [.. Enumerable.Range(21, 40).Where(Serves).Select(agents => (double?)agents)];
            SizingTarget[] targets =
            [
                new(new(Metric.WaitingTime), true, wait),
                new(new(Metric.Utilization), false, busy),
            ];
            var found = Sizing.Find(model, Variation.Parse("agents=1..500"), targets, new() { Largest = largest });
            Assert.Equal(largest ? serving.Max() : serving.Min(), found.Answer?.Value);
            Assert.Equal(serving.Length > 0 ? SizingOutcome.Found : SizingOutcome.NoValue, found.Outcome);
        }
    }

    [Theory]
    [InlineData(1.2, 7.72)]
    [InlineData(1.47, 100)]
    public void A_narrow_window_is_found_where_the_figure_is_not_monotone(double demand, double limit)
    {
        bool Serves(double share)
        {
            var (fast, slow) = (demand * share, 2 * demand * (1 - share));
            return fast < 1 && slow < 1 && (fast / (1 - fast)) + (slow / (1 - slow)) <= limit;
        }

        double least = Enumerable.Range(0, 100_000).Select(part => part / 1e5).First(Serves);
        var found = Find(Split.Replace("1.2", $"{demand}"), "share=0..1", $"population <= {limit}");
        Assert.Equal(least, found.Answer!.Value, 1e-9);
    }

    [Fact]
    public void A_figure_that_turns_back_is_named() =>
        Size(Split, "share=0..1", "response_time <= 9").Fails(0, "response_time is not monotone in share");

    [Fact]
    public void The_closest_value_between_opposed_targets_is_found() =>
        // At load 8, Erlang C gives a wait of 0.0152 with 13 agents and 0.0065 with 14.
        Size(Centre, "agents=1..500", "waiting_time <= 0.01", "--target", "utilization >= 0.7", "--set", "load=8")
            .Fails(1, "agents = 14 comes closest", "pull opposite ways");

    [Fact]
    public void A_percentage_without_its_sign_is_refused_at_a_queue() =>
        Size(Centre, "agents=1..50", "utilization at desk <= 85").Fails(2, "write 85%");

    [Fact]
    public void The_ends_of_the_range_are_explained()
    {
        Size(Centre, "agents=40..50", "waiting_time <= 1").Fails(0, "agents = 40 is the least", "edge of the range");
        Size(Centre, "agents=1..22", "waiting_time <= 0.1").Fails(1, "No value", "agents = 22 comes closest");
        Size(Centre, "agents=1..20", "waiting_time <= 0.1").Fails(1, "No value", "agents = 20 fails", "unstable");
        Size(Centre, "agents=1.0..50", "waiting_time <= 1").Fails(0, "agents = 21 is", "agents = 20 fails", "unstable");
        Size(Centre, "agents=10,20,30,40", "waiting_time <= 1").Fails(0, "agents = 30 is");
    }

    [Theory]
    [InlineData("waiting_time", "in quotes")]
    [InlineData("waiting_time = 2", "<= or >=")]
    [InlineData("1 <= waiting_time <= 2", "<= or >=")]
    [InlineData("wating_time <= 2", "did you mean 'waiting_time'")]
    [InlineData("waiting_time <= 0,5", "decimal point")]
    [InlineData("waiting_time <= 20s", "model's unit")]
    [InlineData("waiting_time <= 5%", "is not a share")]
    [InlineData("waiting_time_within_1 >= 80", "write 80%")]
    [InlineData("waiting_time at dsk <= 1", "did you mean 'desk'")]
    [InlineData("waiting_time in period 2 <= 1", "no schedule")]
    public void A_bad_target_is_explained(string target, string message) =>
        Size(Centre, "agents=1..50", target).Fails(2, message);

    [Fact]
    public void A_target_reads_back_with_any_name_in_it()
    {
        var target = new SizingTarget(new(Metric.Population, "web <tier>", "big jobs") { Period = 2 }, false, 0.5);
        Assert.Equal(target, SizingTarget.Parse(target.ToString()));
    }

    [Fact]
    public void The_tables_lead_with_the_answer_and_name_the_limit()
    {
        string[] more = ["--target", "utilization <= 80%", "--format"];
        string[] lines = Size(Centre, "agents=1..50", "waiting_time <= 1", [.. more, "csv"]).Succeeds().Split('\n');
        Assert.Equal("agents,method,kind,station,class,metric,state,value,half_width,verdict", lines[0]);
        Assert.Matches("^25,.*,meets$", lines[1]);
        Assert.Matches("^24,.*,fails$", lines[^2]);
        using var json = JsonDocument.Parse(
            Size(Centre, "agents=1..50", "waiting_time <= 1", [.. more, "json"]).Succeeds()
        );
        Assert.Equal(25, json.RootElement.GetProperty("value").GetDouble());
        Assert.Equal("utilization at desk <= 0.8", json.RootElement.GetProperty("limited_by")[0].GetString());
    }

    [Fact]
    public void An_approximation_does_not_settle_a_close_call()
    {
        string model = Centre.Replace("type: exponential, mean: 1", "type: lognormal, mean: 1, scv: 3");
        Size(model, "agents=1..50", "utilization <= 0.81", "--method", "qna")
            .Fails(3, "too close for an approximation");
        Assert.Matches("25 +meets +simulation", Size(model, "agents=24..25", "utilization <= 0.82").Succeeds());
    }

    /// <summary>The true wait is 1, so the limits are 1% to either side of it, and then 30%.</summary>
    [Theory]
    [InlineData(0.99, TargetVerdict.Meets, false)]
    [InlineData(1.01, TargetVerdict.Fails, false)]
    [InlineData(0.7, TargetVerdict.Meets, true)]
    [InlineData(1.3, TargetVerdict.Fails, true)]
    public void A_simulation_is_right_or_says_that_it_cannot_tell(double limit, TargetVerdict wrong, bool isEasy)
    {
        var verdicts = Enumerable
            .Range(1, isEasy ? 2 : 10)
            .Select(seed =>
                Find(Queue, "load=0.5", Simulated(seed, 80_000), $"waiting_time <= {limit}").Trials[0].Verdict
            )
            .ToArray();
        Assert.DoesNotContain(wrong, verdicts);
        Assert.Equal(isEasy, !verdicts.Contains(TargetVerdict.Unclear));
    }

    [Fact]
    public void A_tie_under_simulation_is_not_called()
    {
        string[] simulated = ["--method", "simulation", "--budget", "100000", "--set", "load=0.5"];
        Size(Centre, "agents=1..4", "waiting_time <= 1", simulated)
            .Fails(3, "agents = 2 meets", "1 is too close to call");
    }

    [Fact]
    public void A_search_that_is_stopped_keeps_its_best()
    {
        using var stop = new CancellationTokenSource();
        var answering = new AnswerOptions
        {
            Solving = new SolveOptions { Cancellation = stop.Token },
            Progress = new StopAtHalf(stop),
        };
        var found = Find(
            Centre,
            "agents=20..500",
            new SizingOptions { Answering = answering },
            "waiting_time <= 0.001"
        );
        Assert.Equal((SizingOutcome.Stopped, 36), (found.Outcome, found.Answer!.Value));
    }

    private static SizingOptions Simulated(int seed, long budget) =>
        new()
        {
            Budget = budget,
            Answering = new()
            {
                AlwaysSimulate = true,
                Simulating = new() { Seed = seed, Threads = 1 },
            },
        };

    private static double ErlangB(int servers, double load) =>
        Enumerable.Range(1, servers).Aggregate(1.0, (lost, n) => load * lost / (n + (load * lost)));

    private SizingResult Find(string model, string vary, string target) => Find(model, vary, new(), target);

    private SizingResult Find(string model, string vary, SizingOptions options, string target) =>
        Sizing.Find(
            ParametricModel.Load(Write("model.yaml", model)),
            Variation.Parse(vary),
            [SizingTarget.Parse(target)],
            options
        );

    private Reply Size(string model, string vary, string target, params string[] more) =>
        Sojourn(["size", Write("model.yaml", model), "--vary", vary, "--target", target, "--threads", "1", .. more]);
}
