using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class FlowSpectraTests
{
    internal static Network NineStations(Distribution gaps) =>
        Series(gaps, null, [.. Enumerable.Range(1, 9).Select(k => new Station($"s{k}", Mean(k < 9 ? 0.6 : 0.9)))]);

    private static double Wait(Network network, string station) =>
        FlowSpectraMethod.Method.Solve(network)[Metric.WaitingTime, station];

    [Fact]
    public void It_is_exact_on_a_Jackson_network_with_feedback_several_servers_and_two_classes()
    {
        var network = new Network(
            [
                new Station("a", Mean(0.9)),
                new Station("b", Mean(2)) { Servers = 3 },
                new Station("c", Mean(5)) { Servers = Station.InfiniteServers },
            ],
            [
                Routed("a", 0.3, new("a", "a", 0.2), new("a", "b", 0.7), new("b", "c", 0.5), new("c", "a", 0.6)),
                CustomerClass.Open("fixed", Rate(0.2), "c", "b", "b", "a"),
            ]
        );
        SameFigures(FlowSpectraMethod.Method.Solve(network), ProductForm.Solve(network), 1e-7);
    }

    [Fact]
    public void It_is_exact_for_one_server_with_Poisson_arrivals()
    {
        var network = Series(0.7, new Station("q", Lognormal.WithMeanScv(1, 4)));
        Close(0.7 * 5 / 2 / 0.3, Wait(network, "q"));
    }

    [Theory]
    [InlineData(1, 0.4)]
    [InlineData(1, 0.95)]
    [InlineData(3, 0.8)]
    public void A_first_station_has_the_wait_of_its_own_matrices(int servers, double load)
    {
        Distribution[] times = [Gamma.Erlang(3, 1), Mixture.BalancedHyperexponential(1, 8)];
        foreach (var (gaps, service) in times.Zip(Enumerable.Reverse(times)))
        {
            var first = new Station("q", service.Scaled(load * servers)) { Servers = servers };
            double exact = MatrixGeometric.Method.Solve(Series(gaps, null, first))[Metric.WaitingTime];
            Close(exact, Wait(Series(gaps, null, first, new Station("next", Mean(0.5))), "q"), 1e-3);
        }
    }

    [Fact]
    public void A_constant_server_behind_a_slower_one_has_no_wait() =>
        Assert.Equal(0, Wait(Series(1, new Station("a", Constant(0.9)), new Station("b", Constant(0.8))), "b"));

    [Fact]
    public void A_loop_of_phased_stations_is_close_to_its_exact_chain()
    {
        var network = new Network(
            [new Station("a", Gamma.Erlang(3, 0.5)), new Station("b", Gamma.Erlang(2, 0.35))],
            [Routed("a", 0.8, new("a", "b", 1), new("b", "a", 0.4))]
        );
        double exact = MarkovChain.Solve(network)[Metric.ResponseTime];
        Close(exact, FlowSpectraMethod.Method.Solve(network)[Metric.ResponseTime], 0.03);
    }

    [Fact]
    public void Modulated_arrivals_are_near_their_matrices_and_bring_a_warning()
    {
        var bursts = MarkovArrivals.Modulated(
            [0.4, 1.6],
            [
                [0, 0.1],
                [0.1, 0],
            ]
        );
        var network = Series(bursts, null, new Station("q", Mean(0.8)));
        var solution = FlowSpectraMethod.Method.Solve(network);
        Close(MatrixGeometric.Method.Solve(network)[Metric.WaitingTime], solution[Metric.WaitingTime], 0.1);
        Assert.Contains("bursts", Assert.Single(solution.Warnings), StringComparison.Ordinal);
    }

    // The values below are from long simulations. For them qna gives 0.477, 0.0302 and 8.90.
    [Fact]
    public void Auto_sees_that_a_regular_bottleneck_spaces_its_departures()
    {
        var network = Series(
            1,
            new Station("a", Lognormal.WithMeanScv(0.9, 0.01)),
            new Station("b", Lognormal.WithMeanScv(0.8, 0.01))
        );
        Close(0.0201, Auto.Solve(network)[Metric.WaitingTime, "b"], 0.07);
    }

    [Fact]
    public void Auto_sees_that_a_long_delay_scatters_regular_arrivals()
    {
        var delay = new Station("a", Mean(20)) { Servers = Station.InfiniteServers };
        var network = Series(Constant(1), null, delay, new Station("b", Lognormal.WithMeanScv(0.8, 0.1)));
        Close(1.296, Auto.Solve(network)[Metric.WaitingTime, "b"], 0.05);
    }

    [Fact]
    public void Auto_sees_that_bursts_reach_a_bottleneck_through_eight_stations()
    {
        var network = NineStations(Mixture.BalancedHyperexponential(1, 8));
        Close(29.2, Auto.Solve(network)[Metric.WaitingTime, "s9"], 0.07);
    }
}
