using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class StaffingTests : Sandbox
{
    private const string Day = """
        parameters: { calls: 2, agents: 3, growth: 1 }
        schedule: { periods: day.csv, repeat: false }
        stations: { desk: { servers: agents, service: { type: exponential, mean: 1 } } }
        classes: { callers: { arrivals: { desk: { type: exponential, rate: calls * growth } } } }
        """;

    private const string Forecast = "start,length,calls,agents,note\n08:00,2,1,9,\n10:00,2,4,9,=peak\n12:00,2,0.5,9,\n";
    private const string Target = "waiting_probability <= 0.2";

    private string Model(string periods = Forecast)
    {
        Write("day.csv", periods);
        return Write("day.yaml", Day);
    }

    [Fact]
    public void The_plan_has_the_fewest_servers_of_all_plans()
    {
        var model = ParametricModel.Load(Model());
        var plan = Staff(Target);
        var smaller =
            from first in Enumerable.Range(1, 12)
            from second in Enumerable.Range(1, 12)
            let third = plan.Values.Sum() - 1 - first - second
            where third >= 1
            select model.ByPeriod("agents", [first, second, third]);
        Assert.Equal(SizingOutcome.Found, plan.Outcome);
        Assert.InRange(WorstPeriod(plan.Network), 0, 0.2);
        Assert.NotEmpty(smaller);
        Assert.All(smaller, network => Assert.True(WorstPeriod(network) > 0.2));
    }

    [Fact]
    public void Long_periods_get_the_agents_of_their_steady_states()
    {
        // Erlang C is 1/3 and 1/11 for 2 and 3 agents at load 1, and 0.285 and 0.135 for 6 and 7 at load 4.
        string periods = "length,calls\n" + string.Concat(Enumerable.Repeat("100,1\n100,4\n", 2)) + "100,0\n";
        Assert.Equal([3, 7, 3, 7, 0], Staff(Target, periods: periods, range: "agents=0..12").Values);
    }

    [Fact]
    public void A_simulated_plan_meets_the_targets_of_the_exact_chain()
    {
        var plan = Staff(Target, Simulating(budget: 40_000), range: "agents=2..6");
        Assert.Equal(SolutionKind.Simulation, plan.Solution!.Kind);
        Assert.InRange(WorstPeriod(plan.Network), 0, 0.2);
        int closeCalls = plan.WithLess.Count(trial => trial?.Verdict == TargetVerdict.Unclear);
        Assert.InRange(plan.Values.Sum() - Staff(Target).Values.Sum(), 0, closeCalls);
    }

    [Fact]
    public void Simulated_periods_that_share_their_trials_get_the_agents_of_their_steady_states()
    {
        // Erlang C is 4/9 and 4/23 for 3 and 4 agents at load 2.
        string periods = "length,calls\n" + string.Concat(Enumerable.Repeat("50,1\n50,2\n", 2));
        var plan = Staff("waiting_probability <= 0.25", Simulating(budget: 80_000), periods, "agents=2..6");
        Assert.Equal([3, 4, 3, 4], plan.Values);
        Assert.All(plan.Checks, check => Assert.Equal(TargetVerdict.Meets, check.Verdict));
        Assert.All(plan.WithLess, trial => Assert.Equal(TargetVerdict.Fails, trial!.Verdict));
    }

    [Fact]
    public void A_miss_on_the_whole_is_not_blamed_on_one_of_several_lowered_periods()
    {
        string periods = "length,calls\n" + string.Concat(Enumerable.Range(0, 26).Select(at => $"1,{1 + (at % 3)}\n"));
        var plan = Staff("waiting_probability overall <= 0.2", periods: periods, range: "agents=1..8");
        var model = ParametricModel.Load(PathOf("day.yaml"));
        var asked = new SolveOptions { Metrics = [Metric.WaitingProbability] };
        foreach (int period in (int[])[1, 25])
        {
            double[] less = [.. plan.Values];
            less[period]--;
            double exact = Analytic.MarkovChain.Solve(model.ByPeriod("agents", less), asked)[Metric.WaitingProbability];
            Assert.True(exact > 0.2);
            Assert.Equal(exact, plan.WithLess[period]!.Checks.Single().Figure.Value, 1e-9);
        }
    }

    [Fact]
    public void A_target_on_the_whole_day_needs_fewer()
    {
        var plan = Staff("waiting_probability overall <= 0.2");
        Assert.InRange(plan.Solution![Metric.WaitingProbability], 0.15, 0.2);
        Assert.True(plan.Values.Sum() < Staff(Target).Values.Sum());
    }

    [Fact]
    public void The_written_plan_keeps_the_labels_and_serves_as_the_periods()
    {
        string[] size = ["size", Model(), "--vary", "agents=1..50", "--target", Target, "--plan", PathOf("day.csv")];
        Sojourn(size).Fails(2, "--force");
        Assert.Equal(Forecast, File.ReadAllText(PathOf("day.csv")));
        Sojourn([.. size, "--force"]).Succeeds();
        Assert.StartsWith(
            "start,note,length,calls,agents\n08:00,,2,1,2\n10:00,'=peak,2,4,",
            File.ReadAllText(PathOf("day.csv"))
        );
        Assert.InRange(WorstPeriod(ModelFile.Load(PathOf("day.yaml"))), 0.1, 0.2);
    }

    [Fact]
    public void A_period_that_the_range_cannot_staff_is_named()
    {
        Sojourn("size", Model(), "--vary", "agents=1..4", "--target", Target, "--plan", PathOf("plan.csv"))
            .Fails(1, "No plan", "waiting_probability in period 2");
        Assert.False(File.Exists(PathOf("plan.csv")));
    }

    [Theory]
    [InlineData("length,calls,agents\n2,1,9\n2,N/A,9\n", "day.csv:3")]
    [InlineData("", "day.csv")]
    public void A_fault_in_the_periods_is_named(string periods, string place) =>
        Sojourn("size", Model(periods), "--vary", "agents=1..4", "--target", Target, "--plan", PathOf("plan.csv"))
            .Fails(2, place);

    [Fact]
    public void A_planners_plan_is_checked_by_the_chain() =>
        Sojourn("size", Model(), "--vary", "agents=1..20", "--target", Target, "--method", "pointwise-stationary")
            .Fails(1, "by pointwise-stationary misses a target", "in period 3", "markov-chain (exact)");

    [Fact]
    public void One_value_can_serve_all_periods()
    {
        string[] size = ["size", Model(), "--target", Target, "--vary"];
        var model = ParametricModel.Load(Model());
        int least = Enumerable.Range(1, 20).First(all => WorstPeriod(model.ByPeriod("agents", [all, all, all])) <= 0.2);
        Sojourn([.. size, "agents=1..20", "--constant"]).Fails(0, $"agents = {least} is the least", "in period 2");
        Sojourn([.. size, "growth=0.1..3", "--largest"]).Fails(0, "is the greatest");
        Sojourn([.. size, "calls=1..9", "--largest"]).Fails(2, "periods set calls");
    }

    private static SizingOptions Simulating(long budget) =>
        new()
        {
            Budget = budget,
            Answering = new()
            {
                AlwaysSimulate = true,
                Simulating = new() { Threads = 1 },
            },
        };

    private static double WorstPeriod(Network network)
    {
        var exact = Analytic.MarkovChain.Solve(network, new SolveOptions { Metrics = [Metric.WaitingProbability] });
        var figures = exact.Results.Where(result =>
            result.Measure is { Metric: Metric.WaitingProbability, Period: > 0 }
        );
        return figures.Max(result => result.Value);
    }

    private StaffingPlan Staff(
        string target,
        SizingOptions? options = null,
        string periods = Forecast,
        string range = "agents=1..50"
    ) =>
        Sizing.Staff(
            ParametricModel.Load(Model(periods)),
            Variation.Parse(range),
            [SizingTarget.Parse(target)],
            options
        );
}
