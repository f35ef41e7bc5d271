using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Chains in which a small residual, a cut-off, a fit or the start can hide a wrong answer.</summary>
public class ExactnessTests
{
    [Fact]
    public void Two_regimes_get_their_true_shares()
    {
        var solution = MarkovChain.Solve(Thrashing(100, 250, Gamma.Erlang(2, 0.5)));
        Expect.Close(0.05, solution[Metric.Throughput], 1e-4);
        Expect.Close(87.47, solution[Metric.Population, "s1"], 1e-4);
    }

    [Theory]
    [InlineData(250)]
    [InlineData(420)]
    public void Two_regimes_get_their_true_shares_where_elimination_costs_too_much(double think)
    {
        var network = Thrashing(70, think, Mean(0.5), Station.Delay("link", Mean(3)));
        Expect.SameDigits(ProductForm.Solve(network), WithoutElimination(network), 1e-7);
    }

    [Fact]
    public void Nearly_separate_parts_get_their_true_shares_where_elimination_costs_too_much()
    {
        const double Rare = 1e-13;
        Move[] routing =
        [
            new("a", "b", 1),
            new("b", "a", 1 - Rare),
            new("b", "c", Rare),
            new("c", "d", 1),
            new("d", "c", 1 - (2 * Rare)),
            new("d", "a", 2 * Rare),
        ];
        var network = new Network(
            [new("a", Mean(1)), new("b", Mean(0.8)), new("c", Mean(1.9)), new("d", Mean(1.5))],
            [new CustomerClass("jobs") { Population = 40, Routing = routing }]
        );
        Expect.SameDigits(ProductForm.Solve(network), WithoutElimination(network), 1e-7);
    }

    [Fact]
    public void A_cut_off_does_not_hide_a_slow_regime()
    {
        var station = new Station("s1", Gamma.Erlang(2, 1)) { Capacity = 200, Speed = SlowsAfter(30, 0.2) };
        var solution = MarkovChain.Solve(Series(1.0 / 3, station));
        Expect.Close(0.2, solution[Metric.Throughput], 1e-9);
        Expect.Within(199, solution[Metric.Population], 0.5);
    }

    [Fact]
    public void A_cut_off_does_not_hide_that_a_slow_regime_makes_the_queue_before_it_unstable()
    {
        var slowing = new Station("b", Mean(1)) { Capacity = 26, Speed = SlowsAfter(24, 0.1) };
        var network = Series(0.2, new Station("a", Mean(0.1)), slowing);
        Assert.True(Assert.Throws<NoAnswerException>(() => MarkovChain.Solve(network)).NoSteadyState);
    }

    [Fact]
    public void A_tiny_loss_is_right_in_relative_terms()
    {
        var network = Series(0.8, new Station("desk", Gamma.Erlang(20, 1)) { Capacity = 100 });
        Expect.Close(3.44388e-19, MarkovChain.Solve(network)[Metric.LossProbability], 1e-5);
    }

    [Fact]
    public void Every_listed_probability_of_a_queue_that_is_cut_off_is_right()
    {
        var solution = MarkovChain.Solve(Series(0.3, new Station("a", Mean(1)), new Station("b", Mean(0.5))));
        var listed = solution.Results.Where(result => result.Measure is { Metric: Metric.Probability, Station: "b" });
        Assert.InRange(listed.Count(), 12, 100);
        Assert.All(listed, result =>
            Expect.Close(0.85 * Math.Pow(0.15, result.Measure.State!.Value), result.Value, 1e-6)
        );
    }

    [Fact]
    public void A_fit_says_that_it_keeps_neither_shape_nor_tail()
    {
        var network = Series(0.7, new Station("desk", Lognormal.WithMeanScv(1, 4)) { Capacity = 100 });
        Assert.Collection(
            MarkovChain.Solve(network).Warnings,
            warning => Assert.Contains("not the shape", warning, StringComparison.Ordinal),
            warning => Assert.Contains("orders of magnitude", warning, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_fit_of_arrivals_warns_too()
    {
        Distribution[] gaps = [new Empirical([0, 0, 0, 4]), Lognormal.WithMeanScv(1, 1)];
        var solutions = gaps.Select(gap => MarkovChain.Solve(Series(gap, null, new Station("s1", Mean(0.3)))));
        Assert.All(solutions, solution =>
            Assert.Contains("not the shape", solution.Warnings[0], StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(true, 3, true)]
    [InlineData(false, 3, true)]
    [InlineData(false, 1, false)]
    public void An_order_that_lasts_is_named_however_the_routing_is_written(bool asRoute, int ofSecond, bool matters)
    {
        CustomerClass Class(string name, int population, double atA, double atB) =>
            new(name)
            {
                Population = population,
                Route = asRoute ? ["a", "b"] : [],
                Routing = asRoute ? [] : [new("a", "b", 1), new("b", "a", 1)],
                Service = At<Distribution>(("a", Mean(atA)), ("b", Mean(atB))),
            };
        var network = new Network([new("a"), new("b")], [Class("x", 3, 2, 0.2), Class("y", ofSecond, 0.2, 2)]);
        Assert.Equal(matters, NamesTheStart(MarkovChain.Solve(network)));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(null, false)]
    public void Customers_buried_in_a_stack_are_named(int? capacity, bool matters)
    {
        var network = new Network(
            [new("s1", Mean(1)) { Discipline = Discipline.Lcfs }, new("b", Mean(1)) { Capacity = capacity }],
            [CustomerClass.Closed("x", 3, "s1", "b"), CustomerClass.Closed("y", 3, "s1", "b")]
        );
        Assert.Equal(matters, NamesTheStart(Auto.Solve(network)));
    }

    [Fact]
    public void Product_form_names_a_stack_that_never_empties()
    {
        var network = new Network(
            [new("s1", Mean(1)) { Discipline = Discipline.Lcfs }],
            [CustomerClass.Closed("x", 2, "s1"), CustomerClass.Closed("y", 2, "s1")]
        );
        Assert.True(NamesTheStart(ProductForm.Solve(network)));
        Assert.True(NamesTheStart(MarkovChain.Solve(network)));
    }

    [Fact]
    public void Product_form_names_a_visitor_who_can_start_below_those_who_stay()
    {
        var network = new Network(
            [new("s1", Mean(1)) { Discipline = Discipline.Lcfs }, Station.Delay("away", Mean(1))],
            [CustomerClass.Closed("x", 2, "s1"), CustomerClass.Closed("y", 1, "s1", "away")]
        );
        Assert.True(NamesTheStart(ProductForm.Solve(network)));
        Assert.True(NamesTheStart(MarkovChain.Solve(network)));
    }

    [Fact]
    public void Two_clocks_are_named()
    {
        var network = new Network(
            [new("s1", Mean(1)) { Capacity = 2 }],
            [CustomerClass.Open("a", Constant(10), "s1"), CustomerClass.Open("b", Constant(10), "s1")]
        );
        Assert.True(NamesTheStart(MarkovChain.Solve(network, new SolveOptions { StateLimit = 20_000 })));
    }

    internal static bool NamesTheStart(Solution solution) =>
        solution.Warnings.Any(warning => warning.Contains("the starting state", StringComparison.Ordinal));

    private static double[] SlowsAfter(int present, double speed) => [.. Enumerable.Repeat(1.0, present), speed];

    private static Network Thrashing(int users, double think, Distribution disk, params Station[] others) =>
        Cycle(
            users,
            [
                Station.Delay("think", Mean(think)),
                new Station("s1", Mean(1)) { Discipline = Discipline.Ps, Speed = SlowsAfter(30, 0.05) },
                new Station("disk", disk),
                .. others,
            ]
        );

    private static Solution WithoutElimination(Network network) =>
        ChainSolver.TrySolve(network, ChainBudget.Of(new SolveOptions()) with { Visits = 1e9 })!;
}
