using Sojourn.Analytic;
using Sojourn.Simulation;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Seeds, units, stopping rules and the honesty of the intervals.</summary>
public class SimulationControlTests
{
    private static readonly Network Plain = Series(0.5, new Station("q", Rate(1)));

    [Fact]
    public void The_same_seed_gives_the_same_result_on_one_thread_and_on_two()
    {
        Solution Run(int threads, long seed) =>
            Simulator.Run(
                Varied(1),
                new()
                {
                    Threads = threads,
                    Seed = seed,
                    Precision = 0.05,
                }
            );
        var (one, two) = (Run(1, 7), Run(2, 7));
        Assert.Equal(one.Results, two.Results);
        Assert.Equal(one.Run, two.Run);
        Assert.NotEqual(one[Metric.WaitingTime], Run(2, 8)[Metric.WaitingTime]);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    [InlineData(3600)]
    [InlineData(1e9)]
    public void The_unit_of_time_changes_nothing(double unit)
    {
        static int PowerOfTime(Metric metric) =>
            metric switch
            {
                Metric.Throughput => -1,
                Metric.WaitingTime or Metric.ResponseTime => 1,
                Metric.InterdepartureVariance => 2,
                _ => 0,
            };
        var scaled = Simulate(Varied(unit), 100_000);
        var converted = scaled.Results.Select(result =>
            result with
            {
                Value = result.Value / Math.Pow(unit, PowerOfTime(result.Measure.Metric)),
            }
        );
        SameFigures(Simulate(Varied(1), 100_000), new Solution("", SolutionKind.Simulation, [.. converted]), 1e-6);
    }

    [Fact]
    public void Constant_times_that_add_up_end_at_the_same_instant()
    {
        // The one token comes back exactly as the next customer arrives.
        var network = new Network(
            [new Station("a", Constant(0.1)), new Station("b", Constant(0.2))],
            [CustomerClass.Open("jobs", Constant(0.3), "a", "b")],
            1,
            WhenFull.Drop
        );
        Assert.Equal(0, Simulate(network, 10_000)[Metric.LossProbability]);
    }

    [Fact]
    public void A_network_with_nothing_random_reaches_any_precision()
    {
        var result = Simulator.Run(
            Cycle(3, new Station("a", Constant(1)), new Station("b", Constant(0.4))),
            new() { Budget = 5_000_000 }
        );
        Assert.Empty(result.Warnings);
        result.Covers(1.6, Metric.WaitingTime, "a");
    }

    [Fact]
    public void The_run_goes_on_until_the_precision_is_reached()
    {
        var result = Simulator.Run(Plain, new() { Precision = 0.005, Threads = 1 });
        Assert.Empty(result.Warnings);
        foreach (var metric in new[] { Metric.Throughput, Metric.Population, Metric.WaitingTime, Metric.ResponseTime })
            Assert.InRange(result.Find(new Measure(metric))!.Value.HalfWidth!.Value, 0, 0.005 * result[metric]);
    }

    [Fact]
    public void A_budget_that_ends_first_names_the_figures_that_fell_short()
    {
        var result = Simulator.Run(Plain, new() { Precision = 0.0001, Budget = 200_000 });
        Assert.InRange(result.Run!.Completions, 100_000, 200_000);
        Assert.Contains("waiting_time at q", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1_000)]
    [InlineData(123_457)]
    public void A_fixed_number_of_completions_is_spent_exactly(long completions) =>
        Assert.Equal(completions, Simulate(Plain, completions).Run!.Completions);

    [Fact]
    public void A_figure_asked_for_alone_has_the_value_that_it_has_among_all()
    {
        var network = Series(
            0.5,
            new Station("a", Rate(1)) { HaltsBelow = 1 },
            new Station("b", Rate(1)) { Capacity = 2 }
        );
        var options = Strict with { Completions = 5_000, ControlVariates = false };
        foreach (
            var (measure, value, _) in Simulator
                .Run(network, options)
                .Results.Where(result => !(result.Measure.State > 2) && result.Measure.Class is null)
        )
        {
            var alone = Assert.Single(Simulator.Run(network, options with { Measures = [measure] }).Results);
            Assert.True(Math.Abs(value - alone.Value) < 1e-9, $"{measure}: {value} among all, {alone.Value} alone");
        }
    }

    [Fact]
    public void The_service_times_drawn_and_their_bearing_on_the_next_arrival_can_be_measured()
    {
        // One customer's gap is its service plus its delay, so the correlation is the root of the service's share of
        // the variance.
        Measure[] measures =
        [
            new(Metric.ServiceTime, "q"),
            new(Metric.ServiceScv, "q"),
            new(Metric.ServiceArrivalCorrelation, "q"),
        ];
        var result = Simulator.Run(
            Cycle(1, new Station("q", Gamma.WithMeanScv(1.5, 4)), Station.Delay("d", Mean(4))),
            Strict with
            {
                Measures = measures,
            }
        );
        result.Covers(1.5, Metric.ServiceTime, "q");
        result.Covers(4, Metric.ServiceScv, "q");
        result.Covers(0.6, Metric.ServiceArrivalCorrelation, "q");
    }

    [Fact]
    public void One_run_of_a_fixed_duration_replays_an_older_study()
    {
        var result = Simulator.Run(Plain, Strict with { Completions = null, Duration = 1e6, WarmUp = 1_000 });
        Assert.Equal(1, result.Run!.Replications);
        Close(500_000, result.Run.Completions, 0.006);
        result.Covers(1, Metric.WaitingTime);
    }

    [Theory]
    [InlineData("queue")]
    [InlineData("shop")]
    public void Intervals_at_95_percent_cover_about_that_often(string model)
    {
        var (network, measure) =
            model == "queue"
                ? (Plain, new Measure(Metric.WaitingTime))
                : (MaddahElTaha.Shop(2, 2, 0.4, Gamma.WithMeanScv(1, 4)), new Measure(Metric.WaitingTime, "repair"));
        double exact = model == "queue" ? 1 : MaddahElTaha.Solve(network).Find(measure)!.Value.Value;
        int covered = Enumerable
            .Range(1, 200)
            .Select(seed =>
                Simulator
                    .Run(
                        network,
                        new()
                        {
                            Seed = seed,
                            Precision = 0.05,
                            Measures = [measure],
                            Threads = 1,
                        }
                    )
                    .Results[0]
            )
            .Count(result => Math.Abs(result.Value - exact) <= result.HalfWidth);

        // Three standard deviations of the count either side of 190.
        Assert.InRange(covered, 181, 199);
    }

    [Fact]
    public void An_interval_is_Students_for_symmetric_runs_and_wider_for_skewed_ones()
    {
        static double HalfWidth(params double[] runs) =>
            new Estimator([.. runs.Select(run => new[] { run, 1 })], runs.Length, 0.95, 1_000, null)
                .Estimate(new Statistic(new(Metric.WaitingTime), SumFunction.Ratio(0, 1)))
                .HalfWidth!.Value;

        // Both sets have a standard error of 1; the second's mean has a skewness of 1/√3.
        const double Student = 3.182446305;
        Close(Student, HalfWidth(5 - Math.Sqrt(3), 5 - Math.Sqrt(3), 5 + Math.Sqrt(3), 5 + Math.Sqrt(3)), 1e-7);
        Close(Student + (((2 * Student * Student) + 1) / 6 / Math.Sqrt(3)), HalfWidth(4, 4, 4, 8), 1e-7);
    }

    [Fact]
    public void The_warm_up_rule_cuts_a_transient_and_leaves_a_steady_series()
    {
        double[] steady = [.. Enumerable.Range(0, 32).Select(i => 10.0 + (i % 2))];
        Assert.Equal(0, WarmUp.MserCut(steady));
        Assert.Equal(3, WarmUp.MserCut([0, 3, 6, .. steady]));
    }

    private static Network Varied(double unit) =>
        new(
            [
                new Station("a", Gamma.WithMeanScv(0.5 * unit, 3)) { Discipline = Discipline.Random },
                new Station("b", Constant(0.3 * unit)) { Capacity = 2 },
                new Station("c", Lognormal.WithMeanScv(0.4 * unit, 1)) { Discipline = Discipline.Ps },
            ],
            [
                Routed("a", 0.6 / unit, new("a", "b", 0.7), new("b", "c", 1), new("c", "a", 0.2)),
                CustomerClass.Closed("closed", 2, "c", "b"),
            ]
        );
}
