using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class LinearizerTests
{
    [Fact]
    public void One_class_throughput_is_close_to_the_exact_one()
    {
        var random = new Random(100);
        double[] errors =
        [
            .. Enumerable
                .Range(0, 100)
                .Select(_ =>
                {
                    var network = Cycle(
                        random.Next(2, 101),
                        [
                            .. Enumerable
                                .Range(1, random.Next(2, 9))
                                .Select(i => (Name: BlockingTables.Name(i), Servers: random.Next(1, 17)))
                                .Select(station => new Station(
                                    station.Name,
                                    Mean(station.Servers * (0.1 + (0.9 * random.NextDouble())))
                                )
                                {
                                    Servers = station.Servers,
                                }),
                        ]
                    );
                    return Math.Abs(
                        (Linearizer.Solve(network)[Metric.Throughput] / ProductForm.Solve(network)[Metric.Throughput])
                            - 1
                    );
                }),
        ];
        Assert.InRange(errors.Average(), 0, 0.004);
        Assert.InRange(errors.Max(), 0, 0.027);
    }

    [Fact]
    public void With_class_dependent_times_the_error_is_under_half_of_ms_amvas()
    {
        var random = new Random(101);
        double ours = 0,
            theirs = 0;
        for (int i = 0; i < 20; i++)
        {
            var network = ClassDependent(random, 6);
            var (simulated, linearizer, msAmva) = (Simulate(network), Linearizer.Solve(network), MsAmva.Solve(network));
            double Error(Solution solution) =>
                network.Classes.Average(customers =>
                    Math.Abs(
                        (
                            solution[Metric.Throughput, null, customers.Name]
                            / simulated[Metric.Throughput, null, customers.Name]
                        ) - 1
                    )
                );
            (ours, theirs) = (ours + Error(linearizer), theirs + Error(msAmva));
        }

        Assert.InRange(ours, 0, theirs / 2);
    }

    [Fact]
    public void Saturated_networks_keep_their_customers_and_their_capacity()
    {
        var random = new Random(102);
        for (int i = 0; i < 100; i++)
        {
            var network = ClassDependent(random, 60);
            foreach (var solution in new[] { Linearizer.Solve(network), Schweitzer.Solve(network) })
            {
                Assert.All(network.Stations, station =>
                    Assert.InRange(solution[Metric.Utilization, station.Name], 0, 1 + 1e-12)
                );
                Assert.All(network.Classes, customers =>
                    Close(customers.Population!.Value, solution[Metric.Population, null, customers.Name], 1e-8)
                );
            }
        }
    }

    [Fact]
    public void Schweitzer_is_exact_on_balanced_single_servers() =>
        Close(
            5.0 / 7,
            Schweitzer.Solve(Cycle(5, new Station("a", Mean(1)), new Station("b", Mean(1)), new Station("c", Mean(1))))[
                Metric.Throughput
            ]
        );

    [Fact]
    public void Schweitzer_takes_several_servers_as_a_fast_one_and_a_delay() =>
        Close(
            Schweitzer.Solve(
                Cycle(9, new Station("a", Mean(1)), new Station("b", Mean(2)), Station.Delay("rest", Mean(4)))
            )[Metric.Throughput],
            Schweitzer.Solve(Cycle(9, new Station("a", Mean(1)), new Station("b", Mean(6)) { Servers = 3 }))[
                Metric.Throughput
            ]
        );

    [Fact]
    public void A_million_customers_are_declined() =>
        Assert.Throws<NotApplicableException>(() =>
            Linearizer.Solve(Cycle(1_000_000, new Station("a", Mean(1)), new Station("b", Mean(2))))
        );

    private static Network ClassDependent(Random random, int maxOfAClass)
    {
        Station[] stations =
        [
            .. Enumerable
                .Range(1, random.Next(3, 7))
                .Select(i => new Station(BlockingTables.Name(i)) { Servers = random.Next(1, 5) }),
        ];
        return new Network(
            stations,
            Enumerable
                .Range(1, random.Next(2, 5))
                .Select(i => new CustomerClass(BlockingTables.Name(i))
                {
                    Population = random.Next(3, maxOfAClass + 1),
                    Visits = stations.ToDictionary(station => station.Name, _ => 1.0),
                    Service = stations.ToDictionary(
                        station => station.Name,
                        Distribution (station) => Mean(station.Servers * (0.1 + (0.9 * random.NextDouble())))
                    ),
                })
        );
    }
}
