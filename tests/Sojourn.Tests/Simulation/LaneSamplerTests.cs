using System.Runtime.Intrinsics;
using MathNet.Numerics.Statistics;
using Sojourn.Simulation;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>The draws of the recursion engine.</summary>
public class LaneSamplerTests
{
    private const int Draws = 80_000;

    private static readonly Distribution[] Times =
    [
        Mean(2),
        new Uniform(1, 3),
        Gamma.Erlang(4, 2),
        Gamma.WithMeanScv(2, 0.03),
        Gamma.WithMeanScv(2, 0.7),
        Gamma.WithMeanScv(2, 5),
        Lognormal.WithMeanScv(2, 3),
        Weibull.WithMeanScv(2, 3),
        new Pareto(2.5, 3),
        new Sum(Mean(1), new Uniform(0, 1)),
        Mixture.Hyperexponential([0.2, 0.3, 0.5], [9, 3, 1]),
        new Mixture([0.2, 0.3, 0.5], [Mean(5), Gamma.Erlang(2, 1), new Uniform(0, 1)]),
        new Triangular(0, 1, 4),
    ];

    [Fact]
    public void The_series_match_the_framework()
    {
        for (double x = -600; x < 600; x += 0.37)
        {
            Assert.Equal(1, LaneMath.Exp(Vector512.Create(x))[0] / Math.Exp(x), 2e-11);
            Assert.Equal(x, LaneMath.Log(Vector512.Create(Math.Exp(x)))[0], 2e-11);
            Assert.Equal(Math.Sin(x / 382), LaneMath.Sin(Vector512.Create(x / 382))[0], 2e-11);
        }
    }

    [Fact]
    public void Every_distribution_passes_the_test_of_Kolmogorov_and_Smirnov_against_the_scalar_draws()
    {
        foreach (var (index, time) in Times.Index())
        {
            var stream = new RandomStream(2, 0, (ulong)index);
            var scalar = Sampler.For(time);
            double[] expected = [.. Enumerable.Range(0, Draws).Select(_ => scalar.Draw(ref stream))];
            double[] drawn = InLanes(time, Draws);
            Array.Sort(expected);
            Array.Sort(drawn);
            double Gap(int rank) =>
                Math.Abs(SortedArrayStatistics.EmpiricalCDF(expected, drawn[rank]) - ((double)rank / Draws));
            double widest = Enumerable.Range(0, Draws / 20).Max(step => Gap(20 * step));

            // The critical value at a level of 1 in 10,000.
            Assert.True(widest < 2.23 * Math.Sqrt(2.0 / Draws), $"time {index} is {widest} away");
        }
    }

    private static double[] InLanes(Distribution time, int count)
    {
        var sampler = LaneSampler.For(time);
        var random = new LaneRandom(1, 0, 7);
        double[] drawn = new double[count];
        for (int first = 0; first < count; first += Lane.Count)
            sampler.Draw(random).CopyTo(drawn, first);
        return drawn;
    }
}
