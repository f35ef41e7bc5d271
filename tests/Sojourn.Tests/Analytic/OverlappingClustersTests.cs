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
    public void One_station_is_solved_exactly()
    {
        var network = Series(1, new Station("q", Rate(1)) { Capacity = 2 });
        Close(1.0 / 3, OverlappingClusters.Solve(network)[Metric.LossProbability]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(80)]
    public void With_ample_room_it_is_Jacksons_solution(int? capacity)
    {
        Station WithRate(int rate) => new(BlockingTables.Name(rate), Rate(rate)) { Capacity = capacity };
        var solution = OverlappingClusters.Solve(Series(0.7, [.. Enumerable.Range(1, 5).Select(WithRate)]));
        for (int rate = 1; rate <= 5; rate++)
            Close(0.7 / (rate - 0.7), solution[Metric.Population, BlockingTables.Name(rate)], 1e-4);
    }

    /// <summary>
    /// Table 6 falls short of half: its unlimited first station is near saturation, which magnifies any error in the
    /// blocking.
    /// </summary>
    [Theory]
    [InlineData(6, 1)]
    [InlineData(7, 0.5)]
    [InlineData(8, 0.5)]
    public void On_eight_stations_it_errs_less_than_Lee_and_Pollock(int table, double share)
    {
        var network = BlockingTables.Network(table);
        var simulated = Simulate(network, 6_000_000);
        double Deviation(Result result) => Math.Abs(result.Value - simulated.Find(result.Measure)!.Value.Value);
        double[] Deviations(Solution solution) =>
            [.. solution.Results.Where(result => result.Measure.State <= 5).Select(Deviation)];
        double[] ours = Deviations(OverlappingClusters.Solve(network));
        double[] theirs = Deviations(LeePollock.Solve(network));
        Assert.InRange(ours.Average(), 0, share * theirs.Average());
        Assert.InRange(ours.Max(), 0, theirs.Max());
    }

    [Fact]
    public void On_random_networks_it_converges_to_flows_that_balance()
    {
        var random = new Random(100);
        for (int i = 0; i < 8; i++)
        {
            var network = RandomNetwork(random);
            var solution = OverlappingClusters.Solve(network);
            double FlowAlong(Move move) => move.Probability * solution[Metric.Throughput, move.From];
            foreach (string name in network.Stations.Select(station => station.Name))
            {
                double admitted = name == "1" ? 1 - solution[Metric.LossProbability] : 0;
                double passedOn = network.Classes[0].Routing.Where(move => move.To == name).Sum(FlowAlong);
                Close(admitted + passedOn, solution[Metric.Throughput, name]);

                double occupied = solution[Metric.Utilization, name] + solution[Metric.Blocked, name];
                Within(1 - solution[Metric.Probability, name, state: 0], occupied, 1e-10);
            }
        }
    }

    [Fact]
    public void A_station_that_blocking_overloads_is_named()
    {
        var network = Series(0.9, new Station("front", Rate(1)), new Station("back", Rate(1)) { Capacity = 1 });
        var failure = Assert.Throws<NoAnswerException>(() => OverlappingClusters.Solve(network));
        Assert.Contains("station front cannot keep up", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Huge_buffers_are_declined()
    {
        var huge = new Station("a", Rate(1)) { Capacity = 5000 };
        var network = Series(1, huge, huge with { Name = "b" });
        Assert.Throws<NotApplicableException>(() => OverlappingClusters.Solve(network));
    }

    [Fact]
    public void It_stops_when_cancelled()
    {
        var cancelled = new SolveOptions { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() =>
            OverlappingClusters.Solve(BlockingTables.Network(7), cancelled)
        );
    }

    /// <summary>Each station feeds the next, and perhaps one further on.</summary>
    private static Network RandomNetwork(Random random)
    {
        string[] names = [.. Enumerable.Range(1, random.Next(3, 12)).Select(BlockingTables.Name)];
        List<Move> routing = [];
        for (int from = 0; from < names.Length - 1; from++)
        {
            routing.Add(new Move(names[from], names[from + 1], 0.48));
            int other = random.Next(from + 1, names.Length);
            if (other != from + 1)
                routing.Add(new Move(names[from], names[other], 0.48));
        }

        List<Station> stations = [];
        foreach (string name in names)
            stations.Add(new Station(name, Rate(0.3 + random.NextDouble())) { Capacity = random.Next(1, 4) });
        return new Network(stations, [Routed("1", 1, [.. routing])]);
    }

    private static void SameProbabilities(Solution exact, Solution actual)
    {
        var probabilities = exact.Results.Where(result => result.Measure.IsProbability).ToArray();
        Assert.NotEmpty(probabilities);
        Assert.All(probabilities, result => Within(result.Value, actual.Find(result.Measure)!.Value.Value, 1e-5));
    }
}
