using CsCheck;
using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class MarkovChainTests
{
    private static readonly string[] PhasedRepairs = ["erlang 3", "hyperexponential", "coxian"];

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.99)]
    public void An_unlimited_queue_is_cut_off_where_it_no_longer_matters(double load)
    {
        var solution = MarkovChain.Solve(Series(load, new Station("cpu", Rate(1))));
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Expect.Close(load / (1 - load), solution[Metric.Population], 1e-9);
        Assert.Contains(solution.Notes, note => note.Contains("cpu is cut off at", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("erlang 8")]
    [InlineData("balanced")]
    [InlineData("coxian")]
    [InlineData("gamma 0.05")]
    [InlineData("gamma 2.5")]
    [InlineData("lognormal")]
    [InlineData("weibull 0.5")]
    [InlineData("uniform")]
    [InlineData("empirical")]
    public void Phases_keep_two_moments_and_so_give_the_wait_of_Pollaczek_and_Khinchine(string name)
    {
        var time = Times.WithMean(name, 1);
        var solution = MarkovChain.Solve(Series(0.6, new Station("cpu", time)));
        Expect.Close(0.6 * (1 + time.Scv) / 0.8, solution[Metric.WaitingTime], 1e-5);
        Assert.Equal(
            name is "erlang 8" or "balanced" or "coxian" ? SolutionKind.Exact : SolutionKind.Approximate,
            solution.Kind
        );
    }

    [Fact]
    public void A_constant_time_is_fitted_with_a_warning()
    {
        var solution = MarkovChain.Solve(Series(0.5, new Station("cpu", Constant(1))));
        Expect.Close(0.5, solution[Metric.WaitingTime], 0.02);
        Assert.Contains("adds variance", Assert.Single(solution.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_blocked_customer_does_not_finish_service_again()
    {
        var solution = MarkovChain.Solve(
            Series(
                2,
                new Station("a", Rate(1)) { Servers = 2, Capacity = 2 },
                new Station("b", Rate(1)) { Capacity = 1 }
            )
        );
        Expect.Within(0.797203, solution[Metric.Throughput], 1e-6);
        Expect.Within(1.513287, solution[Metric.Population, "a"], 1e-6);
        Expect.Within(0.716084, 2 * solution[Metric.Blocked, "a"], 1e-6);
    }

    [Theory]
    [InlineData(Discipline.PriorityPreemptive, 1.428571, 3.571429)]
    [InlineData(Discipline.Priority, 1.857143, 3.142857)]
    public void Priorities_give_the_responses_of_the_closed_forms(Discipline discipline, double urgent, double other)
    {
        var solution = MarkovChain.Solve(
            new Network(
                [new Station("cpu", Rate(1)) { Discipline = discipline }],
                [
                    CustomerClass.Open("low", Rate(0.3), "cpu"),
                    CustomerClass.Open("high", Rate(0.3), "cpu") with
                    {
                        Priority = 1,
                    },
                ]
            )
        );
        Expect.Within(urgent, solution[Metric.ResponseTime, null, "high"], 1e-6);
        Expect.Within(other, solution[Metric.ResponseTime, null, "low"], 1e-6);
    }

    [Fact]
    public void A_tiny_loss_keeps_its_relative_accuracy()
    {
        var solution = MarkovChain.Solve(Series(0.1, new Station("cpu", Rate(1)) { Capacity = 30 }));
        Expect.Close(0.9e-30, solution[Metric.LossProbability]);
    }

    [Fact]
    public void A_long_overloaded_queue_does_not_overflow() =>
        Expect.Close(
            4999,
            MarkovChain.Solve(Series(2, new Station("cpu", Rate(1)) { Capacity = 5000 }))[Metric.Population]
        );

    [Fact]
    public void Rates_a_trillion_apart_agree_with_product_form()
    {
        var network = Cycle(
            12,
            new Station("a", Mean(1e-6)),
            new Station("b", Mean(1e6)) { Servers = 3 },
            new Station("c", Mean(4e5)),
            Station.Delay("d", Mean(1))
        );
        Expect.Close(ProductForm.Solve(network)[Metric.Throughput], MarkovChain.Solve(network)[Metric.Throughput]);
    }

    [Fact]
    public void Table_7_of_Lee_and_Pollock_has_its_420051_states()
    {
        var solution = MarkovChain.Solve(BlockingTables.Network(7));
        Assert.Contains("420051 states", solution.Notes[0], StringComparison.Ordinal);
        Assert.Equal(
            [0.3206, 0.3129, 0.3665],
            Enumerable.Range(0, 3).Select(state => Math.Round(solution[Metric.Probability, "1", null, state], 4))
        );
    }

    [Fact]
    public void Iteration_and_product_form_agree_on_a_chain_too_wide_for_elimination()
    {
        var network = Cycle(
            14,
            [.. Enumerable.Range(1, 7).Select(i => new Station($"s{i}", Mean(i)) { Servers = 1 + (i / 3) })]
        );
        Expect.SameFigures(ProductForm.Solve(network), MarkovChain.Solve(network), 1e-9);
    }

    [Fact]
    public void It_agrees_with_the_repair_model_for_phase_type_repairs() =>
        Seeded.ForAll(
            Gen.Select(
                Gen.Int[1, 6],
                Gen.Int[0, 4],
                Gen.Int[1, 9],
                Gen.Int[0, 2].Select(i => PhasedRepairs[i]),
                Gen.Int[0, 2]
            ),
            40,
            sample =>
            {
                var (working, spares, tenths, repair, needed) = sample;
                var shop = MaddahElTaha.Shop(
                    working,
                    spares,
                    tenths / 10.0,
                    Times.WithMean(repair, 1),
                    needed == 0 ? null : Math.Min(needed, working)
                );
                Expect.SameFigures(MaddahElTaha.Solve(shop), MarkovChain.Solve(shop), 1e-9);
            }
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_agrees_with_the_simulator_on_random_networks_with_every_feature(bool open) =>
        Seeded.ForAll(
            (open ? SmallNetworks.Open : SmallNetworks.Closed).Where(network =>
                MarkovChain.Method.WhyNot(network) is null
            ),
            30,
            network =>
            {
                var (exact, simulated) = (MarkovChain.Solve(network), Expect.Simulate(network, 150_000));
                foreach (var (measure, value, _) in exact.Results)
                {
                    // Thousands of figures are compared, so each is allowed half as much again as its 99.99% interval.
                    var found = simulated.Find(measure)!.Value;
                    Assert.True(
                        Math.Abs(found.Value - value) <= (1.5 * found.HalfWidth) + 1e-6,
                        $"{measure}: chain {value}, simulated {found.Value} ± {found.HalfWidth}"
                    );
                }
            }
        );

    [Fact]
    public void It_agrees_with_the_simulator_on_an_external_queue()
    {
        var network = Series(
            Gamma.Erlang(2, 2),
            3,
            new Station("a", Mean(1)),
            new Station("b", Mixture.BalancedHyperexponential(1, 2)) { Capacity = 1 }
        );
        var (exact, simulated) = (MarkovChain.Solve(network), Expect.Simulate(network, 3_000_000));
        simulated.Covers(exact[Metric.WaitingTime], Metric.WaitingTime);
        simulated.Covers(exact[Metric.Blocked, "a"], Metric.Blocked, "a");
    }

    [Fact]
    public void A_deadlock_is_named_with_its_stations()
    {
        var network = new Network(
            [
                new Station("in", Rate(1)),
                new Station("a", Rate(1)) { Capacity = 1 },
                new Station("b", Rate(1)) { Capacity = 2 },
            ],
            [Routed("in", 0.1, new("in", "a", 1), new("a", "b", 1), new("b", "a", 0.01))]
        );
        Assert.Equal(
            "deadlock: stations a, b become full and block one another",
            Assert.Throws<NoAnswerException>(() => MarkovChain.Solve(network)).Message
        );
    }

    [Fact]
    public void A_queue_that_only_blocking_makes_unstable_is_named()
    {
        // Two stations of rate 1 with no room between them pass at most 2/3.
        var failure = Assert.Throws<NoAnswerException>(() =>
            MarkovChain.Solve(Series(0.7, new Station("a", Rate(1)), new Station("b", Rate(1)) { Capacity = 1 }))
        );
        Assert.Equal("the network is unstable: the queue at a grows without end", failure.Message);
    }

    [Fact]
    public void Past_the_state_limit_it_refuses_and_names_another_method()
    {
        var network = BlockingTables.Network(5);
        Assert.Equal(SolutionKind.Exact, MarkovChain.Solve(network, new SolveOptions { StateLimit = 403 }).Kind);
        Assert.Matches(
            "limit of 402 states.*or use [a-z]+-[a-z]+",
            Assert
                .Throws<NotApplicableException>(() => MarkovChain.Solve(network, new SolveOptions { StateLimit = 402 }))
                .Message
        );
    }

    [Fact]
    public void A_cancelled_solve_stops()
    {
        var cancelled = new SolveOptions { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => MarkovChain.Solve(BlockingTables.Network(5), cancelled));
    }
}
