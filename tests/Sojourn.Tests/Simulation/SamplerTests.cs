using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Sojourn.Simulation;

namespace Sojourn.Tests;

public class SamplerTests
{
    private const int Draws = 500_000;

    [Theory]
    [MemberData(nameof(Times.Names), MemberType = typeof(Times))]
    public void Draws_have_the_mean_and_variance_of_their_distribution(string name)
    {
        const double TicksPerUnit = 1 << 24;
        var (time, mean, variance) = Times.Of(name);
        var random = new RandomStream(1, 0, RandomStream.Key(name));
        long[] ticks = new long[Draws];
        Sampler.For(time).Fill(ticks, TicksPerUnit, ref random);

        AssertMean(mean, ticks.Select(tick => tick / TicksPerUnit));
        AssertMean(variance, ticks.Select(tick => Math.Pow((tick / TicksPerUnit) - mean, 2)));
        Assert.True(ticks.Min() >= 0);
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1e-7)]
    [InlineData(1)]
    [InlineData(50)]
    public void A_gamma_of_shape_one_twentieth_is_right_in_both_tails(double time)
    {
        var sampler = Sampler.For(Gamma.WithMeanScv(1, 20));
        var random = new RandomStream(1, 0, 0);

        // The series' first term is all of it this near to zero, where the library's function gives up.
        double below =
            time < 1e-6
                ? Math.Pow(time / 20, 0.05) / SpecialFunctions.Gamma(1.05)
                : SpecialFunctions.GammaLowerRegularized(0.05, time / 20);
        AssertMean(below, Enumerable.Range(0, Draws).Select(_ => sampler.Draw(ref random) < time ? 1.0 : 0));
    }

    [Theory]
    [InlineData(0.05, -3.8)]
    [InlineData(1, -1)]
    [InlineData(4, 0.1)]
    [InlineData(8.5, 3.8)]
    public void The_ziggurats_are_right_in_the_body_and_past_the_last_layer(double exponential, double normal)
    {
        var random = new RandomStream(1, 0, 0);
        AssertMean(
            Math.Exp(-exponential),
            Enumerable.Range(0, 4 * Draws).Select(_ => Ziggurat.Exponential(ref random) > exponential ? 1.0 : 0)
        );
        AssertMean(
            SpecialFunctions.Erfc(normal / Math.Sqrt(2)) / 2,
            Enumerable.Range(0, 4 * Draws).Select(_ => Ziggurat.Normal(ref random) > normal ? 1.0 : 0)
        );
    }

    [Fact]
    public void An_alias_table_draws_each_outcome_with_its_probability()
    {
        double[] probabilities = [0.5, 0.001, 0.2, 0, 0.299];
        var table = new AliasTable(probabilities);
        var random = new RandomStream(1, 0, 0);
        int[] drawn = [.. Enumerable.Range(0, Draws).Select(_ => table.Draw(ref random))];
        foreach (var (outcome, probability) in probabilities.Index())
            AssertMean(probability, drawn.Select(one => one == outcome ? 1.0 : 0));
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(0, 1, 0)]
    [InlineData(0, 0, 1)]
    public void Neighbouring_streams_are_uncorrelated(int seedStep, int replicationStep, int sourceStep)
    {
        static double First(int seed, int replication, int source) =>
            new RandomStream(seed, replication, (ulong)source).NextUniform() - 0.5;
        AssertMean(
            0,
            Enumerable
                .Range(0, 100_000)
                .Select(i => First(i, 3, 5) * First(i + seedStep, 3 + replicationStep, 5 + sourceStep))
        );
    }

    private static void AssertMean(double expected, IEnumerable<double> values)
    {
        var statistics = new RunningStatistics(values);
        Expect.Within(expected, statistics.Mean, 4 * statistics.StandardDeviation / Math.Sqrt(statistics.Count));
    }
}
