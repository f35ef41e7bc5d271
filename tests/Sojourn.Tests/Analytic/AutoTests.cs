using Sojourn.Analytic;
using Sojourn.Formats;

namespace Sojourn.Tests;

public class AutoTests
{
    private const string Hyper = "{ type: hyperexponential, mean: 1, scv: 4 }";
    private const string Constant = "{ type: deterministic, value: 1 }";

    [Theory]
    [InlineData("machine-shop.yaml", "maddah-el-taha", SolutionKind.Exact)]
    [InlineData("token-line.yaml", "periodic-lindley", SolutionKind.Exact)]
    [InlineData("blocking.yaml", "markov-chain", SolutionKind.Exact)]
    [InlineData("multi-server.yaml", "markov-chain", SolutionKind.Exact)]
    [InlineData("operator-loop.yaml", "gamma-loop", SolutionKind.Approximate)]
    public void It_names_its_choice_and_gives_that_methods_figures(string example, string chosen, SolutionKind kind)
    {
        var network = ModelFile.Load(Path.Combine(Sandbox.Repository, "examples", example));
        var solution = Auto.Solve(network);

        Assert.Equal((chosen, kind), (solution.Method, solution.Kind));
        Assert.StartsWith($"auto chose {chosen}: ", solution.Notes[0], StringComparison.Ordinal);
        Assert.Equal(
            Methods.Find(chosen)!.Solve(network, new SolveOptions())[Metric.WaitingTime],
            solution[Metric.WaitingTime],
            1e-9
        );
    }

    [Fact]
    public void Past_the_state_limit_it_approximates_and_says_so()
    {
        var network = ModelFile.Load(Path.Combine(Sandbox.Repository, "examples", "multi-server.yaml"));
        var solution = Auto.Solve(network, new SolveOptions { StateLimit = 100 });

        Assert.Equal(("linearizer", SolutionKind.Approximate), (solution.Method, solution.Kind));
        Assert.Contains("more than 100 states", solution.Notes[0], StringComparison.Ordinal);
        Assert.Equal(1, solution[Metric.Throughput] / Auto.Solve(network)[Metric.Throughput], 0.02);
    }

    [Fact]
    public void A_chain_on_fitted_phases_is_not_called_exact()
    {
        var solution = Auto.Solve(
            OneStation("capacity: 4, servers: 2, discipline: lcfs, service: { type: lognormal, mean: 1, scv: 2 }", 1)
        );
        Assert.Equal(("markov-chain", SolutionKind.Approximate), (solution.Method, solution.Kind));
    }

    [Fact]
    public void Where_nothing_applies_it_points_to_the_simulator()
    {
        var refusal = Assert.ThrowsAny<SojournException>(() =>
            Auto.Solve(
                OneStation($"capacity: 400, servers: 30, discipline: lcfs, service: {Hyper}", 25),
                new SolveOptions { StateLimit = 100 }
            )
        );
        Assert.Contains("sojourn simulate", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_unstable_network_is_not_handed_on_to_an_approximation() =>
        Assert.True(
            Assert.Throws<NoAnswerException>(() => Auto.Solve(OneStation($"service: {Hyper}", 1.5))).NoSteadyState
        );

    [Fact]
    public void A_coarse_fit_gives_way_to_a_formula()
    {
        var solution = Auto.Solve(
            OneStation($"servers: 30, discipline: lcfs, service: {Constant}", 25),
            new() { StateLimit = 2_000 }
        );
        Assert.Equal("flow-spectra", solution.Method);
        Assert.Contains("not all made of exponential phases", solution.Notes[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_close_fit_that_warns_comes_before_a_formula_that_never_does()
    {
        var station = new Station("s", Nets.Mean(7)) { Servers = 10, Discipline = Discipline.Lcfs };
        var solution = Auto.Solve(Nets.Series(Nets.Constant(1), null, station));
        Assert.Equal("markov-chain", solution.Method);
        Assert.NotEmpty(solution.Warnings);
        Assert.Equal(0.0961, solution[Metric.WaitingTime], 0.006);
    }

    [Fact]
    public void A_chain_stops_when_its_allowance_of_work_is_spent()
    {
        var network = OneStation($"servers: 2, service: {Hyper}", 1.6);
        Solution? Within(double visits) =>
            ChainSolver.TrySolve(network, ChainBudget.Of(new SolveOptions()) with { Work = new(visits) });

        Assert.NotNull(Within(WorkAllowance.VisitsPerSecond));
        Assert.Contains(
            "too much work",
            Assert.Throws<NoAnswerException>(() => Within(1e4)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_fit_that_adds_variance_is_used_where_no_formula_applies()
    {
        var solution = Auto.Solve(OneStation($"capacity: 3, speed: [1, 2], discipline: lcfs, service: {Constant}", 1));
        Assert.Equal("markov-chain", solution.Method);
        Assert.Contains(solution.Warnings, warning => warning.Contains("adds variance", StringComparison.Ordinal));
    }

    [Fact]
    public void A_cancelled_solve_is_not_handed_on_to_another_method()
    {
        var cancelled = new SolveOptions { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => Auto.Solve(OneStation($"service: {Hyper}", 0.5), cancelled));
    }

    [Fact]
    public void A_bounded_chain_that_nothing_can_replace_gets_the_work_that_it_needs()
    {
        Station Stage(int number) => new($"s{number}", Gamma.Erlang(2, 0.8)) { Capacity = 3 };
        var network = Nets.Series(1, [.. Enumerable.Range(0, 6).Select(Stage)]);

        var solution = Auto.Solve(network);
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Assert.Contains(solution.Notes, note => note.Contains("211303 states", StringComparison.Ordinal));
        Assert.InRange(ChainSize.Likely(network), 211_303 / 2.0, 211_303 * 2.0);
    }

    [Fact]
    public void The_repair_model_gives_only_a_bound_for_a_probability_that_it_has_not_resolved()
    {
        const int Machines = 150;
        double[] weights = [1, .. new double[Machines]];
        for (int down = 1; down <= Machines; down++)
            weights[down] = weights[down - 1] * (Machines - down + 1) / 300;

        var solution = MaddahElTaha.Solve(MaddahElTaha.Shop(Machines, 0, 1.0 / 300, Nets.Mean(1)));
        Result[] states = [.. solution.Results.Where(result => result.Measure is { Station: "repair", State: >= 0 })];
        Assert.Equal(weights.Length, states.Length);
        foreach (var (state, truth) in states.Zip(weights.Select(weight => weight / weights.Sum())))
        {
            if (truth < 1e-18)
                Assert.Equal((0, 1e-18), (state.Value, state.HalfWidth));
            else
                Assert.Equal(1, state.Value / truth, 5e-7);
        }
    }

    private static Network OneStation(string keys, double rate)
    {
        string model = $$"""
            parameters: { r: 1 }
            stations: { s: { {{keys}} } }
            classes: { c: { arrivals: { s: { type: exponential, rate: r } } } }
            """;
        return ModelFile.Parse(model, new Dictionary<string, double> { ["r"] = rate });
    }
}
