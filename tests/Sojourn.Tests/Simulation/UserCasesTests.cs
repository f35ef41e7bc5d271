using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Cases that trip users of other queueing tools.</summary>
public class UserCasesTests
{
    [Fact]
    public void Sixteen_servers_near_saturation_are_solved_stably()
    {
        var network = Cycle(60, new Station("many", Mean(1)) { Servers = 16 }, new Station("one", Mean(0.05)));
        var exact = ProductForm.Solve(network);
        Within(15.9999313659, exact[Metric.Throughput], 1e-10);
        Within(56.0008354915, exact[Metric.Population, "many"], 1e-10);
        Simulate(network).Covers(56.0008354915, Metric.Population, "many");
    }

    [Fact]
    public void A_blocked_customer_is_not_served_again()
    {
        var result = Simulate(BlockedPair(Rate(2), Rate(1)));
        result.Covers(0.797203, Metric.Throughput);
        result.Covers(1.513287, Metric.Population, "a");
        result.Covers(0.716084 / 2, Metric.Blocked, "a");
    }

    [Fact]
    public void Ties_among_blocked_customers_lose_and_make_nobody()
    {
        var replication = new Replication(
            new Plan(BlockedPair(Constant(0.5), Constant(1)), Strict),
            0,
            watchesForDeadlock: false
        );
        var jobs = replication.Classes[0];
        for (int i = 0; i < 3_000; i++)
        {
            replication.Calendar.Step();
            Assert.Equal(jobs.Arrivals, jobs.Lost + jobs.Exits + replication.Stations.Sum(station => station.Present));
            Assert.All(replication.Stations, station => Assert.InRange(station.Present, 0, station.Capacity));
        }

        var result = Simulate(BlockedPair(Constant(0.5), Constant(1)));
        result.Covers(1, Metric.Throughput);
        result.Covers(0.5, Metric.LossProbability);
    }

    [Fact]
    public void Capacity_counts_those_in_service() =>
        Simulate(Series(1, new Station("q", Rate(1)) { Capacity = 2 })).Covers(1.0 / 3, Metric.LossProbability);

    [Fact]
    public void A_heavy_load_shows_no_bias_from_the_empty_start() =>
        Simulator
            .Run(Series(0.95, new Station("q", Rate(1))), Strict with { Completions = null, Precision = 0.08 })
            .Covers(19, Metric.Population);

    [Fact]
    public void Revisits_count_per_visit_at_the_station_and_in_all_for_the_network()
    {
        var result = Simulate(new Network([new Station("q", Rate(1))], [Routed("q", 0.25, new Move("q", "q", 0.5))]));
        result.Covers(0.5, Metric.Utilization, "q");
        result.Covers(2, Metric.ResponseTime, "q");
        result.Covers(4, Metric.ResponseTime);
    }

    [Fact]
    public void Utilization_is_per_server()
    {
        var result = Simulate(Series(1.5, new Station("q", Rate(1)) { Servers = 2 }));
        result.Covers(0.75, Metric.Utilization, "q");
        result.Covers(1.285714, Metric.WaitingTime, "q");
    }

    [Theory]
    [InlineData(Discipline.PriorityPreemptive, 1.428571, 3.571429)]
    [InlineData(Discipline.Priority, 1.857143, 3.142857)]
    public void Preemption_changes_both_responses(Discipline discipline, double high, double low)
    {
        var result = Simulate(
            new Network(
                [new Station("q", Rate(1)) { Discipline = discipline }],
                [
                    CustomerClass.Open("high", Rate(0.3), "q") with
                    {
                        Priority = 1,
                    },
                    CustomerClass.Open("low", Rate(0.3), "q"),
                ]
            )
        );
        result.Covers(high, Metric.ResponseTime, null, "high");
        result.Covers(low, Metric.ResponseTime, null, "low");
    }

    [Fact]
    public void A_lognormal_takes_the_moments_of_the_time_itself() =>
        Simulate(Series(0.5, new Station("q", Lognormal.WithMeanScv(1, 4))), 4_000_000).Covers(2.5, Metric.WaitingTime);

    [Fact]
    public void With_no_arrivals_the_run_ends_at_once_and_times_are_undefined()
    {
        var result = Simulator.Run(Series(0, new Station("q", Rate(1))));
        Assert.Equal(0, result.Run!.Completions);
        Assert.Equal(0, result[Metric.Throughput]);
        Assert.Equal(double.NaN, result[Metric.ResponseTime]);
    }

    [Fact]
    public void Nine_routes_of_one_ninth_are_accepted()
    {
        string[] names = [.. "abcdefghi".Select(letter => $"{letter}")];
        var network = new Network(
            names.Append("hub").Select(name => new Station(name, Rate(1))),
            [
                new CustomerClass("jobs")
                {
                    Population = 1,
                    Routing =
                    [
                        .. names.SelectMany(name => new[] { new Move("hub", name, 1.0 / 9), new Move(name, "hub", 1) }),
                    ],
                },
            ]
        );
        Close(1.0 / 9, network.VisitRatio("i", "jobs"));
        Simulate(network).Covers(0.5 / 9, Metric.Throughput, "i");
    }

    private static Network BlockedPair(Distribution interarrival, Distribution service) =>
        Series(
            interarrival,
            null,
            new Station("a", service) { Servers = 2, Capacity = 2 },
            new Station("b", service) { Capacity = 1 }
        );
}
