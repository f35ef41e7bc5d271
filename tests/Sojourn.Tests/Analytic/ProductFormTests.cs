using CsCheck;
using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class ProductFormTests
{
    [Theory]
    [InlineData(1, 1e-9)]
    [InlineData(10_000, 1e-9)]
    [InlineData(10_000, 1e9)]
    public void A_balanced_cycle_spreads_its_customers_evenly(int population, double mean)
    {
        var solution = ProductForm.Solve(
            Cycle(population, new Station("a", Mean(mean)), new Station("b", Mean(mean)), new Station("c", Mean(mean)))
        );
        Close(population / (population + 2.0) / mean, solution[Metric.Throughput]);
        Close(population / 3.0, solution[Metric.Population, "b"]);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(9_900)]
    [InlineData(1e6)]
    public void Ten_thousand_customers_agree_with_exact_mean_value_analysis(double think)
    {
        double[] times = [1, 0.99, 1e-3],
            queues = new double[3];
        double throughput = 0;
        for (int population = 1; population <= 10_000; population++)
        {
            double[] responses = [.. times.Zip(queues, (time, queue) => time * (1 + queue))];
            throughput = population / (think + responses.Sum());
            queues = [.. responses.Select(response => throughput * response)];
        }

        var solution = ProductForm.Solve(
            Cycle(
                10_000,
                [
                    Station.Delay("think", Mean(think)),
                    .. times.Select((time, i) => new Station(BlockingTables.Name(i), Mean(time))),
                ]
            )
        );
        Close(throughput, solution[Metric.Throughput], 1e-9);
        foreach (var (station, queue) in queues.Index())
            Close(queue, solution[Metric.Population, BlockingTables.Name(station)], 1e-9);
    }

    [Fact]
    public void Ten_thousand_customers_behind_a_bottleneck_leave_an_open_queue_of_two_servers()
    {
        var solution = ProductForm.Solve(
            Cycle(
                10_000,
                new Station("slow", Mean(2_000)) { Servers = 3_000 },
                new Station("pair", Mean(1)) { Servers = 2 }
            )
        );
        Close(1.5, solution[Metric.Throughput]);
        Close(9.0 / 7, solution[Metric.WaitingTime, "pair"]);
    }

    [Fact]
    public void Small_networks_agree_with_a_sum_over_all_states()
    {
        var station = Gen.Select(Gen.Double[-3, 3], Gen.Int[1, 6], (logMean, servers) =>
            (Mean: Math.Pow(10, logMean), Servers: servers)
        );
        Seeded.ForAll(Gen.Select(Gen.Int[1, 15], station.Array[3]), 300, sample =>
        {
            var (population, stations) = sample;
            double Weight(int i, int present) =>
                Enumerable
                    .Range(1, present)
                    .Aggregate(1.0, (weight, n) => weight * stations[i].Mean / Math.Min(n, stations[i].Servers));
            double[] weights =
            [
                .. Enumerable
                    .Range(0, population + 1)
                    .Select(first =>
                        Weight(0, first)
                        * Enumerable
                            .Range(0, population - first + 1)
                            .Sum(second => Weight(1, second) * Weight(2, population - first - second))
                    ),
            ];

            var solution = ProductForm.Solve(
                Cycle(
                    population,
                    [
                        .. stations.Select(
                            (one, i) => new Station(BlockingTables.Name(i), Mean(one.Mean)) { Servers = one.Servers }
                        ),
                    ]
                )
            );
            foreach (var (state, weight) in weights.Index())
                Within(weight / weights.Sum(), solution[Metric.Probability, "0", state: state], 1e-12);
            Close(population, solution[Metric.Population]);
        });
    }

    [Fact]
    public void A_station_that_takes_no_time_holds_nobody()
    {
        var solution = ProductForm.Solve(Cycle(3, new Station("gate", Constant(0)), new Station("q", Mean(2))));
        Close(0.5, solution[Metric.Throughput]);
        Assert.Equal(0, solution[Metric.Population, "gate"]);
    }
}
