using CsCheck;
using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;
using static Sojourn.Tests.SeparableNets;

namespace Sojourn.Tests;

public class ClosedBoundsTests
{
    [Fact]
    public void Every_figure_is_on_its_side_of_the_exact_one_and_the_balanced_bounds_are_the_tighter()
    {
        var networks = Gen.Int[1, 5]
            .SelectMany(count =>
                Gen.Select(
                    Steady.Array[count],
                    Gen.Select(Gen.Int[1, 9], Demands(count)).Array[1, 3],
                    (stations, classes) => Build(stations, classes)
                )
            );
        Seeded.ForAll(networks, 1_000, network =>
        {
            Solution[] rising =
            [
                ClosedBounds.Solve(network, ClosedBound.AsymptoticLower),
                ClosedBounds.Solve(network, ClosedBound.BalancedJobLower),
                ProductForm.Solve(network),
                ClosedBounds.Solve(network, ClosedBound.BalancedJobUpper),
                ClosedBounds.Solve(network, ClosedBound.AsymptoticUpper),
            ];
            foreach (var measure in rising[0].Results.Select(result => result.Measure))
            {
                double[] values = [.. rising.Select(solution => solution.Find(measure)!.Value.Value)];
                Assert.True(
                    values.Zip(values.Skip(1)).All(pair => pair.First <= (pair.Second * (1 + 1e-11)) + 1e-12),
                    $"{measure}: {string.Join(", ", values)}"
                );
            }
        });
    }

    [Theory]
    [InlineData(ClosedBound.AsymptoticLower, 1.0 / 6)]
    [InlineData(ClosedBound.BalancedJobLower, 3.0 / 12)]
    [InlineData(ClosedBound.BalancedJobUpper, 3.0 / 10)]
    [InlineData(ClosedBound.AsymptoticUpper, 1.0 / 3)]
    public void One_class_at_single_servers_gets_the_textbook_bounds(ClosedBound bound, double throughput)
    {
        var solution = ClosedBounds.Solve(
            Cycle(3, new Station("a", Mean(1)), new Station("b", Mean(2)), new Station("c", Mean(3))),
            bound
        );
        Close(throughput, solution[Metric.Throughput]);
        Assert.Equal(SolutionKind.Bound, solution.Kind);
    }

    [Fact]
    public void Without_a_product_form_only_the_bounds_that_still_hold_are_given()
    {
        Network Loop(double scv) =>
            Cycle(2, Station.Delay("think", Mean(10)), new Station("q", Gamma.WithMeanScv(1, scv)));
        double exact = MaddahElTaha.Solve(Loop(20))[Metric.Throughput];
        Assert.True(exact < ClosedBounds.Solve(Loop(1), ClosedBound.BalancedJobLower)[Metric.Throughput]);
        Assert.Throws<NotApplicableException>(() => ClosedBounds.Solve(Loop(20), ClosedBound.BalancedJobLower));
        Assert.Null(ClosedBounds.Solve(Loop(20), ClosedBound.AsymptoticLower).Find(new Measure(Metric.Throughput)));
        Close(11, ClosedBounds.Solve(Loop(20), ClosedBound.AsymptoticLower)[Metric.ResponseTime]);
        Close(2.0 / 11, ClosedBounds.Solve(Loop(20), ClosedBound.AsymptoticUpper)[Metric.Throughput]);
    }
}
