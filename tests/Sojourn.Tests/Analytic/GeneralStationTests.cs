using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class GeneralStationTests
{
    private static readonly MetricName WaitingChance = new(Metric.WaitingProbability);
    private static readonly SolveOptions WithChance = new() { Metrics = [WaitingChance] };

    public static TheoryData<string> Shapes => [.. ByShape.Keys];

    /// <summary>Times with a mean near 1.</summary>
    private static Dictionary<string, Distribution> ByShape =>
        new()
        {
            ["constant"] = Constant(1),
            ["uniform"] = new Uniform(0.2, 1.8),
            ["lognormal"] = Lognormal.WithMeanScv(1, 3),
            ["weibull"] = Weibull.WithMeanScv(1, 0.2),
            ["pareto"] = new Pareto(4, 0.75),
            ["gamma"] = Gamma.WithMeanScv(1, 8),
            ["empirical"] = new Empirical([0, 0.5, 0.5, 3]),
            ["sum"] = new Sum(Constant(0.4), Mean(0.6)),
            ["mixture"] = new Mixture([0.9, 0.1], [Constant(0.5), new Uniform(3, 8)]),
        };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void One_server_with_Poisson_arrivals_has_the_wait_of_Pollaczek_and_Khinchine(string shape)
    {
        var network = Queue(Rate(0.8), ByShape[shape], 1);
        Expect.Close(Wait(PollaczekKhinchine.Method, network), Wait(Spectral.Method, network), 1e-4);
        if (Spitzer.Method.WhyNot(network) is not null)
            return;
        Expect.Close(Wait(PollaczekKhinchine.Method, network), Wait(Spitzer.Method, network), 1e-6);
        Expect.Close(0.8, Chance(Spitzer.Method, network), 1e-4);
    }

    [Theory]
    [InlineData("uniform", 30)]
    [InlineData("weibull", 50)]
    [InlineData("lognormal", 10)]
    public void A_loss_agrees_with_the_embedded_chain(string shape, int capacity)
    {
        var network = Queue(Rate(0.7), ByShape[shape], 1, capacity);
        Expect.Close(Loss(EmbeddedChain.Method, network), Loss(Spectral.Method, network), 0.005);
    }

    [Theory]
    [InlineData(6, null, 0.9)]
    [InlineData(30, null, 0.9)]
    [InlineData(6, 40, 0.6)]
    [InlineData(6, 9, 1.5)]
    public void Phases_agree_with_the_matrix_geometric_solution(int servers, int? capacity, double load)
    {
        var service = Mixture.Hyperexponential([0.8, 0.2], [0.5, 3]);
        var network = Queue(Gamma.Erlang(2, 1 / (load * servers)), service, servers, capacity);
        Expect.Close(Wait(MatrixGeometric.Method, network), Wait(Spectral.Method, network), 1e-3);
        Expect.Close(Chance(MatrixGeometric.Method, network), Chance(Spectral.Method, network), 2e-3);
        if (capacity is not null)
            Expect.Close(Loss(MatrixGeometric.Method, network), Loss(Spectral.Method, network), 1e-3);
    }

    [Fact]
    public void Two_methods_agree_on_constant_service_with_bursty_arrivals()
    {
        var network = Queue(Lognormal.WithMeanScv(0.3, 2), Constant(1), 4);
        Expect.Close(Wait(Spitzer.Method, network), Wait(Spectral.Method, network), 0.003);
    }

    [Theory]
    [InlineData(10, 0.109828)]
    [InlineData(50, 0.00535596)]
    public void Auto_has_Crommelins_wait_for_constant_service(int servers, double wait) =>
        Expect.Close(wait, Wait(Auto.Method, Queue(Rate(0.8 * servers), Constant(1), servers)), 5e-6);

    [Fact]
    public void Auto_lies_within_the_intervals_of_long_simulations()
    {
        Expect.Within(0.0913, Wait(Auto.Method, Queue(new Uniform(5, 15), Constant(30), 4)), 0.0011);
        Expect.Within(0.0961, Wait(Auto.Method, Queue(Constant(1), Mean(7), 10)), 0.0019);
        Expect.Within(0.953, Wait(Auto.Method, Queue(new Empirical([0, 0, 0, 4]), Mean(0.3), 1)), 0.017);
        Expect.Within(0.083, Wait(Auto.Method, Queue(Lognormal.WithMeanScv(1, 1), Mean(0.3), 1)), 0.0005);
        var stay = Lognormal.WithMeanScv(204, Math.Pow(355.0 / 204, 2));
        Expect.Within(0.75, Wait(Auto.Method, Queue(Rate(50.0 / 24), stay, 456)), 0.08);
    }

    [Fact]
    public void Nobody_waits_at_a_constant_server_that_just_keeps_up()
    {
        var solution = Auto.Solve(Queue(Constant(1), Constant(1), 1));
        Assert.Equal(0, Figure(solution, Metric.WaitingTime));
        Assert.Equal(1, Figure(solution, Metric.Throughput));
        Assert.Equal(1, Figure(solution, Metric.Utilization));
    }

    [Fact]
    public void Nobody_waits_where_every_service_ends_before_its_server_is_needed_again() =>
        Assert.Equal(0, Wait(Auto.Method, Queue(new Uniform(1, 2), new Uniform(1, 3), 3)));

    [Fact]
    public void Too_much_work_is_refused() =>
        Assert.Throws<NoAnswerException>(() =>
            Wait(Spectral.Method, Queue(Constant(1e-3), ByShape["uniform"], 900, 100_000))
        );

    /// <summary>
    /// The approximate chances in Whitt's tables, at second hand. Ten recompute to both decimals, and the last four
    /// differ by one in the second.
    /// </summary>
    [Theory]
    [InlineData(4, 0.9, 1, 1, 0.79)]
    [InlineData(4, 0.9, 0, 1, 0.65)]
    [InlineData(4, 0.9, 0.25, 1, 0.7)]
    [InlineData(4, 0.9, 1, 0, 0.79)]
    [InlineData(4, 0.9, 1, 2.25, 0.79)]
    [InlineData(4, 0.9, 0, 9, 0.75)]
    [InlineData(4, 0.9, 9, 9, 0.86)]
    [InlineData(4, 0.9, 0.1, 0.5, 0.6)]
    [InlineData(20, 0.9, 0, 1, 0.31)]
    [InlineData(2, 0.6, 0.5, 9, 0.38)]
    [InlineData(4, 0.9, 2.25, 1, 0.85, 0.01)]
    [InlineData(4, 0.9, 0, 2, 0.71, 0.01)]
    [InlineData(4, 0.9, 0.5, 2, 0.76, 0.01)]
    [InlineData(4, 0.9, 2.25, 0, 0.86, 0.01)]
    public void Whitts_chance_of_waiting_is_as_printed(
        int servers,
        double load,
        double gapScv,
        double scv,
        double printed,
        double within = 0.005
    )
    {
        static Distribution Time(double mean, double scv) => scv > 0 ? Gamma.WithMeanScv(mean, scv) : Constant(mean);
        var network = Queue(Time(1 / (load * servers), gapScv), Time(1, scv), servers);
        Expect.Within(printed, Chance(TwoMomentFormulas.Whitt, network), within);
    }

    [Fact]
    public void The_two_moment_waits_meet_the_exact_ones_that_they_were_built_on()
    {
        var (markovian, general) = (Queue(Rate(3.6), Mean(1), 4), Queue(Rate(0.8), ByShape["gamma"], 1));
        foreach (var formula in new[] { TwoMomentFormulas.AllenCunneen, TwoMomentFormulas.Whitt })
            Expect.Close(Wait(ProductForm.Method, markovian), Wait(formula, markovian));
        Expect.Close(Wait(PollaczekKhinchine.Method, general), Wait(TwoMomentFormulas.AllenCunneen, general));
        Expect.Close(0.109828, Wait(TwoMomentFormulas.Whitt, Queue(Rate(8), Constant(1), 10)), 0.01);
        Expect.Close(0.8881, Wait(TwoMomentFormulas.Whitt, Queue(Constant(1 / 3.6), Mean(1), 4)), 0.02);
    }

    private static Network Queue(Distribution gap, Distribution service, int servers, int? capacity = null) =>
        new(
            [new Station("a", service) { Servers = servers, Capacity = capacity }],
            [CustomerClass.Open("jobs", gap, "a")]
        );

    private static double Figure(Solution solution, Metric metric) =>
        solution.Results.First(result => result.Measure == new Measure(metric, "a")).Value;

    private static double Wait(Method method, Network network) => Figure(method.Solve(network), Metric.WaitingTime);

    private static double Loss(Method method, Network network) => Figure(method.Solve(network), Metric.LossProbability);

    private static double Chance(Method method, Network network) =>
        Figure(method.Solve(network, WithChance), Metric.WaitingProbability);
}
