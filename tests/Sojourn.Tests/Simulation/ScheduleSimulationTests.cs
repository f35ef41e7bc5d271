using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class ScheduleSimulationTests
{
    private static readonly SimulationOptions Short = Expect.Strict with { Completions = 100_000 };
    private static readonly Station Desk = new("desk", Mean(1)) { WhenShiftEnds = WhenShiftEnds.Interrupt };

    /// <summary>The values solve the forward equations of the birth-and-death process.</summary>
    [Fact]
    public void A_repeating_day_with_shifts_has_its_periodic_steady_state()
    {
        var day = Simulator.Run(Scheduled(Desk, repeats: true, 0, (8, 1, 2), (4, 5, 4), (12, 2, 3)), Expect.Strict);
        CoversPeriods(day, Metric.Population, 2.64958, 5.84996, 5.6021);
        CoversPeriods(day, Metric.FinalPopulation, 1.94476, 8.69495, 3.91949);
        day.Covers(52 / 68.0, new Measure(Metric.Utilization, "desk"));
        Assert.Empty(day.Warnings);
    }

    [Fact]
    public void A_backlog_is_worked_off_and_builds_again()
    {
        var day = Simulator.Run(Scheduled(Desk, repeats: false, 10, (5, 1, 2), (10, 2.5, 2)), Short);
        CoversPeriods(day, Metric.Population, 7.54989, 8.36938);
        CoversPeriods(day, Metric.FinalPopulation, 5.27532, 11.2523);
    }

    [Fact]
    public void With_ample_servers_the_population_follows_the_offered_load()
    {
        var network = Scheduled(Desk, repeats: false, 0, (1, 6, 99), (2, 0, 99), (0.5, 20, 99));
        var day = Simulator.Run(
            network,
            Short with
            {
                Completions = 150_000,
                Metrics = [MetricName.Parse("response_time_p90")],
            }
        );
        double first = 6 * (1 - Math.Exp(-1));
        double second = first * Math.Exp(-2);
        CoversPeriods(day, Metric.FinalPopulation, first, second, 20 + ((second - 20) * Math.Exp(-0.5)));
        day.Covers(1, At(Metric.ResponseTime, 3));
        day.Covers(Math.Log(10), At(Metric.ResponseTimePercentile, 3) with { Level = 90 });
        Assert.Equal(double.NaN, day.Find(At(Metric.ResponseTime, 2))!.Value.Value);
    }

    /// <summary>One who comes with a time t left until the opening stays for it with chance exp(-t).</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Those_who_wait_for_the_opening_are_booked_to_their_arrival(bool repeats)
    {
        var desk = Desk with { Patience = Mean(1), WhenShiftEnds = WhenShiftEnds.Finish };
        var network = Scheduled(desk, repeats, 0, (2, 3, 0), (5, 1, 99));
        var day = Simulator.Run(
            network,
            Short with
            {
                Completions = 200_000,
                Metrics = [MetricName.Parse("waiting_time_within_1")],
            }
        );
        double leaving = 1 - ((1 - Math.Exp(-2)) / 2);
        CoversPeriods(day, Metric.AbandonmentProbability, leaving, 0);
        CoversPeriods(day, Metric.WaitingTime, leaving, 0);
        day.Covers(leaving, new Measure(Metric.AbandonmentProbability) { Period = 1 });
        day.Covers((1 - Math.Exp(-1)) / 2, At(Metric.WaitingTimeWithin, 1) with { Level = 1 });
        Assert.Equal(double.NaN, day.Find(At(Metric.Utilization, 1))!.Value.Value);
    }

    [Theory]
    [InlineData(WhenShiftEnds.Finish, 4 / 3.0, 0)]
    [InlineData(WhenShiftEnds.Interrupt, 1, 1)]
    public void A_server_finishes_or_leaves_when_its_shift_ends(WhenShiftEnds rule, double utilization, double left)
    {
        var desk = new Station("desk", Constant(3)) { WhenShiftEnds = rule };
        var network = Scheduled(desk, repeats: false, 2, (1, 0, 2), (3, 0, 1), (1, 1, 1));
        var day = Simulator.Run(network, Short with { Completions = 2_000 });
        Expect.Close(utilization, day.Find(At(Metric.Utilization, 2))!.Value.Value, 1e-6);
        Assert.Equal(left, day.Find(At(Metric.FinalPopulation, 2))!.Value.Value);
    }

    [Theory]
    [InlineData(WhenShiftEnds.Finish, true)]
    [InlineData(WhenShiftEnds.Interrupt, false)]
    public void The_chain_gives_the_same_figures_with_patience_and_a_capacity(WhenShiftEnds rule, bool repeats)
    {
        var desk = Desk with { WhenShiftEnds = rule, Patience = Mean(2), Capacity = 6 };
        var network = Scheduled(desk, repeats, repeats ? 0 : 4, (2, 3, 4), (3, 2, 1), (1, 1, 0));
        var day = Simulator.Run(network, Short);
        Assert.All(MarkovChain.Solve(network).Results.Where(exact => exact.Measure.State is null), exact =>
        {
            var (_, value, halfWidth) = day.Find(exact.Measure)!.Value;
            bool agrees = value.Equals(exact.Value) || Math.Abs(value - exact.Value) <= halfWidth + 1e-6;
            Assert.True(agrees, $"{exact}: {value} ± {halfWidth}");
        });
    }

    [Fact]
    public void Periods_that_change_nothing_have_the_steady_state_of_any_mix_of_features()
    {
        int compared = 0;
        foreach (var steady in Enumerable.Range(14, 5).Select(FeatureMixes.Of).Append(BehaviourMixes.Of(33)))
            compared += CompareWithSteadyState(steady, completions: 50_000) ? 1 : 0;
        Assert.True(compared >= 2);
    }

    [Fact]
    public void A_near_empty_period_does_not_keep_the_run_going_and_threads_change_nothing()
    {
        var network = Scheduled(Desk, repeats: true, 0, (5, 1e-7, 1), (5, 1, 2));
        var options = new SimulationOptions { Precision = 0.1, Threads = 1 };
        var day = Simulator.Run(network, options);
        Assert.InRange(day.Run!.Completions, 1, 500_000);
        Assert.Equal(day.Results, Simulator.Run(network, options with { Threads = 3 }).Results);
    }

    [Fact]
    public void A_backlog_that_grows_from_cycle_to_cycle_is_unstable()
    {
        var desk = new Station("desk", new Uniform(0.9, 1.1)) { WhenShiftEnds = WhenShiftEnds.Finish };
        var network = Scheduled(desk, repeats: true, 0, (0.5, 1.4, 1), (1, 0.4, 0));
        var failure = Assert.Throws<NoAnswerException>(() => Simulator.Run(network, new() { Threads = 1 }));
        Assert.Contains("grows without end at station desk", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_customer_who_circles_in_no_time_is_named()
    {
        var full = new Station("b", Mean(1)) { Capacity = 1, WhenFull = WhenFull.Drop };
        var parts = Cycle(2, new Station("a", Constant(0)), full).Parts with { Schedule = new([new Period(1)]) };
        var failure = Assert.Throws<NoAnswerException>(() => Simulator.Run(new(parts), Short));
        Assert.Contains("a loop that takes no time", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Customers_who_never_leave_have_no_times()
    {
        var day = Simulator.Run(Scheduled(Desk, repeats: false, 0, (2, 1, 0)), Short with { Completions = 20_000 });
        day.Covers(2, At(Metric.FinalPopulation, 1));
        Assert.Equal(double.NaN, day[Metric.ResponseTime]);
        Assert.Contains("never leave", Assert.Single(day.Warnings), StringComparison.Ordinal);
    }

    /// <summary>False if the chain has no answer to compare with.</summary>
    internal static bool CompareWithSteadyState(Network steady, long completions)
    {
        Solution exact;
        try
        {
            exact = MarkovChain.Solve(steady, new SolveOptions { StateLimit = 2_000 });
        }
        catch (SojournException)
        {
            return false;
        }

        if (exact.Warnings.Count > 0)
            return false;
        var network = new Network(steady.Parts with { Schedule = new([new Period(2), new Period(3)]) });
        var values = exact.Results.ToDictionary(result => result.Measure, result => result.Value);
        Assert.All(Simulator.Run(network, Short with { Completions = completions }).Results, result =>
        {
            if (values.TryGetValue(result.Measure with { Period = null }, out double value) && double.IsFinite(value))
                Assert.True(Math.Abs(value - result.Value) <= (1.3 * result.HalfWidth) + 1e-4, $"{result}: {value}");
        });
        return true;
    }

    internal static Network Scheduled(
        Station desk,
        bool repeats,
        int initial,
        params (double Length, double Rate, int Servers)[] periods
    )
    {
        var parts = Series(1, desk).Parts;
        var jobs = parts.Classes[0];
        var schedule = periods.Select(period => new Period(period.Length)
        {
            Servers = Nets.At(("desk", period.Servers)),
            Rates = [new(jobs.Name, "desk", period.Rate)],
        });
        return new(
            parts with
            {
                Classes = [initial > 0 ? jobs with { Initial = Nets.At(("desk", initial)) } : jobs],
                Schedule = new([.. schedule]) { Repeat = repeats },
            }
        );
    }

    private static Measure At(Metric metric, int period) => new(metric, "desk") { Period = period };

    private static void CoversPeriods(Solution day, Metric metric, params double[] values)
    {
        foreach (var (index, value) in values.Index())
            day.Covers(value, At(metric, index + 1));
    }
}
