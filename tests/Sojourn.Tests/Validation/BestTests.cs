using Sojourn.Analytic;
using Sojourn.Validation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class BestTests
{
    private static readonly BestOptions Short = new() { CheckCompletions = 100_000, Threads = 1 };
    private static readonly SolveOptions SmallChains = new() { StateLimit = 1_000 };

    /// <summary>Models on which the approximation is far off, each with a wait from a long run or a formula.</summary>
    private static readonly Dictionary<string, (Network Network, string Station, double Wait)> Misleading = new()
    {
        ["clerks"] = (Series(new Uniform(5, 15), null, Stack(Constant(30), 4)), "s", 0.0913),
        ["M/D/10"] = (Series(8, Stack(Constant(1), 10)), "s", 0.109828),
        ["batches"] = (Series(new Empirical([0, 0, 0, 4]), null, Stack(Mean(0.3), 1)), "s", 0.953),
        ["lognormal arrivals"] = (Series(Lognormal.WithMeanScv(1, 1), null, Stack(Mean(0.3), 1)), "s", 0.083),
        ["after a delay"] = (
            Series(Constant(1), null, Station.Delay("d", Mean(20)), new Station("s", Lognormal.WithMeanScv(0.8, 0.1))),
            "s",
            1.296
        ),
        ["after a bottleneck"] = (
            Series(
                1,
                new Station("b", Lognormal.WithMeanScv(0.9, 0.01)),
                new Station("s", Lognormal.WithMeanScv(0.8, 0.01))
            ),
            "s",
            0.0201
        ),
    };

    public static TheoryData<string> MisleadingNames => [.. Misleading.Keys];

    [Theory]
    [MemberData(nameof(MisleadingNames))]
    public void A_misleading_approximation_gives_way_to_a_simulation(string name)
    {
        var (network, station, wait) = Misleading[name];
        var solution = Best.Answer(network, SmallChains, Short).Solution;

        Assert.Equal(SolutionKind.Simulation, solution.Kind);
        Assert.StartsWith("best answers by simulation: ", solution.Notes[0], StringComparison.Ordinal);
        var found = solution.Find(new Measure(Metric.WaitingTime, station))!.Value;
        Assert.Equal(wait, found.Value, 2 * found.HalfWidth!.Value);
    }

    /// <summary>It has the mean wait of FCFS, but not the methods that would find it.</summary>
    private static Station Stack(Distribution service, int servers) =>
        new("s", service) { Servers = servers, Discipline = Discipline.Lcfs };

    /// <summary>This line is slow to warm up, so it needs a longer check than the others.</summary>
    [Fact]
    public void Suresh_and_Whitts_bottleneck_has_its_long_wait()
    {
        var solution = Best.Answer(SureshWhittLine(), null, Short with { CheckCompletions = 500_000 }).Solution;
        var wait = solution.Find(new Measure(Metric.WaitingTime, "s9"))!.Value;
        Assert.Equal(29.7, wait.Value, 2 * wait.HalfWidth!.Value);
    }

    [Fact]
    public void One_class_that_is_off_is_enough_to_reject_an_approximation()
    {
        const string Model = """
            parameters: { half: { type: exponential, mean: 0.5 }, one: { type: exponential, mean: 1 },
              two: { type: exponential, mean: 2 }, four: { type: exponential, mean: 4 } }
            stations: { a: { servers: 1 }, b: { servers: 1 }, c: { servers: 1 } }
            classes:
              c0: { population: 8, route: [b, c], service: { b: two, c: one } }
              c1: { population: 5, route: [a, c], service: { a: half, c: half } }
              c2: { population: 5, route: [b, c, a], service: { b: four, c: four, a: one } }
            """;
        var solution = Best.Answer(Formats.ModelFile.Parse(Model), SmallChains, Short).Solution;
        Assert.Equal(0.501, solution[Metric.Throughput, null, "c1"], 0.02);
    }

    [Fact]
    public void A_loss_that_a_fit_understates_is_simulated_at_length()
    {
        var network = LosingBeyond(50, 0.7, Lognormal.WithMeanScv(1, 4));
        var solution = Best.Answer(
            network,
            null,
            Short with
            {
                Engine = Simulation.SimulationEngine.SimSharp,
            }
        ).Solution;
        var loss = solution.Find(new Measure(Metric.LossProbability))!.Value;
        Assert.Equal(8 * Short.CheckCompletions, solution.Run!.Completions);
        Assert.Equal(1.40022e-3, loss.Value, 2 * loss.HalfWidth!.Value);
    }

    [Fact]
    public void An_exact_answer_is_not_simulated()
    {
        var answer = Best.Answer(Series(0.5, new Station("s", Rate(1))));
        Assert.Equal((SolutionKind.Exact, null), (answer.Solution.Kind, answer.Solution.Run));
        Assert.Equal(1, answer.Solution[Metric.WaitingTime], 1e-12);
        Assert.Empty(answer.Checks);
    }

    [Fact]
    public void A_good_approximation_is_kept_and_its_rare_loss_is_unchecked()
    {
        var network = LosingBeyond(30, 0.5, new Uniform(0.5, 1.5));
        var answer = Best.Answer(network, null, Short);
        CheckStatus StatusOf(Metric metric) =>
            answer.Checks.Single(check => check.Measure == new Measure(metric)).Status;

        Assert.Equal(Auto.Solve(network).Results, answer.Solution.Results);
        Assert.Equal(CheckStatus.Confirmed, StatusOf(Metric.WaitingTime));
        Assert.Equal(CheckStatus.Unchecked, StatusOf(Metric.LossProbability));
        Assert.Contains(answer.Solution.Warnings, warning => warning.StartsWith("unchecked", StringComparison.Ordinal));
        Assert.Equal(answer.Checks, Best.Answer(network, null, Short with { Threads = 2 }).Checks);
    }

    [Theory]
    [InlineData(1.02, 0.02, CheckStatus.Confirmed)]
    [InlineData(1.04, 0.02, CheckStatus.Unchecked)]
    [InlineData(1.00, 0.06, CheckStatus.Unchecked)]
    [InlineData(1.06, 0.02, CheckStatus.Unchecked)]
    [InlineData(1.08, 0.02, CheckStatus.Refuted)]
    [InlineData(0.92, 0.02, CheckStatus.Refuted)]
    [InlineData(double.NaN, 0.02, CheckStatus.Refuted)]
    public void The_whole_interval_must_lie_within_the_tolerance(double value, double halfWidth, CheckStatus status) =>
        Assert.Equal(status, FigureCheck.Of(value, new Result(new Measure(Metric.Population), 1, halfWidth), 0).Status);

    [Fact]
    public void A_model_that_no_method_solves_is_simulated()
    {
        var desk = new Station("s", Rate(1)) { Servers = 10, Discipline = Discipline.Priority };
        var urgent = CustomerClass.Open("urgent", Rate(2), "s") with { Priority = 1 };
        var network = new Network([desk], [urgent, CustomerClass.Open("routine", Rate(6), "s")]);
        var solution = Best.Answer(network, new() { StateLimit = 10 }, Short).Solution;

        // Cobham's formula, with Erlang's C(10, 8).
        var wait = solution.Find(new Measure(Metric.WaitingTime, null, "urgent"))!.Value;
        Assert.Equal(0.409180 / 10 / (1 - 0.2), wait.Value, 2 * (wait.HalfWidth ?? 1e-6));
    }

    [Fact]
    public void The_simulators_warnings_are_passed_on()
    {
        var network = Series(0.2, new Station("s", new Pareto(3, 1)) { Servers = 2 });
        var solution = Best.Answer(network, SmallChains, Short with { CheckCompletions = 20_000 }).Solution;
        Assert.Equal(SolutionKind.Simulation, solution.Kind);
        Assert.Contains(solution.Warnings, warning => warning.Contains("tail", StringComparison.Ordinal));
    }

    [Fact]
    public void What_cannot_be_simulated_is_marked_as_unchecked()
    {
        var network = Cycle(200_000, new Station("s", Constant(1)), Station.Delay("d", Constant(1e6)));
        Assert.Contains(Best.Solve(network).Warnings, warning =>
            warning.Contains("unchecked", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_unstable_network_has_no_answer() =>
        Assert.True(
            Assert.Throws<NoAnswerException>(() => Best.Solve(Series(2, new Station("s", Constant(1))))).NoSteadyState
        );

    [Fact]
    public void A_constant_time_line_has_a_row_for_each_station()
    {
        var full = Best.Solve(Series(Constant(1), null, new Station("s", Constant(1))));
        Assert.Equal(
            (0, 1, 1),
            (full[Metric.WaitingTime, "s"], full[Metric.Throughput, "s"], full[Metric.Utilization, "s"])
        );

        var line = Series(
            Gamma.Erlang(2, 2),
            null,
            new Station("slow", Constant(1.2)),
            new Station("fast", Constant(1))
        );
        Expect.Simulate(line, 200_000).CoversAllOf(PeriodicLindley.Solve(line));
    }

    private static Network SureshWhittLine()
    {
        var stations = Enumerable.Range(1, 9).Select(place => new Station($"s{place}", Mean(place < 9 ? 0.6 : 0.9)));
        double common = (1 + Math.Sqrt(7.0 / 9)) / 2;
        var gaps = Mixture.Hyperexponential([common, 1 - common], [0.5 / common, 0.5 / (1 - common)]);
        return Series(gaps, null, [.. stations]);
    }

    /// <summary>M/G/1/K written with a population limit, so that only a fitted chain applies.</summary>
    private static Network LosingBeyond(int limit, double rate, Distribution service) =>
        new([new Station("s", service)], [CustomerClass.Open("jobs", Rate(rate), "s")], limit, WhenFull.Drop);
}
