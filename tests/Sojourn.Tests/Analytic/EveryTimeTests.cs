using Sojourn.Analytic;
using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>Every kind of time is known to each place that tells the kinds apart.</summary>
public class EveryTimeTests
{
    private static readonly Type[] NotIndependent = [typeof(ReplayedTrace), typeof(MarkovArrivals), typeof(Saturated)];

    [Fact]
    public void Every_kind_of_time_has_an_example()
    {
        var kinds = typeof(Distribution).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Distribution)));
        Assert.Empty(kinds.Except(NotIndependent).Except(Times.All.Select(time => time.GetType())));
    }

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void Every_kernel_keeps_the_moments(string name)
    {
        var (time, mean, variance) = Times.Of(name);
        var (chances, excess) = new PoissonCounts(2, 30, farTails: false, default).During(time);
        Assert.Equal(1, chances.Sum(), 1e-11);
        Assert.Equal(2 * mean, chances.Select((chance, count) => chance * count).Sum() + excess, 1e-9);

        var whole = JobSizes.Of(time)!.Cut(1e6).At;
        Assert.Equal(mean, whole.First, 1e-9);
        Assert.Equal(variance + (mean * mean), whole.Second, 1e-8);

        var grid = new TimeGrid(mean / 10, 1e4);
        Assert.Equal(mean, grid.Moment(grid.Of(time)), 1e-6);
        Assert.InRange(TimePoints.Shortest(time), 0, mean);
        Assert.NotNull(new GridRounding(mean / 4, 16, default).Round(time));
        Assert.NotEmpty(PhaseFit.Ladder[0].Fit(time).Rates);
    }

    [Theory]
    [InlineData(1, 2, 6, 1.5, 0.95)]
    [InlineData(1, 2, 6, 4, 0.2)]
    [InlineData(0, 0, 2, 1, 0.25)]
    [InlineData(0, 2, 2, 1, 0.75)]
    public void A_triangle_is_cut_by_its_areas(double min, double mode, double max, double cut, double beyond)
    {
        var time = new Triangular(min, mode, max);
        Assert.Equal(beyond, SmoothTime.Of(time).At(cut).Beyond, 1e-14);
        Assert.Equal(time.Mean, SmoothTime.Of(time).At(max).First, 1e-14);
        Assert.Equal(cut, time.Exceeded(beyond), 1e-14);
    }

    [Fact]
    public void Phases_with_rates_far_apart_keep_their_digits()
    {
        var transient = new PhaseTransient(
            new PhaseTypeDistribution(
                [0.5, 0.5],
                [
                    [-1e12, 0],
                    [0, -1],
                ]
            )
        );
        Assert.Equal(1, transient.Beyond(100) / (0.5 * Math.Exp(-100)), 1e-11);
    }

    [Fact]
    public void A_long_row_of_phases_counts_as_an_Erlang_time_does()
    {
        var phases = Enumerable.Range(0, 30);
        var row = new PhaseTypeDistribution(
            phases.Select(phase => phase == 0 ? 1.0 : 0),
            phases.Select(from =>
                phases.Select(to =>
                    to == from ? -30.0
                    : to == from + 1 ? 30
                    : 0
                )
            )
        );
        var counts = new PoissonCounts(3, 60, farTails: true, default);
        foreach (var (right, found) in counts.During(Gamma.Erlang(30, 1)).Chances.Zip(counts.During(row).Chances))
            Assert.Equal(1, found / right, 1e-9);
    }

    [Fact]
    public void The_chain_is_exact_for_phases_in_aCycle()
    {
        const string Model = """
            stations:
              s:
                service: { type: phase_type, start: [1, 0, 0], generator: [[-1, 1, 0], [1, -2, 0], [0, 0, 0]] }
            classes: { c: { arrivals: { s: { type: exponential, rate: 0.2 } } } }
            """;
        var solution = MarkovChain.Method.Solve(ModelFile.Parse(Model));
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Assert.Equal(0.2 * 16 / (2 * 0.4), solution[Metric.WaitingTime, "s"], 1e-8);
    }
}
