using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class TrafficTests
{
    [Fact]
    public void Open_visits_count_feedback_and_every_entrance() =>
        AssertVisits(
            new CustomerClass("jobs")
            {
                Arrivals = At<Distribution>(("a", Rate(3)), ("b", Rate(1))),
                Routing = [new("a", "b", 0.6), new("b", "a", 0.5)],
            },
            1.25,
            1,
            0
        );

    [Theory]
    [InlineData(null, 1)]
    [InlineData("c", 5)]
    public void Closed_visits_are_per_visit_to_the_reference(string? reference, double atFirst) =>
        AssertVisits(
            new CustomerClass("jobs")
            {
                Population = 1,
                Reference = reference,
                Routing = [new("a", "b", 0.8), new("a", "c", 0.2), new("b", "a", 1), new("c", "a", 1)],
            },
            atFirst,
            0.8 * atFirst,
            0.2 * atFirst
        );

    [Fact]
    public void A_route_counts_a_station_each_time_that_it_names_it()
    {
        AssertVisits(CustomerClass.Open("jobs", Rate(1), "a", "b", "a"), 2, 1, 0);
        AssertVisits(CustomerClass.Closed("jobs", 1, "a", "b", "a", "c"), 1, 0.5, 0.5);
    }

    [Fact]
    public void Arrivals_may_join_a_route_midway() =>
        AssertVisits(
            new CustomerClass("jobs")
            {
                Arrivals = At<Distribution>(("a", Rate(1)), ("b", Rate(3))),
                Route = ["a", "b", "c"],
            },
            0.25,
            1,
            1
        );

    [Fact]
    public void Visits_come_back_as_they_were_given()
    {
        AssertVisits(Routed("b", 1) with { Visits = At(("a", 7.0), ("b", 1.0), ("c", 0.5)) }, 7, 1, 0.5);
        AssertVisits(
            new CustomerClass("jobs") { Population = 2, Visits = At(("a", 1.0), ("b", 20.0), ("c", 0.0)) },
            1,
            20,
            0
        );
    }

    [Fact]
    public void A_loop_that_is_left_once_in_a_trillion_times_stays_accurate() =>
        AssertVisits(
            new CustomerClass("jobs")
            {
                Population = 1,
                Routing = [new("a", "b", 1), new("b", "c", 1), new("c", "b", 1 - 1e-12), new("c", "a", 1e-12)],
            },
            1,
            1e12,
            1e12
        );

    [Fact]
    public void Rows_that_a_class_never_reaches_are_ignored() =>
        AssertVisits(Routed("a", 1, new("c", "c", 1), new("a", "b", 0.5)), 1, 0.5, 0);

    private static void AssertVisits(CustomerClass customers, params double[] expected)
    {
        var network = new Network([new("a", Rate(1)), new("b", Rate(1)), new("c", Rate(1))], [customers]);
        foreach (var (station, visits) in network.Stations.Zip(expected))
            Close(visits, network.VisitRatio(station.Name, "jobs"));
    }
}
