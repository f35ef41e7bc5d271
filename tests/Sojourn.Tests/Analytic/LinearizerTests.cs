using System.Globalization;
using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class LinearizerTests : Sandbox
{
    /// <summary>A throughput of each is over 15% off, though no times at a station are tenfold apart.</summary>
    [Theory]
    [InlineData(
        """
            stations: { a: { servers: 4 }, b: { servers: 2 } }
            classes:
              x: { population: 1, visits: { a: 1, b: 1 }, service: { a: <0.536>, b: <0.318> } }
              y: { population: 3, visits: { a: 1, b: 1 }, service: { a: <3.059>, b: <1.447> } }
              z: { population: 1, visits: { a: 1, b: 1 }, service: { a: <0.486>, b: <1.319> } }
            """
    )]
    [InlineData(
        """
            stations: { a: { servers: 1 }, b: { servers: 1 }, c: { servers: 1 } }
            classes:
              x: { population: 8, route: [b, c], service: { b: <2>, c: <1> } }
              y: { population: 5, route: [a, c], service: { a: <0.5>, c: <0.5> } }
              z: { population: 5, route: [b, c, a], service: { b: <4>, c: <4>, a: <1> } }
            """
    )]
    public void It_warns_where_unlike_times_share_a_line(string model)
    {
        string text = model.Replace("<", "{ type: exponential, mean: ", StringComparison.Ordinal);
        var network = Formats.ModelFile.Parse(text.Replace(">", " }", StringComparison.Ordinal));
        Assert.Contains("more than 2-fold", Assert.Single(Linearizer.Solve(network).Warnings));
    }

    /// <summary>docs/accuracy.md gives 0.07% and 0.33% for this design. The limits allow for its rounding.</summary>
    [Fact]
    public void One_class_throughput_is_within_the_documented_error()
    {
        string study = Write(
            "study.yaml",
            """
            random: { family: multi_server, count: 100, seed: 7 }
            methods: [linearizer]
            reference: product-form
            measures: [throughput]
            """
        );
        Sojourn("run", study, "--out", PathOf("out")).Succeeds();

        var summary = Assert.Single(Table(PathOf("out"), "summary.csv"));
        Assert.Equal("100", summary["count"]);
        Assert.InRange(double.Parse(summary["mean_relative_error"], CultureInfo.InvariantCulture), 0, 0.00075);
        Assert.InRange(double.Parse(summary["max_relative_error"], CultureInfo.InvariantCulture), 0, 0.00335);
    }

    /// <summary>The documented mean holds on another sample, whose own worst case is 0.38%.</summary>
    [Fact]
    public void One_class_throughput_is_as_close_on_other_networks()
    {
        var random = new Random(100);
        double[] errors = new double[100];
        for (int i = 0; i < errors.Length; i++)
        {
            var network = OneClass(random);
            errors[i] = ThroughputError(Linearizer.Solve(network), ProductForm.Solve(network));
        }

        Assert.InRange(errors.Average(), 0, 0.0007);
        Assert.InRange(errors.Max(), 0, 0.0039);
    }

    [Fact]
    public void With_class_dependent_times_the_error_is_under_half_of_ms_amvas()
    {
        var random = new Random(101);
        double ours = 0;
        double theirs = 0;
        for (int i = 0; i < 20; i++)
        {
            var network = ClassDependent(random, 6);
            var simulated = Simulate(network);
            double MeanError(Solution solution) =>
                network.Classes.Average(customers => ThroughputError(solution, simulated, customers.Name));

            ours += MeanError(Linearizer.Solve(network));
            theirs += MeanError(MsAmva.Solve(network));
        }

        Assert.InRange(ours, 0, theirs / 2);
    }

    [Fact]
    public void The_fitted_constants_matter_only_where_times_differ_by_class()
    {
        static double Change(Network network)
        {
            var unpulled = Linearizer.SolveWith(new ClosedNetwork(network), new(0, 0), CancellationToken.None);
            return ThroughputError(unpulled, Linearizer.Solve(network));
        }

        var twoClasses = new Network(
            [new Station("a", Mean(1)), new Station("b", Mean(3)) { Servers = 3 }],
            [CustomerClass.Closed("x", 4, "a", "b"), CustomerClass.Closed("y", 3, "b", "a", "b")]
        );
        Assert.InRange(Change(twoClasses), 0, 1e-9);
        Assert.InRange(Change(SeparableNets.Patterned(classes: 3, population: 4, maxServers: 3)), 0, 1e-9);
        Assert.True(Change(ClassDependent(new Random(103), 6)) > 1e-4);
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
    public void Schweitzer_is_exact_on_balanced_single_servers()
    {
        var network = Cycle(5, new Station("a", Mean(1)), new Station("b", Mean(1)), new Station("c", Mean(1)));
        Close(5.0 / 7, Schweitzer.Solve(network)[Metric.Throughput]);
    }

    [Fact]
    public void Schweitzer_takes_several_servers_as_a_fast_one_and_a_delay()
    {
        var several = Cycle(9, new Station("a", Mean(1)), new Station("b", Mean(6)) { Servers = 3 });
        var pooled = Cycle(9, new Station("a", Mean(1)), new Station("b", Mean(2)), Station.Delay("rest", Mean(4)));
        Close(Schweitzer.Solve(pooled)[Metric.Throughput], Schweitzer.Solve(several)[Metric.Throughput]);
    }

    [Fact]
    public void A_million_customers_are_declined() =>
        Assert.Throws<NotApplicableException>(() =>
            Linearizer.Solve(Cycle(1_000_000, new Station("a", Mean(1)), new Station("b", Mean(2))))
        );

    private static double ThroughputError(Solution solution, Solution reference, string? customerClass = null)
    {
        double ratio =
            solution[Metric.Throughput, null, customerClass] / reference[Metric.Throughput, null, customerClass];
        return Math.Abs(ratio - 1);
    }

    private static Exponential RandomService(Random random, int servers) =>
        Mean(servers * (0.1 + (0.9 * random.NextDouble())));

    private static Network OneClass(Random random)
    {
        int population = random.Next(2, 101);
        var stations = new Station[random.Next(2, 9)];
        for (int i = 0; i < stations.Length; i++)
        {
            int servers = random.Next(1, 17);
            stations[i] = new Station(BlockingTables.Name(i + 1), RandomService(random, servers)) { Servers = servers };
        }

        return Cycle(population, stations);
    }

    private static Network ClassDependent(Random random, int maxOfAClass)
    {
        var stations = new Station[random.Next(3, 7)];
        for (int i = 0; i < stations.Length; i++)
            stations[i] = new Station(BlockingTables.Name(i + 1)) { Servers = random.Next(1, 5) };

        var classes = new CustomerClass[random.Next(2, 5)];
        for (int c = 0; c < classes.Length; c++)
        {
            int population = random.Next(3, maxOfAClass + 1);
            Dictionary<string, Distribution> service = [];
            foreach (var station in stations)
                service[station.Name] = RandomService(random, station.Servers);

            classes[c] = new CustomerClass(BlockingTables.Name(c + 1))
            {
                Population = population,
                Visits = stations.ToDictionary(station => station.Name, _ => 1.0),
                Service = service,
            };
        }

        return new Network(stations, classes);
    }
}
