using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The simulator against the closed forms for one queue.</summary>
public class SingleStationTests
{
    [Theory]
    [InlineData(1, 0.6)]
    [InlineData(3, 2.1)]
    [InlineData(10, 7.5)]
    public void Several_servers_follow_Erlangs_delay_formula(int servers, double load)
    {
        double[] states = BirthAndDeath(load, present => Math.Min(present, servers), 400);
        double wait = states.Skip(servers).Sum() / (servers - load);
        var result = Simulate(Series(load, new Station("q", Rate(1)) { Servers = servers }), 2_000_000);

        foreach (string? station in new[] { "q", null })
        {
            result.Covers(load, Metric.Throughput, station);
            result.Covers(wait, Metric.WaitingTime, station);
            result.Covers(wait + 1, Metric.ResponseTime, station, "jobs");
            result.Covers(load * (wait + 1), Metric.Population, station);
            result.Covers(0, Metric.LossProbability, station);
        }

        result.Covers(load / servers, Metric.Utilization, "q");
        result.Covers(0, Metric.Blocked, "q");
        result.Covers(1, Metric.Availability, "q");
        result.Covers(states[servers], Metric.Probability, "q", state: servers);

        // Burke's theorem: the departures are Poisson too.
        result.Covers(1 / (load * load), Metric.InterdepartureVariance);
    }

    [Fact]
    public void A_wait_too_rare_to_be_seen_is_not_reported_as_exactly_zero()
    {
        double wait = BirthAndDeath(5, present => Math.Min(present, 22), 100).Skip(22).Sum() / 17;
        var result = Simulate(Series(5, new Station("q", Rate(1)) { Servers = 22 }), 50_000);
        result.Covers(wait, Metric.WaitingTime, "q");
        result.Covers(wait, Metric.WaitingTime);
    }

    [Theory]
    [InlineData(0.7, 4)]
    [InlineData(2, 5)]
    public void A_finite_queue_has_truncated_geometric_states(double load, int capacity)
    {
        double[] states = BirthAndDeath(load, _ => 1, capacity);
        var result = Simulate(Series(load, new Station("q", Rate(1)) { Capacity = capacity }));

        foreach (var (state, probability) in states.Index())
            result.Covers(probability, Metric.Probability, "q", state: state);
        result.Covers(states[^1], Metric.LossProbability, "q");
        result.Covers(states[^1], Metric.LossProbability);
        result.Covers(load * (1 - states[^1]), Metric.Throughput);
        result.Covers(MeanOf(states) / (load * (1 - states[^1])), Metric.ResponseTime);
    }

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void The_wait_at_one_server_follows_Pollaczek_and_Khinchine(string name)
    {
        var (time, mean, variance) = Times.Of(name);
        double rate = 0.5 / mean;
        Simulate(Series(rate, new Station("q", time)))
            .Covers(rate * (variance + (mean * mean)), Metric.WaitingTime, "q");
    }

    [Fact]
    public void Erlang_arrivals_wait_as_the_root_of_their_transform_says()
    {
        // For two phases of rate 1 and service rate 1, σ = 1 / (2 - σ)² has the root (3 - √5) / 2.
        double sigma = (3 - Math.Sqrt(5)) / 2;
        var result = Simulate(Series(Gamma.Erlang(2, 2), null, new Station("q", Rate(1))));
        result.Covers(sigma / (1 - sigma), Metric.WaitingTime);
        result.Covers(0.5, Metric.InterarrivalScv, "q");
    }

    [Fact]
    public void Departures_from_a_constant_server_have_an_scv_of_one_less_the_squared_load()
    {
        var result = Simulate(Series(0.5, new Station("q", Constant(1.2)), Station.Delay("next", Constant(3))));
        result.Covers(1 - 0.36, Metric.InterarrivalScv, "next");
        result.Covers((1 - 0.36) * 4, Metric.InterdepartureVariance);
    }

    [Fact]
    public void A_delay_station_holds_a_Poisson_number_whatever_its_times()
    {
        var result = Simulate(Series(1.5, Station.Delay("d", new Uniform(0, 4))));
        result.Covers(3, Metric.Utilization, "d");
        result.Covers(0, Metric.WaitingTime, "d");
        result.Covers(4.5 * Math.Exp(-3), Metric.Probability, "d", state: 2);
    }

    [Theory]
    [InlineData(Discipline.Lcfs)]
    [InlineData(Discipline.Random)]
    [InlineData(Discipline.Priority)]
    [InlineData(Discipline.PriorityPreemptive)]
    public void An_order_that_is_blind_to_service_times_keeps_the_mean_wait(Discipline discipline) =>
        Simulate(Series(0.6, new Station("q", Gamma.Erlang(2, 1)) { Discipline = discipline }))
            .Covers(0.6 * 1.5 / 2 / 0.4, Metric.WaitingTime, "q");

    [Fact]
    public void Customers_buried_for_longer_than_the_run_still_count_in_the_wait()
    {
        // The first of 40 in the stack waits for about 2^40 services.
        double present = MeanOf(BirthAndDeath(2, _ => 1, 40));
        var open = Simulate(Series(2, new Station("q", Rate(1)) { Capacity = 40, Discipline = Discipline.Lcfs }));
        open.Covers(present - 1, Metric.WaitingTime, "q");
        open.Covers(present - 1, Metric.WaitingTime);
        open.Covers(present, Metric.ResponseTime);

        var closed = Simulate(
            Cycle(40, new Station("q", Rate(1)) { Discipline = Discipline.Lcfs }, new Station("fast", Rate(2)))
        );
        closed.Covers(present, Metric.ResponseTime, "q");
        closed.Covers(40 - 1.5, Metric.WaitingTime);
    }

    [Theory]
    [InlineData(Discipline.Lcfs, new[] { 3, 2, 1, 0 })]
    [InlineData(Discipline.Priority, new[] { 1, 3, 0, 2 })]
    public void A_line_gives_up_its_customers_in_the_order_of_its_discipline(Discipline discipline, int[] order) =>
        Assert.Equal(order, OrderOfFour(discipline, 1));

    [Fact]
    public void A_random_line_can_give_any_order() =>
        Assert.Equal(
            24,
            Enumerable
                .Range(0, 500)
                .Select(seed => string.Concat(OrderOfFour(Discipline.Random, seed)))
                .Distinct()
                .Count()
        );

    [Theory]
    [InlineData("deterministic", 1)]
    [InlineData("balanced", 1)]
    [InlineData("uniform", 3)]
    public void Processor_sharing_depends_on_the_mean_alone(string name, int servers)
    {
        double load = 0.6 * servers,
            present = MeanOf(BirthAndDeath(load, n => Math.Min(n, servers), 200));
        var result = Simulate(
            Series(load, new Station("q", Times.WithMean(name, 1)) { Servers = servers, Discipline = Discipline.Ps })
        );
        result.Covers(present, Metric.Population, "q");
        result.Covers((present / load) - 1, Metric.WaitingTime, "q");
        result.Covers((present / load) - 1, Metric.WaitingTime);
        result.Covers(0.6, Metric.Utilization, "q");
    }

    [Fact]
    public void Priorities_follow_Cobhams_formula()
    {
        var result = Simulate(TwoPriorities(Discipline.Priority));
        double residual = ((0.3 * 1) + (0.2 * 3)) / 2;
        result.Covers(residual / 0.7, Metric.WaitingTime, "q", "high");
        result.Covers(residual / 0.7 / 0.4, Metric.WaitingTime, "q", "low");
    }

    [Fact]
    public void An_interrupted_service_resumes_where_it_stopped()
    {
        var result = Simulate(TwoPriorities(Discipline.PriorityPreemptive));
        double low = (1.5 / 0.7) + (0.45 / 0.7 / 0.4);
        result.Covers(0.15 / 0.7, Metric.WaitingTime, "q", "high");
        result.Covers(low, Metric.ResponseTime, "q", "low");
        result.Covers(low - 1.5, Metric.WaitingTime, "q", "low");
        result.Covers(0.3, Metric.Utilization, "q", "low");
    }

    [Fact]
    public void A_preempting_class_has_several_servers_to_itself()
    {
        var result = Simulate(
            new Network(
                [new Station("q", Rate(1)) { Servers = 2, Discipline = Discipline.PriorityPreemptive }],
                [
                    CustomerClass.Open("high", Rate(1), "q") with
                    {
                        Priority = 1,
                    },
                    CustomerClass.Open("low", Rate(0.4), "q"),
                ]
            )
        );
        result.Covers(4.0 / 3, Metric.Population, "q", "high");
        result.Covers(1.4 / (1 - 0.49), Metric.Population, "q");
    }

    [Theory]
    [InlineData(Discipline.Fcfs, 1)]
    [InlineData(Discipline.Fcfs, 2)]
    [InlineData(Discipline.Ps, 1)]
    public void Speed_sets_the_death_rates(Discipline discipline, int servers)
    {
        double[] speed = [0.5, 1.5, 2.5];
        double[] states = BirthAndDeath(1.5, present => speed[Math.Min(present, 3) - 1], 200);
        var result = Simulate(
            Series(
                1.5,
                new Station("q", Rate(1))
                {
                    Speed = speed,
                    Servers = servers,
                    Discipline = discipline,
                }
            )
        );
        result.Covers(MeanOf(states), Metric.Population, "q");
        result.Covers(states[0], Metric.Probability, "q", state: 0);
        result.Covers(
            states.Index().Sum(state => Math.Min(state.Index, servers) * state.Item) / servers,
            Metric.Utilization,
            "q"
        );
    }

    [Fact]
    public void A_station_that_halts_below_three_is_a_plain_queue_on_top_of_two()
    {
        var result = Simulate(Series(0.5, new Station("q", Rate(1)) { HaltsBelow = 3 }));
        result.Covers(3, Metric.Population, "q");
        result.Covers(0.5, Metric.Availability, "q");
        result.Covers(0.5, Metric.Utilization, "q");
        result.Covers(5, Metric.WaitingTime, "q");
    }

    private static int[] OrderOfFour(Discipline discipline, int seed)
    {
        var line = WaitingLine.For(discipline, new RandomStream(seed, 0, 0));
        var all = new Customer[4];
        for (int customer = 0; customer < 4; customer++)
            line.Add(all, customer, rank: -(customer % 2));
        return [line.Take(all), line.Take(all), line.Take(all), line.Take(all)];
    }

    private static Network TwoPriorities(Discipline discipline) =>
        new(
            [new Station("q") { Discipline = discipline }],
            [
                CustomerClass.Open("low", Rate(0.2), "q") with
                {
                    Service = At<Distribution>(("q", new Uniform(0, 3))),
                },
                CustomerClass.Open("high", Rate(0.3), "q") with
                {
                    Service = At<Distribution>(("q", Constant(1))),
                    Priority = 2,
                },
            ]
        );

    private static double[] BirthAndDeath(double birth, Func<int, double> death, int most)
    {
        List<double> weights = [1];
        for (int present = 1; present <= most; present++)
            weights.Add(weights[^1] * birth / death(present));
        double total = weights.Sum();
        return [.. weights.Select(weight => weight / total)];
    }

    private static double MeanOf(double[] states) => states.Index().Sum(state => state.Index * state.Item);
}
