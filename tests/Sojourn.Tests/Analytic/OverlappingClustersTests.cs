using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class OverlappingClustersTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(5)]
    public void A_network_that_fits_in_one_cluster_is_solved_exactly(int table) =>
        SameProbabilities(
            MarkovChain.Solve(BlockingTables.Network(table)),
            OverlappingClusters.Solve(BlockingTables.Network(table))
        );

    [Fact]
    public void One_station_is_solved_exactly() =>
        Close(
            1.0 / 3,
            OverlappingClusters.Solve(Series(1, new Station("q", Rate(1)) { Capacity = 2 }))[Metric.LossProbability]
        );

    [Theory]
    [InlineData(null)]
    [InlineData(80)]
    public void With_ample_room_it_is_Jacksons_solution(int? capacity)
    {
        var solution = OverlappingClusters.Solve(
            Series(
                0.7,
                [
                    .. Enumerable
                        .Range(1, 5)
                        .Select(rate => new Station(BlockingTables.Name(rate), Rate(rate)) { Capacity = capacity }),
                ]
            )
        );
        for (int rate = 1; rate <= 5; rate++)
            Close(0.7 / (rate - 0.7), solution[Metric.Population, BlockingTables.Name(rate)], 1e-4);
    }

    /// <summary>Table 6 falls short of half: its unlimited first station is near saturation, which magnifies any error in the blocking.</summary>
    [Theory]
    [InlineData(6, 1)]
    [InlineData(7, 0.5)]
    [InlineData(8, 0.5)]
    public void On_eight_stations_it_errs_less_than_Lee_and_Pollock(int table, double share)
    {
        var network = BlockingTables.Network(table);
        var simulated = Simulate(network, 6_000_000);
        double[] Deviations(Solution solution) =>
            [
                .. solution
                    .Results.Where(result => result.Measure.State <= 5)
                    .Select(result => Math.Abs(result.Value - simulated.Find(result.Measure)!.Value.Value)),
            ];
        double[] ours = Deviations(OverlappingClusters.Solve(network)),
            theirs = Deviations(LeePollock.Solve(network));
        Assert.InRange(ours.Average(), 0, share * theirs.Average());
        Assert.InRange(ours.Max(), 0, theirs.Max());
    }

    [Fact]
    public void On_random_networks_it_converges_to_flows_that_balance()
    {
        var random = new Random(100);
        for (int i = 0; i < 8; i++)
        {
            string[] names = [.. Enumerable.Range(1, random.Next(3, 12)).Select(BlockingTables.Name)];
            Move[] routing =
            [
                .. names
                    .SkipLast(1)
                    .SelectMany(
                        (from, index) =>
                            new[] { index + 1, random.Next(index + 1, names.Length) }
                                .Distinct()
                                .Select(to => new Move(from, names[to], 0.48))
                    ),
            ];
            var solution = OverlappingClusters.Solve(
                new Network(
                    names.Select(name => new Station(name, Rate(0.3 + random.NextDouble()))
                    {
                        Capacity = random.Next(1, 4),
                    }),
                    [Routed("1", 1, routing)]
                )
            );
            foreach (string name in names)
            {
                double inflow =
                    name == "1"
                        ? 1 - solution[Metric.LossProbability]
                        : routing
                            .Where(move => move.To == name)
                            .Sum(move => move.Probability * solution[Metric.Throughput, move.From]);
                Close(inflow, solution[Metric.Throughput, name]);
                Within(
                    1 - solution[Metric.Probability, name, state: 0],
                    solution[Metric.Utilization, name] + solution[Metric.Blocked, name],
                    1e-10
                );
            }
        }
    }

    [Fact]
    public void A_station_that_blocking_overloads_is_named()
    {
        var failure = Assert.Throws<NoAnswerException>(() =>
            OverlappingClusters.Solve(
                Series(0.9, new Station("front", Rate(1)), new Station("back", Rate(1)) { Capacity = 1 })
            )
        );
        Assert.Contains("station front cannot keep up", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Huge_buffers_are_declined() =>
        Assert.Throws<NotApplicableException>(() =>
            OverlappingClusters.Solve(
                Series(1, new Station("a", Rate(1)) { Capacity = 5000 }, new Station("b", Rate(1)) { Capacity = 5000 })
            )
        );

    [Fact]
    public void It_stops_when_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            OverlappingClusters.Method.Solve(
                BlockingTables.Network(7),
                new() { Cancellation = new CancellationToken(canceled: true) }
            )
        );

    private static void SameProbabilities(Solution exact, Solution actual)
    {
        var probabilities = exact.Results.Where(result => result.Measure.IsProbability).ToArray();
        Assert.NotEmpty(probabilities);
        Assert.All(probabilities, result => Within(result.Value, actual.Find(result.Measure)!.Value.Value, 1e-5));
    }
}
