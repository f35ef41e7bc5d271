using CsCheck;
using MathNet.Numerics;
using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;
using static Sojourn.Tests.SeparableNets;

namespace Sojourn.Tests;

/// <summary>The product form with several classes, open traffic and limited room.</summary>
public class ProductFormClassesTests
{
    [Fact]
    public void Four_classes_of_twenty_have_the_throughput_that_other_solvers_find() =>
        Within(0.255489, ProductForm.Solve(Patterned(4, 20, 1))[Metric.Throughput, null, "c0"], 5e-7);

    [Fact]
    public void Closed_open_and_mixed_networks_agree_with_a_sum_over_all_states()
    {
        var closed = Gen.Select(Gen.Int[1, 3], Demands(3)).Array[0, 3];
        Seeded.ForAll(Gen.Select(Any.Array[3], closed, Gen.Bool, Gen.Double[0, 0.7].Array[3]), 150, sample =>
        {
            var (stations, classes, mixed, loads) = sample;
            mixed |= classes.Length == 0;
            var solution = ProductForm.Solve(Build(stations, classes, mixed ? loads : null));
            var states = new StateSum(stations, classes, mixed ? loads : new double[3]);
            for (int c = 0; c < classes.Length + (mixed ? 1 : 0); c++)
            {
                string name = c < classes.Length ? $"c{c}" : "open";
                Close(c < classes.Length ? states.Throughput(c) : 1, solution[Metric.Throughput, null, name], 1e-9);
                foreach (var (k, station) in stations.Index())
                {
                    Close(states.Mean(k, c, present => present), solution[Metric.Population, $"s{k}", name], 1e-9);
                    Close(
                        states.Mean(k, c, present => Math.Max(0, present - station.Servers)),
                        solution[Metric.WaitingTime, $"s{k}", name] * solution[Metric.Throughput, $"s{k}", name],
                        1e-9
                    );
                }
            }
        });
    }

    [Theory]
    [InlineData(20, 40, 16, 1)]
    [InlineData(300, 1_700, 900, 1e-9)]
    [InlineData(3, 10_000, 50, 1e9)]
    public void Two_classes_that_differ_only_in_name_behave_as_one(int first, int second, int servers, double unit)
    {
        Station[] stations =
        [
            new("many", Mean(unit)) { Servers = servers },
            new("one", Mean(0.8 * unit / servers)),
            Station.Delay("think", Mean(unit)),
        ];
        var together = ProductForm.Solve(Cycle(first + second, stations));
        var apart = ProductForm.Solve(
            new Network(
                stations,
                [
                    CustomerClass.Closed("a", first, "many", "one", "think"),
                    CustomerClass.Closed("b", second, "many", "one", "think"),
                ]
            )
        );
        Close(together[Metric.Throughput] * first / (first + second), apart[Metric.Throughput, null, "a"], 1e-9);
        Assert.All(stations, station =>
            Close(together[Metric.WaitingTime, station.Name], apart[Metric.WaitingTime, station.Name, "b"], 1e-9)
        );
    }

    [Fact]
    public void Demands_many_orders_of_magnitude_apart_lose_no_customers_and_no_work()
    {
        var closed = Gen.Select(Gen.Int[1, 60], Gen.Double[-8, 8].Select(power => Math.Pow(10, power)).Array[4]).Array[
            2
        ];
        Seeded.ForAll(Gen.Select(Steady.Array[4], closed), 60, sample =>
        {
            var (stations, classes) = sample;
            var solution = ProductForm.Solve(Build(stations, classes));
            foreach (var (c, (population, demands)) in classes.Index())
            {
                Close(population, solution[Metric.Population, null, $"c{c}"], 1e-9);
                Close(
                    solution[Metric.Throughput, null, $"c{c}"]
                        * demands[0]
                        / (stations[0].IsDelay ? 1 : stations[0].Servers),
                    solution[Metric.Utilization, "s0", $"c{c}"],
                    1e-9
                );
            }
        });
    }

    [Theory]
    [InlineData(Discipline.Fcfs)]
    [InlineData(Discipline.Lcfs)]
    [InlineData(Discipline.Random)]
    public void A_mixed_network_agrees_with_simulation(Discipline discipline)
    {
        Station[] stations =
        [
            new("pair", Mean(1)) { Servers = 2, Discipline = discipline },
            new("shared", Gamma.Erlang(3, 0.5)) { Discipline = Discipline.Ps },
            new("varying", Mean(1.8))
            {
                Speed = [1, 2.5, 1.5],
                Servers = 2,
                Discipline = discipline,
            },
            Station.Delay("think", Constant(2)),
        ];
        var network = new Network(
            stations,
            [
                CustomerClass.Closed("a", 3, "think", "pair", "shared", "pair"),
                CustomerClass.Closed("b", 2, "shared", "varying", "pair") with
                {
                    Service = At<Distribution>(("shared", new Uniform(0, 2))),
                },
                Routed(
                    "pair",
                    0.3,
                    new Move("pair", "varying", 0.7),
                    new Move("varying", "pair", 0.3),
                    new Move("varying", "think", 0.4)
                ),
            ]
        );
        Simulate(network, 1_500_000).CoversAllOf(ProductForm.Solve(network));
    }

    [Fact]
    public void An_open_queue_of_two_servers_has_Erlangs_wait_and_a_geometric_tail()
    {
        var solution = ProductForm.Solve(
            Series(1.5, new Station("pair", Mean(1)) { Servers = 2 }, Station.Delay("away", Constant(2)))
        );
        Close(9.0 / 7, solution[Metric.WaitingTime]);
        Close(1.0 / 7, solution[Metric.Probability, "pair", state: 0]);
        Close(2.0 / 7 * Math.Pow(0.75, 50), solution[Metric.Probability, "pair", state: 50]);
        Close(4.5 * Math.Exp(-3), solution[Metric.Probability, "away", state: 2]);
    }

    [Fact]
    public void One_station_with_limited_room_loses_what_the_closed_forms_say()
    {
        Close(
            1.0 / 3,
            ProductForm.Solve(Series(1, new Station("q", Mean(1)) { Capacity = 2 }))[Metric.LossProbability]
        );
        Close(
            4.0 / 19,
            ProductForm.Solve(Series(1, new Station("lines", Constant(2)) { Servers = 3, Capacity = 3 }))[
                Metric.LossProbability
            ]
        );
        var network = new Network(
            [new Station("q", Mean(1)) { Servers = 2, Capacity = 5 }],
            [CustomerClass.Open("a", Rate(1), "q"), CustomerClass.Open("b", Rate(1.5), "q")]
        );
        Simulate(network).CoversAllOf(ProductForm.Solve(network));
    }

    [Fact]
    public void It_declines_a_lattice_that_is_too_large_and_unequal_means_in_a_queue()
    {
        Assert.Contains("too large", ProductForm.Method.WhyNot(Patterned(8, 50, 1)), StringComparison.Ordinal);
        Assert.Contains("too large", ProductForm.Method.WhyNot(Patterned(400, 1_000, 1)), StringComparison.Ordinal);
        var unequal = new Network(
            [new Station("q", Mean(1))],
            [
                CustomerClass.Closed("a", 2, "q"),
                CustomerClass.Closed("b", 2, "q") with
                {
                    Service = At<Distribution>(("q", Mean(2))),
                },
            ]
        );
        Assert.Contains(
            "different mean service times at station q",
            ProductForm.Method.WhyNot(unequal),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void It_stops_when_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            ProductForm.Method.Solve(Patterned(4, 20, 4), new() { Cancellation = new(canceled: true) })
        );

    /// <summary>
    /// The product form as it is stated, summed over every placing of the closed customers at three stations.
    /// </summary>
    private sealed class StateSum(Station[] stations, (int Population, double[] Demands)[] classes, double[] loads)
    {
        private readonly int[] population = [.. classes.Select(one => one.Population)];
        private readonly double[][] slowness =
        [
            .. stations.Select(station =>
                Enumerable
                    .Range(0, 230)
                    .Select(n => Enumerable.Range(1, n).Sum(i => -Math.Log(station.TotalSpeed(i))))
                    .ToArray()
            ),
        ];

        public double Throughput(int c) =>
            Sum([.. population.Select((count, other) => other == c ? count - 1 : count)], -1, null)
            / Sum(population, -1, null);

        /// <summary>A class's share of a function of the number at a station; the open class comes last.</summary>
        public double Mean(int station, int c, Func<int, double> quantity) =>
            Sum(population, station, (closed, open) =>
                (c < closed.Length ? closed[c] : open)
                * quantity(closed.Sum() + open)
                / Math.Max(1, closed.Sum() + open)
            ) / Sum(population, -1, null);

        private static IEnumerable<int[]> UpTo(int[] most) =>
            most.Aggregate(
                (IEnumerable<int[]>)
                    [
                        [],
                    ],
                (heads, top) =>
                    heads.SelectMany(head => Enumerable.Range(0, top + 1).Select(count => (int[])[.. head, count]))
            );

        private static int[] Less(int[] from, int[] taken) => [.. from.Zip(taken, (a, b) => a - b)];

        private double Sum(int[] customers, int marked, Func<int[], int, double>? mark)
        {
            Dictionary<(int, int), double> known = [];
            double Weight(int k, int[] closed)
            {
                var key = (k, closed.Aggregate(0, (code, count) => (4 * code) + count));
                if (known.TryGetValue(key, out double weight))
                    return weight;
                double product = closed
                    .Select((count, c) => Math.Pow(classes[c].Demands[k], count) / SpecialFunctions.Factorial(count))
                    .Aggregate(1.0, (a, b) => a * b);
                int here = closed.Sum();
                return known[key] =
                    product
                    * Enumerable
                        .Range(0, loads[k] > 0 ? 220 : 1)
                        .Sum(open =>
                            Math.Pow(loads[k], open)
                            * (k == marked ? mark!(closed, open) : 1)
                            * Math.Exp(
                                slowness[k][here + open]
                                    + SpecialFunctions.FactorialLn(here + open)
                                    - SpecialFunctions.FactorialLn(open)
                            )
                        );
            }

            return UpTo(customers)
                .Sum(first =>
                    Weight(0, first)
                    * UpTo(Less(customers, first))
                        .Sum(second => Weight(1, second) * Weight(2, Less(Less(customers, first), second)))
                );
        }
    }
}
