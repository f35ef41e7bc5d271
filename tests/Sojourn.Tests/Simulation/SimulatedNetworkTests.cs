using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The simulator against exact answers for several stations and classes.</summary>
public class SimulatedNetworkTests
{
    [Fact]
    public void An_open_network_with_feedback_follows_Jacksons_theorem()
    {
        // The flows are 1.25 at a and 1 at b.
        var result = Simulate(
            new Network(
                [new Station("a", Rate(2.5)), new Station("b", Rate(1.5))],
                [
                    new CustomerClass("jobs")
                    {
                        Arrivals = At<Distribution>(("a", Rate(0.75)), ("b", Rate(0.25))),
                        Routing = [new("a", "b", 0.6), new("b", "a", 0.5)],
                    },
                ]
            )
        );
        result.Covers(1.25, Metric.Throughput, "a");
        result.Covers(1, Metric.Population, "a");
        result.Covers(2, Metric.Population, "b");
        result.Covers(3, Metric.ResponseTime);
        result.Covers(3 - 0.5 - (2.0 / 3), Metric.WaitingTime);
    }

    [Fact]
    public void Every_figure_of_a_closed_network_agrees_with_convolution()
    {
        var network = new Network(
            [
                Station.Delay("think", new Uniform(0, 6)),
                new Station("cpu", Gamma.WithMeanScv(0.3, 3)) { Discipline = Discipline.Ps },
                new Station("disks", Mean(1.5)) { Servers = 2 },
            ],
            [
                new CustomerClass("jobs")
                {
                    Population = 6,
                    Routing =
                    [
                        new("think", "cpu", 1),
                        new("cpu", "disks", 0.5),
                        new("cpu", "think", 0.5),
                        new("disks", "cpu", 1),
                    ],
                },
            ]
        );
        Simulate(network, 1_000_000).CoversAllOf(ProductForm.Solve(network));
    }

    [Fact]
    public void Visits_and_a_reference_station_agree_with_convolution()
    {
        var network = new Network(
            [new Station("a", Mean(0.2)), new Station("b", Mean(1))],
            [
                new CustomerClass("jobs")
                {
                    Population = 3,
                    Visits = At(("a", 8.0), ("b", 2.0)),
                    Reference = "b",
                },
            ]
        );
        Simulate(network).CoversAllOf(ProductForm.Solve(network));
    }

    [Theory]
    [InlineData("deterministic", null)]
    [InlineData("deterministic", 2)]
    [InlineData("gamma 0.05", null)]
    [InlineData("weibull 0.5", 3)]
    [InlineData("mixture", null)]
    public void Every_figure_of_a_repair_shop_agrees_with_Maddah_and_El_Taha(string repair, int? needed)
    {
        var shop = MaddahElTaha.Shop(3, 2, 0.25, Times.WithMean(repair, 1), needed);
        Simulate(shop, 1_000_000).CoversAllOf(MaddahElTaha.Solve(shop));
    }

    [Fact]
    public void Two_closed_classes_agree_with_mean_value_analysis()
    {
        // Alone, x spends 1/3 of its cycle at the shared server and y 2/3. The other finds it there that often.
        var result = Simulate(
            new Network(
                [new Station("cpu") { Discipline = Discipline.Ps }, Station.Delay("think")],
                [
                    CustomerClass.Closed("x", 1, "cpu", "think") with
                    {
                        Service = At<Distribution>(("cpu", Mean(1)), ("think", Constant(2))),
                    },
                    CustomerClass.Closed("y", 1, "think", "cpu") with
                    {
                        Service = At<Distribution>(("cpu", new Uniform(0, 4)), ("think", Mean(1))),
                    },
                ]
            )
        );
        result.Covers(5.0 / 3, Metric.ResponseTime, "cpu", "x");
        result.Covers(8.0 / 3, Metric.ResponseTime, "cpu", "y");
        result.Covers(3.0 / 11, Metric.Throughput, null, "x");
        result.Covers(11.0 / 3, Metric.ResponseTime, null, "y");
        result.Covers(6.0 / 11, Metric.Throughput);
        result.Covers(2, Metric.Population);
    }

    [Fact]
    public void In_a_mixed_network_the_open_class_slows_the_closed_one()
    {
        // The open load of 1/2 doubles the closed customer's service, and an arrival finds it there half of the time.
        var result = Simulate(
            new Network(
                [new Station("q", Rate(1)), Station.Delay("think", Mean(2))],
                [CustomerClass.Closed("closed", 1, "think", "q"), CustomerClass.Open("open", Rate(0.5), "q")]
            )
        );
        result.Covers(0.25, Metric.Throughput, null, "closed");
        result.Covers(3, Metric.ResponseTime, null, "open");
        result.Covers(0.75, Metric.Utilization, "q");
        result.Covers(0.75, Metric.Throughput);
        result.Covers(2.5, Metric.Population);
    }

    [Fact]
    public void Classes_with_their_own_times_share_one_wait_under_FCFS()
    {
        var result = Simulate(
            new Network(
                [new Station("q", Constant(2))],
                [
                    CustomerClass.Open("slow", Rate(0.2), "q"),
                    CustomerClass.Open("fast", Rate(0.4), "q") with
                    {
                        Service = At<Distribution>(("q", Mean(0.5))),
                    },
                ]
            )
        );
        result.Covers(1.25, Metric.WaitingTime, "q", "slow");
        result.Covers(1.25, Metric.WaitingTime, null, "fast");
        result.Covers(0.4, Metric.Utilization, "q", "slow");
    }

    [Fact]
    public void One_token_makes_a_line_one_server_with_the_summed_time()
    {
        var result = Simulate(Series(Rate(0.25), 1, new Station("a", Constant(1)), new Station("b", Mean(1))));
        result.Covers(1.25, Metric.WaitingTime);
        result.Covers(0.25 * 3.25, Metric.Population);
        result.Covers(0, Metric.WaitingTime, "a");
    }

    [Fact]
    public void Arrivals_that_find_no_token_can_be_lost_as_Erlangs_loss_formula_says()
    {
        var result = Simulate(
            new Network(
                [Station.Delay("d", new Uniform(0, 2))],
                [CustomerClass.Open("jobs", Rate(2), "d")],
                2,
                WhenFull.Drop
            )
        );
        result.Covers(0.4, Metric.LossProbability);
        result.Covers(1.2, Metric.Throughput);
    }

    [Fact]
    public void A_full_station_can_drop_those_who_come_from_another()
    {
        var result = Simulate(
            Series(0.5, new Station("a", Rate(1)), new Station("b", Rate(1)) { Capacity = 1, WhenFull = WhenFull.Drop })
        );
        result.Covers(1.0 / 3, Metric.LossProbability, "b");
        result.Covers(1.0 / 3, Metric.LossProbability);
        result.Covers(1.0 / 3, Metric.Throughput);
        result.Covers(0, Metric.Blocked, "a");
    }

    [Theory]
    [InlineData(Discipline.Fcfs)]
    [InlineData(Discipline.Ps)]
    [InlineData(Discipline.PriorityPreemptive)]
    public void Blocking_in_a_cycle_acts_as_one_more_place(Discipline discipline)
    {
        // With equal rates, 0, 1, 2 and 2 plus a blocked customer at b are equally likely.
        var result = Simulate(
            Cycle(6, new Station("a", Rate(1)) { Discipline = discipline }, new Station("b", Rate(1)) { Capacity = 2 })
        );
        result.Covers(0.75, Metric.Throughput);
        result.Covers(0.25, Metric.Blocked, "a");
        result.Covers(0.75, Metric.Utilization, "a");
        result.Covers(1.25, Metric.Population, "b");
    }

    [Fact]
    public void A_merge_with_blocking_agrees_with_the_exact_column_of_Lee_and_Pollocks_table_4()
    {
        var result = Simulate(BlockingTables.Network(4));
        foreach (var (station, full) in new[] { ("1", 0.7846), ("2", 0.2949), ("3", 0.3877) })
            result.Covers(full, Metric.Probability, station, state: 1);
    }

    [Fact]
    public void Littles_law_holds_everywhere_in_a_network_with_no_formula()
    {
        var network = new Network(
            [
                new Station("a", Lognormal.WithMeanScv(0.8, 1))
                {
                    Servers = 2,
                    Discipline = Discipline.PriorityPreemptive,
                },
                new Station("b", new Uniform(0, 1)) { Capacity = 2 },
                new Station("c", Constant(0.4)) { Speed = [1, 2], Discipline = Discipline.Ps },
            ],
            [
                CustomerClass.Open("open", Gamma.WithMeanScv(2, 2), "a", "b", "c") with
                {
                    Priority = 1,
                },
                CustomerClass.Closed("closed", 3, "c", "a", "b"),
            ],
            populationLimit: 4
        );
        var result = Simulate(network);
        foreach (string? station in new[] { "a", "b", "c", null })
        {
            foreach (string? name in new[] { "open", "closed", null })
                Close(
                    result[Metric.Population, station, name],
                    result[Metric.Throughput, station, name] * result[Metric.ResponseTime, station, name],
                    1e-3
                );
        }
    }

    [Fact]
    public void Ten_thousand_customers_outgrow_the_first_calendar_without_harm()
    {
        var network = Cycle(10_000, Station.Delay("think", Mean(20_000)), new Station("q", Rate(1)));
        Simulate(network, 3_000_000)
            .Covers(ProductForm.Solve(network)[Metric.WaitingTime, "q"], Metric.WaitingTime, "q");
    }

    [Fact]
    public void A_run_past_the_last_date_of_the_clock_stays_right()
    {
        // At 2^46 ticks between arrivals the clock is wound back every 16,384 of them.
        var result = Simulate(
            Series(1, new Station("q", Mean(0.5)) { Discipline = Discipline.Ps }, Station.Delay("brief", Mean(1e-8))),
            3_000_000
        );
        result.Covers(1, Metric.Population, "q");
        result.Covers(1, Metric.Throughput);
    }
}
