using Sojourn.Analytic;
using static Sojourn.Tests.Days;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class ScheduledChainTests
{
    private static readonly MetricName InTime = new(Metric.WaitingTimeWithin, 0.3);
    private static readonly SolveOptions WithLevels = new() { Metrics = [InTime, Metric.WaitingProbability] };
    private static readonly Station Interrupting = Desk with { WhenShiftEnds = WhenShiftEnds.Interrupt };
    private static readonly Station Impatient = Desk with { Patience = Mean(2), Capacity = 5, Balking = [0, 0, 0.2] };

    /// <summary>Those who come while the desk is closed wait for what is left of that time.</summary>
    [Fact]
    public void Percentiles_of_the_wait_for_an_opening_are_those_of_a_uniform_time()
    {
        var network = Days.Of(Days.Desk, repeats: false, 0, (2, 1, 0), (1, 2, 40), (1, 0, 40));
        var name = new MetricName(Metric.WaitingTimePercentile, 90);
        var day = MarkovChain.Solve(network, new() { Metrics = [name] });
        Expect.Close(1.8, day.In(1, name), 1e-7);
        Expect.Close(1.6, day.In(null, name), 1e-7);
        Assert.Equal([0, double.NaN], new[] { day.In(2, name), day.In(3, name) });
    }

    /// <summary>
    /// With ample servers until all leave, one who comes a time t before is interrupted with chance exp(-t).
    /// </summary>
    [Fact]
    public void One_who_starts_at_once_and_is_interrupted_has_waited()
    {
        var desk = Days.Desk with { WhenShiftEnds = WhenShiftEnds.Interrupt };
        var network = Days.Of(desk, repeats: false, 0, (2, 1, 40), (0.5, 0, 39), (1, 1, 0));
        var day = MarkovChain.Solve(network, new() { Metrics = [Metric.WaitingProbability] });
        Expect.Close(Math.Exp(-0.5) * (1 - Math.Exp(-2)) / 2, day.In(1, Metric.WaitingProbability));
    }

    [Fact]
    public void A_backlog_drains_and_grows_again()
    {
        var solution = Auto.Solve(Of(Interrupting, repeats: false, initial: 10, (5, 1, 2), (10, 2.5, 2)));
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        AssertPopulations(solution, [7.54989, 8.36938], [5.27532, 11.2523]);
    }

    [Fact]
    public void Shifts_with_an_overloaded_period_have_a_periodic_state()
    {
        var solution = Auto.Solve(Of(Interrupting, repeats: true, 0, (8, 1, 2), (4, 5, 4), (12, 2, 3)));
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        AssertPopulations(solution, [2.64958, 5.84996, 5.6021], [1.94476, 8.69495, 3.91949]);
    }

    [Fact]
    public void Periods_that_are_alike_give_the_steady_state()
    {
        var steady = Methods.Find("erlang-a")!.Solve(Series(2.5, Impatient with { Servers = 2 }), WithLevels);
        var solution = MarkovChain.Solve(Of(Impatient, repeats: true, 0, (0.2, 2.5, 2), (3, 2.5, 2)), WithLevels);
        foreach (var (measure, value, _) in solution.Results.Where(at => at.Measure.Metric != Metric.FinalPopulation))
            Assert.Equal(steady.Find(measure with { Period = null })!.Value.Value, value, 1e-8);
    }

    [Theory]
    [InlineData(WhenShiftEnds.Finish)]
    [InlineData(WhenShiftEnds.Interrupt)]
    public void Waits_feel_the_later_shifts(WhenShiftEnds rule)
    {
        (double, double, int)[] periods = [(0.6, 4, 3), (0.2, 2, 1), (0.4, 3, 0), (0.5, 1, 2), (0.4, 2, 0)];
        var solution = MarkovChain.Solve(Of(Impatient with { WhenShiftEnds = rule }, false, 4, periods), WithLevels);
        var listed = new ListedDay(periods, capacity: 5, givingUp: 0.5, balking: 0.2, rule == WhenShiftEnds.Interrupt);
        for (int period = 1; period <= periods.Length; period++)
        {
            var (population, abandoned, inTime) = listed.Of(period - 1, initial: 4, target: 0.3);
            Assert.Equal(population, solution.In(period, Metric.Population), 1e-4);
            Assert.Equal(abandoned, solution.In(period, Metric.AbandonmentProbability), 2e-5);
            if (rule == WhenShiftEnds.Finish)
                Assert.Equal(inTime, solution.In(period, InTime), 2e-5);
        }
    }

    /// <summary>The times come from following arrivals, and the population from the station's own states.</summary>
    [Theory]
    [InlineData(WhenShiftEnds.Finish, true)]
    [InlineData(WhenShiftEnds.Interrupt, true)]
    [InlineData(WhenShiftEnds.Interrupt, false)]
    public void Littles_law_holds_over_a_cycle(WhenShiftEnds rule, bool givesUp)
    {
        var desk = Desk with { WhenShiftEnds = rule, Patience = givesUp ? Mean(0.7) : null };
        var solution = MarkovChain.Solve(Of(desk, repeats: true, 0, (2, 6, 9), (1, 3, 2), (1, 1, 0), (1, 0, 4)));
        Assert.Equal(solution[Metric.Population], 16 / 5.0 * solution[Metric.ResponseTime, "desk"], 1e-7);
    }

    [Fact]
    public void Ten_thousand_periods_with_ample_servers_follow_the_closed_form()
    {
        var periods = Enumerable.Repeat((0.001, 2.0, 40), 10_000).ToArray();
        var solution = MarkovChain.Solve(Of(Desk, repeats: false, 0, periods));
        Assert.Equal(2 * (1 - Math.Exp(-10)), solution.In(10_000, Metric.FinalPopulation), 1e-9);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 6)]
    public void The_first_station_of_a_line_behaves_as_it_does_alone(bool repeats, int initial)
    {
        (double, double, int)[] periods = [(2, 3, 3), (1, 0, 0), (3, 0.5, 1)];
        var desk = Desk with { Patience = Mean(1.5) };
        var next = new Station("next", Gamma.Erlang(2, 0.3)) { Capacity = 2, WhenFull = WhenFull.Drop };
        var alone = MarkovChain.Solve(Of(desk, repeats, initial, periods));
        var line = Auto.Solve(Of([desk, next], repeats, initial, periods));
        Assert.Equal(SolutionKind.Exact, line.Kind);
        foreach (
            var metric in new[] { Metric.Population, Metric.FinalPopulation, Metric.Throughput, Metric.Utilization }
        )
            Assert.All<int?>([null, 1, 2, 3], period =>
                Assert.Equal(alone.In(period, metric), line.In(period, metric), 1e-7)
            );
    }

    [Fact]
    public void Classes_keep_their_own_rates_in_a_shared_line()
    {
        Period Hour(double early, double late) =>
            new(3) { Rates = [new("early", "desk", early), new("late", "desk", late)] };
        var parts = new NetworkParts
        {
            Stations = [Desk with { Capacity = 4 }],
            Classes = [CustomerClass.Open("early", Rate(1), "desk"), CustomerClass.Open("late", Rate(1), "desk")],
            Schedule = new([Hour(2, 0), Hour(0, 1)]) { Repeat = false },
        };
        var both = MarkovChain.Solve(new Network(parts));
        var merged = MarkovChain.Solve(Of(parts.Stations[0], repeats: false, 0, (3, 2, 1), (3, 1, 1)));
        Assert.Equal(0, both.Find(new Measure(Metric.Population, "desk", "late") { Period = 1 })!.Value.Value, 1e-12);
        Assert.Equal(merged.In(2, Metric.Population), both.In(2, Metric.Population), 1e-9);
    }

    [Fact]
    public void Shifts_that_interrupt_in_a_network_are_refused_by_name() =>
        Assert.Contains(
            "has shifts and when_shift_ends: interrupt",
            Methods
                .Find("markov-chain")!
                .WhyNot(Of([Interrupting, new("next", Mean(0.1))], true, 0, (1, 1, 2), (1, 1, 3))),
            StringComparison.Ordinal
        );

    private static void AssertPopulations(Solution solution, double[] means, double[] finals)
    {
        foreach (var (index, (mean, final)) in means.Zip(finals).Index())
        {
            Assert.Equal(mean, solution.In(index + 1, Metric.Population), 5e-6 * mean);
            Assert.Equal(final, solution.In(index + 1, Metric.FinalPopulation), 5e-6 * final);
        }
    }
}
