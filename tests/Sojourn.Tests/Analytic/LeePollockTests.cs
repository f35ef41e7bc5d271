using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class LeePollockTests
{
    /// <summary>The columns headed New: the probabilities of each station in turn.</summary>
    private static readonly Dictionary<int, double[][]> Printed = new()
    {
        [3] =
        [
            [0.1048, 0.0938, 0.0840, 0.0752, 0.0673, 0.0603],
            [0.6161, 0.2399, 0.0934, 0.0506],
            [0.4560, 0.2679, 0.2761],
        ],
        [4] =
        [
            [0.2092, 0.7909],
            [0.6968, 0.3032],
            [0.6235, 0.3765],
        ],
        [5] =
        [
            [0.0207, 0.1325, 0.8467],
            [0.5931, 0.2530, 0.1539],
            [0.6253, 0.2426, 0.1321],
            [0.2976, 0.2410, 0.4615],
        ],
        [6] =
        [
            [0.092, 0.083, 0.076, 0.069, 0.062, 0.057],
            [0.597, 0.252, 0.151],
            [0.599, 0.251, 0.150],
            [0.560, 0.255, 0.186],
            [0.420, 0.277, 0.303],
            [0.484, 0.266, 0.249],
            [0.414, 0.263, 0.323],
            [0.200, 0.199, 0.601],
        ],
        [7] =
        [
            [0.299, 0.332, 0.369],
            [0.590, 0.254, 0.156],
            [0.570, 0.259, 0.171],
            [0.560, 0.255, 0.185],
            [0.548, 0.264, 0.188],
            [0.749, 0.190, 0.062],
            [0.533, 0.259, 0.208],
            [0.459, 0.262, 0.279],
        ],
        [8] =
        [
            [0.258, 0.253, 0.247, 0.242],
            [0.526, 0.257, 0.126, 0.092],
            [0.505, 0.259, 0.133, 0.103],
            [0.503, 0.256, 0.130, 0.112],
            [0.478, 0.260, 0.142, 0.119],
            [0.704, 0.209, 0.062, 0.025],
            [0.451, 0.256, 0.145, 0.149],
            [0.350, 0.241, 0.166, 0.244],
        ],
    };

    public static TheoryData<int> Tables => [.. Printed.Keys];

    [Theory]
    [InlineData("lee-pollock")]
    [InlineData("lee-pollock-1")]
    public void Table_1_recomputes(string method)
    {
        double[] printed = [0.56301, 0.55020, 0.54094, 0.53404, 0.52876, 0.52462, 0.52133, 0.51866, 0.51646, 0.51464];
        foreach (var (row, full) in printed.Index())
        {
            var solution = Solve(method, BlockingTables.Triangle(1.1 + (0.1 * row), 1.2 + (0.2 * row)));
            WithinLastDigit(full, solution[Metric.Probability, "1", state: 1], 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void Tables_3_to_8_recompute_by_both_algorithms(int table)
    {
        var solution = LeePollock.Solve(BlockingTables.Network(table));
        double digit = table <= 5 ? 1e-4 : 1e-3;
        foreach (var (index, states) in Printed[table].Index())
        {
            string station = BlockingTables.Name(index + 1);
            foreach (var (state, probability) in states.Index())
                WithinLastDigit(probability, solution[Metric.Probability, station, state: state], digit);
        }

        SameFigures(solution, Solve("lee-pollock-1", BlockingTables.Network(table)), 1e-8);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    public void The_order_in_which_stations_and_routes_are_listed_changes_nothing(int table)
    {
        var network = BlockingTables.Network(table);
        var reversed = new Network(
            network.Stations.Reverse(),
            [network.Classes[0] with { Routing = [.. network.Classes[0].Routing.Reverse()] }]
        );
        SameFigures(LeePollock.Solve(network), LeePollock.Solve(reversed), 1e-8);
    }

    [Fact]
    public void An_unlimited_first_station_has_a_geometric_tail_and_loses_nobody()
    {
        var solution = LeePollock.Solve(BlockingTables.Network(3));
        double load = 1 - solution[Metric.Probability, "1", state: 0];
        Close((1 - load) * Math.Pow(load, 100), solution[Metric.Probability, "1", state: 100]);
        Close(load / (1 - load), solution[Metric.Population, "1"]);
        Close(0.8, solution[Metric.Throughput]);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(200)]
    public void With_ample_room_and_arrivals_everywhere_it_is_Jacksons_solution(int? capacity)
    {
        var solution = LeePollock.Solve(TwoEntrances(capacity));
        Close(0.4 / 0.6, solution[Metric.Population, "a"]);
        Close(0.3 / 0.7, solution[Metric.Population, "b"]);
        Close(0.7 / 0.3, solution[Metric.Population, "merge"]);
    }

    [Fact]
    public void With_arrivals_everywhere_it_is_as_near_to_simulation_as_on_the_papers_tables()
    {
        var simulated = Simulate(TwoEntrances(2));
        var solution = LeePollock.Solve(TwoEntrances(2));
        Result[] probabilities = [.. solution.Results.Where(result => result.Measure.IsProbability)];
        Assert.NotEmpty(probabilities);
        Assert.All(probabilities, result => Within(simulated.Find(result.Measure)!.Value.Value, result.Value, 0.04));
    }

    [Fact]
    public void One_station_is_solved_exactly() =>
        Close(1.0 / 3, LeePollock.Solve(Series(1, new Station("q", Rate(1)) { Capacity = 2 }))[Metric.LossProbability]);

    [Fact]
    public void A_first_station_that_blocking_overloads_gets_no_answer()
    {
        var failure = Assert.Throws<NoAnswerException>(() =>
            LeePollock.Solve(Series(0.9, new Station("front", Rate(1)), new Station("back", Rate(1)) { Capacity = 1 }))
        );
        Assert.Contains("station front", failure.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void It_converges_on_random_finite_networks_to_figures_that_fit_together()
    {
        var random = new Random(1);
        for (int i = 0; i < 500; i++)
        {
            var network = RandomNetwork(random);
            var solution = LeePollock.Solve(network);

            // The time that a station is not empty comes from its chain; the time serving or blocked, from the flows.
            foreach (var station in network.Stations.Where((_, index) => network.IsVisited(index)))
            {
                double occupied = solution[Metric.Utilization, station.Name] + solution[Metric.Blocked, station.Name];
                Within(1 - solution[Metric.Probability, station.Name, state: 0], occupied, 1e-7);
            }
        }
    }

    [Fact]
    public void It_stops_when_cancelled()
    {
        var cancelled = new SolveOptions { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => LeePollock.Solve(BlockingTables.Network(7), cancelled));
    }

    private static Network RandomNetwork(Random random)
    {
        double AnyRate() => Math.Pow(10, (2 * random.NextDouble()) - 1);
        string[] names = [.. Enumerable.Range(1, random.Next(2, 9)).Select(BlockingTables.Name)];
        List<Move> routing = [];
        foreach (var (index, from) in names.Index())
        {
            string[] onward = [.. names.Skip(index + 1).Where((_, step) => step == 0 || random.Next(2) == 0)];
            double stays = Math.Min(1, 0.5 + random.NextDouble());
            routing.AddRange(onward.Select(to => new Move(from, to, stays / onward.Length)));
        }

        var arrivals = names
            .Where((_, index) => index == 0 || random.Next(4) == 0)
            .ToDictionary(name => name, Distribution (_) => Rate(AnyRate()));
        return new Network(
            names.Select(name => new Station(name, Rate(AnyRate())) { Capacity = random.Next(1, 6) }),
            [new CustomerClass("jobs") { Arrivals = arrivals, Routing = routing }]
        );
    }

    private static Network TwoEntrances(int? capacity) =>
        new(
            new[] { "merge", "a", "b" }.Select(name => new Station(name, Rate(1)) { Capacity = capacity }),
            [
                new CustomerClass("jobs")
                {
                    Arrivals = At<Distribution>(("merge", Rate(0.2)), ("a", Rate(0.4)), ("b", Rate(0.3))),
                    Routing = [new("a", "merge", 0.5), new("b", "merge", 1)],
                },
            ]
        );

    private static Solution Solve(string method, Network network) => Methods.Find(method)!.Solve(network, new());

    /// <summary>The printed digits, give or take one in the last: the paper stopped iterating early.</summary>
    private static void WithinLastDigit(double printed, double value, double digit) =>
        Within(printed, value, 1.5 * digit);
}
