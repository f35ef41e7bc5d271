using CsCheck;
using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class QnaTests
{
    [Fact]
    public void It_is_exact_on_Jackson_networks_with_feedback_several_servers_and_two_classes()
    {
        string[] names = ["a", "b", "c"];
        var station = Gen.Select(
            Gen.Double[0.1, 1],
            Gen.Int[1, 4].Select(servers => servers < 4 ? servers : Station.InfiniteServers)
        );
        Seeded.ForAll(Gen.Select(station.Array[3], Gen.Double[0, 0.25].Array[9]), 200, sample =>
        {
            var (stations, chances) = sample;
            var network = new Network(
                stations.Zip(names, (one, name) => new Station(name, Mean(one.Item1)) { Servers = one.Item2 }),
                [
                    Routed("a", 0.2, [.. chances.Select((chance, i) => new Move(names[i / 3], names[i % 3], chance))]),
                    CustomerClass.Open("fixed", Rate(0.2), "c", "b", "b", "a"),
                ]
            );
            var means = Qna.Solve(network).Results.Where(result => result.Measure.Metric != Metric.InterarrivalScv);
            SameFigures(new Solution("", SolutionKind.Exact, [.. means]), ProductForm.Solve(network), 1e-10);
        });
    }

    [Fact]
    public void It_is_exact_for_one_server_with_Poisson_classes()
    {
        var network = new Network(
            [new Station("q", Lognormal.WithMeanScv(1, 4))],
            [
                CustomerClass.Open("a", Rate(0.4), "q"),
                CustomerClass.Open("b", Rate(0.1), "q") with
                {
                    Service = At<Distribution>(("q", Constant(3))),
                },
            ]
        );
        SameFigures(PollaczekKhinchine.Solve(network), Qna.Solve(network), 1e-12);
    }

    [Fact]
    public void It_is_exact_for_one_server_whose_customers_come_straight_back()
    {
        var network = new Network([new Station("q", Constant(1))], [Routed("q", 0.3, new Move("q", "q", 0.5))]);
        Simulate(network).Covers(Qna.Solve(network)[Metric.ResponseTime], Metric.ResponseTime);
    }

    [Fact]
    public void Departure_splitting_and_merging_change_the_variability_as_Whitt_says()
    {
        var solution = Qna.Solve(
            new Network(
                [new Station("first", Gamma.WithMeanScv(2, 5)) { Servers = 4 }, new Station("second", Constant(0.5))],
                [
                    new CustomerClass("jobs")
                    {
                        Arrivals = At(("first", Gamma.WithMeanScv(1, 3)), ("second", Constant(2))),
                        Routing = [new Move("first", "second", 0.5)],
                    },
                ]
            )
        );

        // Departures have scv 1 + 0.75 · 2 + 0.25 · 4/2 = 3, and half of them 2.
        // Merged with a constant stream, that is 1.
        Close(1, solution[Metric.InterarrivalScv, "second"]);
        Close(0.25, solution[Metric.WaitingTime, "second"]);
        Close(4 * 4.0 / 23, solution[Metric.WaitingTime, "first"]);
    }

    [Fact]
    public void Two_regular_streams_merge_into_one_that_is_half_as_variable_as_Poisson_at_half_load()
    {
        var network = new Network(
            [new Station("q", Mean(1))],
            [CustomerClass.Open("a", Constant(4), "q"), CustomerClass.Open("b", Constant(4), "q")]
        );
        Close(0.5, Qna.Solve(network)[Metric.InterarrivalScv, "q"]);
        Close(0.75 * Math.Exp(-1.0 / 9), Qna.Solve(network)[Metric.WaitingTime]);
    }

    [Fact]
    public void It_declines_infinite_variance_and_a_saturated_station()
    {
        Assert.Throws<NotApplicableException>(() => Qna.Solve(Series(0.1, new Station("q", new Pareto(2, 1)))));
        Assert.Throws<NotApplicableException>(() =>
            Qna.Solve(Series(new Pareto(2, 1), null, new Station("q", Mean(1))))
        );
        Assert.Throws<NoAnswerException>(() => Qna.Solve(Series(Constant(1), null, new Station("q", Constant(1)))));
    }
}
