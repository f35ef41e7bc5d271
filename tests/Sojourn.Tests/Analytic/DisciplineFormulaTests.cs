using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>
/// The formulas for order by size, sharing by weight and several servers, and the simulator beside them.
/// </summary>
public class DisciplineFormulaTests
{
    private static readonly Dictionary<string, Distribution> Times = new()
    {
        ["gamma"] = Gamma.WithMeanScv(1, 5),
        ["lognormal"] = Lognormal.WithMeanScv(1, 2),
        ["weibull"] = Weibull.WithMeanScv(1, 0.5),
        ["pareto"] = new Pareto(4.5, 0.8),
        ["normal"] = new PositiveNormal(0.5, 1),
        ["coxian"] = new Coxian([3, 1, 0.5], [0.5, 0.7]),
        ["shifted"] = new Sum(Constant(0.3), Mean(0.7)),
        ["two uniforms"] = new Sum(new Uniform(0.2, 0.6), new Uniform(0, 1)),
        ["lognormal and gamma"] = new Sum(Lognormal.WithMeanScv(0.5, 1), Gamma.Erlang(2, 0.5)),
    };

    public static TheoryData<string> TimeNames => [.. Times.Keys];

    [Theory]
    [InlineData(Discipline.Sjf, 2.3122, 5e-5)]
    [InlineData(Discipline.Srpt, 1.87457, 5e-6)]
    public void Exponential_sizes_have_the_known_response_times(Discipline discipline, double response, double error) =>
        Within(response, Auto.Solve(Queue(discipline, 0.7, Mean(1)))[Metric.ResponseTime], error);

    [Theory]
    [InlineData(Discipline.Sjf)]
    [InlineData(Discipline.Ljf)]
    [InlineData(Discipline.Srpt)]
    public void Equal_sizes_tie_and_so_wait_as_in_order_of_arrival(Discipline discipline) =>
        Close(2, SchrageMiller.Method.Solve(Queue(discipline, 0.8, Constant(1)))[Metric.WaitingTime]);

    [Theory]
    [MemberData(nameof(TimeNames))]
    public void Every_kind_of_time_agrees_with_simulation(string name)
    {
        var network = Queue(Discipline.Srpt, 0.6, Times[name]);
        Simulate(network, 100_000).CoversAllOf(SchrageMiller.Method.Solve(network));
    }

    [Theory]
    [MemberData(nameof(TimeNames))]
    public void A_cut_beyond_every_size_has_the_known_moments(string name)
    {
        var time = Times[name];
        var whole = JobSizes.Of(time)!.Cut(1e7).At;
        Close(time.Mean, whole.First, 1e-9);
        Close(time.Variance + (time.Mean * time.Mean), whole.Second, 1e-8);
    }

    [Theory]
    [InlineData(Discipline.Sjf, false)]
    [InlineData(Discipline.Sjf, true)]
    [InlineData(Discipline.Ljf, false)]
    [InlineData(Discipline.Ljf, true)]
    [InlineData(Discipline.Srpt, false)]
    [InlineData(Discipline.Sept, true)]
    [InlineData(Discipline.Lept, true)]
    [InlineData(Discipline.Lcfs, true)]
    [InlineData(Discipline.Random, true)]
    public void Classes_whose_sizes_tie_agree_with_simulation(Discipline discipline, bool priorityFirst)
    {
        var network = new Network(
            [new Station("q") { Discipline = discipline, PriorityFirst = priorityFirst }],
            [
                Class("a", 0.2, new Empirical([0, 0.3, 0.3, 2])) with
                {
                    Priority = 1,
                },
                Class("b", 0.4, new Sum(Constant(0.1), Constant(0.2))),
                Class("c", 0.25, new Mixture([0.5, 0.5], [Constant(0.3), new Uniform(0, 4)])),
            ]
        );
        Simulate(network, 200_000).CoversAllOf(Auto.Solve(network));
    }

    [Fact]
    public void Sharing_by_weight_agrees_with_simulation()
    {
        var network = new Network(
            [new Station("q") { Discipline = Discipline.Dps, Weights = At(("c", 0.2)) }],
            [Class("a", 0.2, Mean(1)) with { Weight = 5 }, Class("b", 1, Mean(0.3)), Class("c", 0.1, Mean(2))]
        );
        Simulate(network).CoversAllOf(Fayolle.Method.Solve(network));
    }

    [Fact]
    public void Fifty_servers_with_priorities_have_Cobhams_waits()
    {
        var solution = Auto.Solve(Desk(Discipline.Priority, servers: 50, load: 0.95));
        Within(0.0202934, solution[Metric.WaitingTime, null, "urgent"], 5e-8);
        Within(0.405868, solution[Metric.WaitingTime, null, "routine"], 5e-7);
    }

    [Theory]
    [InlineData(Discipline.Priority)]
    [InlineData(Discipline.PriorityPreemptive)]
    public void Several_servers_with_priorities_agree_with_the_chain(Discipline discipline)
    {
        var network = Desk(discipline, servers: 3, load: 0.5);
        SameDigits(Cobham.Method.Solve(network), MarkovChain.Solve(network), 1e-6);
    }

    [Fact]
    public void Preemptive_lcfs_has_a_product_form_with_any_times()
    {
        var stack = new Station("q", new Uniform(0, 1)) { Discipline = Discipline.LcfsPreemptive, Speed = [1, 1.5] };
        var network = Cycle(4, stack, new Station("next", Mean(0.4)));
        Simulate(network).CoversAllOf(ProductForm.Solve(network));
    }

    private static Network Queue(Discipline discipline, double rate, Distribution service) =>
        Series(rate, new Station("q", service) { Discipline = discipline });

    private static CustomerClass Class(string name, double rate, Distribution service) =>
        CustomerClass.Open(name, Rate(rate), "q") with
        {
            Service = At(("q", service)),
        };

    private static Network Desk(Discipline discipline, int servers, double load) =>
        new(
            [new Station("q") { Servers = servers, Discipline = discipline }],
            [
                Class("urgent", 0.4 * servers * load, Mean(1)) with
                {
                    Priority = 1,
                },
                Class("routine", 0.6 * servers * load, Mean(1)),
            ]
        );
}
