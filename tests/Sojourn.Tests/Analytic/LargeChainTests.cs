using Sojourn.Analytic;

namespace Sojourn.Tests;

public class LargeChainTests
{
    private static readonly double[] Means = [1, 0.9, 0.8, 0.7, 0.6, 0.5];

    [Fact]
    public void AChainThatThreadsShareHasTheSameBytesOnOneAndMatchesTheProductForm()
    {
        // 24 customers at six stations have 118,755 states.
        Station[] stations = [.. Means.Select((mean, k) => new Station($"s{k}", Exponential.WithMean(mean)))];
        var cycle = new Network(stations, [CustomerClass.Closed("jobs", 24, [.. stations.Select(at => at.Name)])]);

        var alone = MarkovChain.Solve(cycle, new SolveOptions { Threads = 1 });
        var shared = MarkovChain.Solve(cycle, new SolveOptions { Threads = 4 });

        Assert.Equal(alone.Results, shared.Results);
        Assert.Equal(SolutionKind.Exact, shared.Kind);
        Assert.All(ProductForm.Solve(cycle).Results, exact =>
            Assert.Equal(exact.Value, shared.Find(exact.Measure)!.Value.Value, 1e-7 * exact.Value)
        );
    }

    [Theory]
    [InlineData(100)]
    [InlineData(70_000)]
    public void A_sweep_keeps_the_balance_of_a_ring_whether_or_not_its_rates_fit_beside_the_states(int distinctRates)
    {
        const int States = 70_000;
        double RateOut(int state) => 1 + (state % distinctRates);
        var builder = new GeneratorBuilder();
        for (int state = 0; state < States; state++)
        {
            builder.Add((state + 1) % States, RateOut(state));
            builder.EndState();
        }

        double[] weights = new double[States];
        weights[^1] = 1 / RateOut(States - 1);
        builder.Build().Sweep(weights);

        Assert.All(weights, (weight, state) => Assert.Equal(1, weight * RateOut(state), 1e-9));
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(20_000, 4)]
    [InlineData(40_000, 2)]
    [InlineData(60_000, 1)]
    public void PiecesThatAreSweptAtOnceAreNeverLinked(int jump, int lanes)
    {
        const int States = 128_000;
        var builder = new GeneratorBuilder();
        for (int state = 0; state < States; state++)
        {
            builder.Add(Math.Min(state + 1, States - 1), 1);
            builder.Add(Math.Max(state - jump, state % jump), 2);
            builder.EndState();
        }

        var chain = builder.Build();
        var steps = SweepOrder.Of(chain);

        Assert.All(steps, pieces => Assert.Equal(lanes, pieces.Length));
        var swept = steps.SelectMany(pieces => pieces).SelectMany(at => Enumerable.Range(at.Start, at.End - at.Start));
        Assert.True(swept.Order().SequenceEqual(Enumerable.Range(0, States)));
        foreach (var pieces in steps)
        {
            foreach (var piece in pieces)
            {
                bool IsInAnother(Transition from) => pieces.Any(other => other != piece && other.Contains(from.State));
                Assert.DoesNotContain(chain.Into(piece).ToArray(), IsInAnother);
            }
        }
    }
}
