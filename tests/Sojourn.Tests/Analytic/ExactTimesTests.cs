using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class ExactTimesTests
{
    private static readonly Distribution Bursty = new Mixture([0.8, 0.2], [Mean(0.5), Mean(3)]);

    [Theory]
    [InlineData("waiting_probability", 0.174132)]
    [InlineData("waiting_time_within_0.1", 0.883276)]
    [InlineData("waiting_time_p95", 0.311948)]
    [InlineData("waiting_time_p80", 0)]
    public void Erlang_C_has_its_closed_form(string metric, double expected) =>
        Expect.Within(expected, Exactly(Series(10, new Station("a", Rate(1)) { Servers = 14 }), metric), 6e-7);

    [Theory]
    [InlineData("waiting_time_within_0.001")]
    [InlineData("response_time_within_0.001")]
    [InlineData("response_time_within_3")]
    [InlineData("waiting_time_p99.9999999")]
    [InlineData("response_time_p99.9999999")]
    public void Three_methods_agree_on_exponential_stations(string metric)
    {
        foreach (
            var (servers, capacity, load) in new (int, int?, double)[]
            {
                (1, null, 0.9),
                (1, 9, 2),
                (3, 40, 1),
                (10_000, null, 0.99),
            }
        )
        {
            var network = Series(load * servers, new Station("a", Rate(1)) { Servers = servers, Capacity = capacity });
            double expected = Exactly(network, metric, "product-form");
            Expect.Close(expected, Exactly(network, metric, "erlang-a"), 1e-8);
            Expect.Close(expected, Exactly(network, metric, "matrix-geometric"), 1e-8);
        }
    }

    [Fact]
    public void Those_who_give_up_fail_the_service_level()
    {
        var network = Series(48, new Station("a", Rate(1)) { Servers = 50, Patience = Rate(0.5) });
        var solution = Auto.Solve(network);
        Expect.Close(0.0309122, solution[Metric.AbandonmentProbability, "a"], 2e-6);
        Expect.Close(0.0618245, solution[Metric.WaitingTime, "a"], 2e-6);
        Expect.Close(0.467774, Exactly(network, "waiting_probability"), 2e-6);
        Expect.Close(1 - 0.0309122, Exactly(network, "response_time_within_1000"), 1e-7);
    }

    [Fact]
    public void Erlang_A_holds_in_the_far_tail_of_ten_thousand_servers()
    {
        // From the negative binomial sum, with each term by the logarithm of the gamma function.
        var network = Series(10_100, new Station("a", Rate(1)) { Servers = 10_000, Patience = Rate(0.5) });
        Expect.Close(0.105284034747, Exactly(network, "waiting_time_p99.9999999"), 1e-9);
    }

    [Fact]
    public void Balking_thins_the_queue()
    {
        var solution = Auto.Solve(Series(0.9, new Station("a", Rate(1)) { Balking = [0, 0, 0.5] }));
        Expect.Close(1.49743, solution[Metric.Population, "a"], 4e-6);
        Expect.Close(0.218329, solution[Metric.BalkingProbability, "a"], 4e-6);
    }

    [Theory]
    [InlineData("waiting_time_within_1", 0.245960311116)]
    [InlineData("response_time_within_2.5", 0.315168504723)]
    [InlineData("response_time_within_1", 0.1)]
    [InlineData("response_time_within_0.999", 0)]
    [InlineData("waiting_time_p99", 21.8982373495)]
    [InlineData("response_time_p5", 1)]
    public void Constant_service_has_Erlangs_finite_sum(string metric, double expected) =>
        Expect.Close(expected, Exactly(Series(0.9, new Station("a", Constant(1))), metric), 5e-8);

    [Theory]
    [InlineData("waiting_time_within_5", 0.55569084015)]
    [InlineData("response_time_within_5", 0.49379655538)]
    public void Gamma_service_agrees_with_the_inverted_transform(string metric, double expected) =>
        Expect.Close(expected, Exactly(Series(0.8, new Station("a", Gamma.WithMeanScv(1, 2.5))), metric), 5e-8);

    [Theory]
    [InlineData("waiting_time_p99")]
    [InlineData("response_time_within_2")]
    public void The_fluid_agrees_with_the_residual_services_and_with_a_large_room(string metric)
    {
        var single = Series(0.8, new Station("a", Bursty));
        Expect.Close(Exactly(single, metric, "pollaczek-khinchine"), Exactly(single, metric, "matrix-geometric"), 1e-9);
        var gaps = MarkovArrivals.Modulated(
            [0.4, 3],
            [
                [0, 0.5],
                [1, 0],
            ]
        );
        var station = new Station("a", Bursty) { Servers = 3 };
        double limited = Exactly(Series(gaps, null, station with { Capacity = 150 }), metric);
        Expect.Close(limited, Exactly(Series(gaps, null, station), metric), 1e-9);
    }

    [Fact]
    public void Bursts_lengthen_the_queue()
    {
        var gaps = MarkovArrivals.Modulated(
            [0.2, 1.5],
            [
                [0, 0.05],
                [0.1, 0],
            ]
        );
        Expect.Close(6.31725, Auto.Solve(Series(gaps, null, new Station("a", Rate(1))))[Metric.Population], 1e-6);
    }

    [Fact]
    public void A_line_has_a_response_time_but_no_total_wait()
    {
        var line = Series(0.5, new Station("a", Rate(1)), new Station("b", Rate(2)));
        Expect.Close(10.0212, Exactly(line, "response_time_p99"), 1e-5);
        var wait = MetricName.Parse("waiting_time_p99");
        var solution = Auto.Solve(line, new() { Metrics = [wait] });
        Assert.Null(solution.Find(wait.At()));
        Expect.Close(2 * Math.Log(50), solution.ValueOf(wait, "a"));
    }

    [Fact]
    public void A_network_with_overtaking_has_no_response_time_end_to_end()
    {
        var jobs = Routed("a", 0.5, new("a", "b", 0.5), new("a", "c", 0.5), new("b", "c", 1));
        var network = new Network([new("a", Rate(1)), new("b", Rate(1)), new("c", Rate(1))], [jobs]);
        var metric = MetricName.Parse("response_time_p50");
        var solution = Auto.Solve(network, new() { Metrics = [metric] });
        Assert.Null(solution.Find(metric.At()));
        Expect.Close(Math.Log(2) / 0.75, solution.ValueOf(metric, "b"));
    }

    [Fact]
    public void A_broken_machine_finds_the_other_as_if_it_were_alone()
    {
        var network = Cycle(2, Station.Delay("a", Mean(3)), new Station("b", Rate(1)));
        Expect.Close(1 - (0.25 * Math.Exp(-2)), Exactly(network, "waiting_time_within_2"));
    }

    private static double Exactly(Network network, string name, string method = "auto")
    {
        var metric = MetricName.Parse(name);
        var solution = Methods.Find(method)!.Solve(network, new() { Metrics = [metric] });
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        return solution.ValueOf(metric);
    }
}
