using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class SharedServiceTests
{
    public static TheoryData<Discipline> Disciplines => [.. Enum.GetValues<Discipline>()];

    [Theory]
    [InlineData(Discipline.LcfsPreemptive, Discipline.Fcfs)]
    [InlineData(Discipline.Sept, Discipline.Fcfs)]
    [InlineData(Discipline.Dps, Discipline.Ps)]
    [InlineData(Discipline.Gps, Discipline.Ps)]
    public void One_exponential_class_is_blind_to_the_order_with_halting_and_blocking(
        Discipline order,
        Discipline plain
    )
    {
        Network With(Discipline discipline) =>
            Cycle(
                6,
                new Station("q", Mean(1))
                {
                    Discipline = discipline,
                    Servers = 3,
                    HaltsBelow = 2,
                    Speed = [1, 1.5, 2],
                },
                new Station("next", Mean(0.6)) { Capacity = 2 }
            );
        Simulate(With(order), 300_000).CoversAllOf(MarkovChain.Solve(With(plain)));
    }

    [Theory]
    [InlineData(Discipline.Dps, 1, 6.0 / 9, 3.0 / 9)]
    [InlineData(Discipline.Gps, 1, 6.0 / 7, 1.0 / 7)]
    [InlineData(Discipline.Dps, 3, 1, 2)]
    [InlineData(Discipline.Gps, 2, 1, 1)]
    public void Shares_follow_the_weights_up_to_a_server_each(
        Discipline discipline,
        int servers,
        double one,
        double three
    )
    {
        var network = new Network(
            [new Station("q", Constant(1)) { Discipline = discipline, Servers = servers }],
            [Staying("one", 1, "q") with { Weight = 6 }, Staying("three", 3, "q")]
        );

        // Nothing is left to chance, so the replications are alike and only the length of one narrows the interval.
        var solution = Simulate(network, 1_000_000);
        solution.Covers(one, Metric.Throughput, "q", "one");
        solution.Covers(three, Metric.Throughput, "q", "three");
    }

    [Theory]
    [InlineData(Discipline.Srpt, 4 + 8 + 3)]
    [InlineData(Discipline.LcfsPreemptive, 7 + 6 + 3)]
    public void An_arrival_interrupts_the_right_one_of_two(Discipline discipline, double total)
    {
        // They come at 0, 1 and 2. Under srpt the second has the most left, and under lcfs the first is the earliest.
        var station = new Station("q", new ReplayedTrace([4, 6, 3])) { Discipline = discipline, Servers = 2 };
        var solution = Simulate(Series(new ReplayedTrace([20, 1, 1]), null, station), 50_000);
        Close(total / 3, solution[Metric.ResponseTime, "q"], 2e-3);
    }

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void A_suspended_service_resumes_where_it_stopped(Discipline discipline)
    {
        var run = new Run(discipline, customers: 1, servers: 1);
        run.Until(1).Suspend(0);
        run.Until(6).Resume(0);
        Assert.Equal([0, 1], new[] { run.DeparturesBy(8), run.DeparturesBy(9) });
    }

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void Services_outlast_a_shift_without_servers(Discipline discipline)
    {
        var run = new Run(discipline, customers: 2, servers: 2);
        run.Until(1).ChangeShift(0);
        run.Until(6).ChangeShift(2);
        Assert.Equal([0, 2], new[] { run.DeparturesBy(8), run.DeparturesBy(9) });
    }

    [Theory]
    [MemberData(nameof(Disciplines))]
    public void Customers_can_be_removed_from_wherever_they_are(Discipline discipline)
    {
        var run = new Run(discipline, customers: 3, servers: 1);
        foreach (int customer in new[] { 1, 0 })
        {
            run.Station.ChangePresent(-1, 0);
            run.Until(0).Remove(customer);
        }

        Assert.Equal([0, 1], new[] { run.DeparturesBy(3), run.DeparturesBy(4) });
    }

    private static CustomerClass Staying(string name, int population, string station) =>
        CustomerClass.Closed(name, population, station);

    /// <summary>Services of length 4, beside a clock that makes an event at each whole time.</summary>
    private sealed class Run
    {
        private readonly Plan plan;
        private readonly Replication replication;

        public Run(Discipline discipline, int customers, int servers)
        {
            var station = new Station("q", Constant(4))
            {
                Discipline = discipline,
                Servers = servers,
                Speed = [1, servers],
                WhenShiftEnds = WhenShiftEnds.Interrupt,
            };
            var network = new Network(
                [station, new Station("clock", Constant(1))],
                [Staying("jobs", customers, "q"), Staying("ticks", 1, "clock")]
            );
            plan = new Plan(network, new SimulationOptions());
            replication = new Replication(plan, 0, watchesForDeadlock: false);
        }

        public StationState Station => replication.Stations[0];

        public SharedService Until(double time)
        {
            while (replication.Calendar.NextEventAt <= time * plan.TicksPerUnit)
                replication.Calendar.Step();
            return (SharedService)Station.Shared!;
        }

        public long DeparturesBy(double time)
        {
            Until(time);
            return replication.Visits[0].Departures;
        }
    }
}
