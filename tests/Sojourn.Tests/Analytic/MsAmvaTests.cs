using Sojourn.Analytic;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class MsAmvaTests
{
    [Theory]
    [InlineData(2, 2, 0.8434, 0.8407, 0.84089)]
    [InlineData(2, 4, 0.7463, 0.7643, 0.76476)]
    [InlineData(2, 8, 0.4824, 0.4558, 0.45577)]
    [InlineData(1, 2, 0.9749, 0.9347, 0.93491)]
    [InlineData(4, 2, 0.4959, 0.4704, 0.47038)]
    [InlineData(1, 4, 0.8322, 0.8275, 0.82864)]
    [InlineData(4, 4, 0.4862, 0.4622, 0.46220)]
    [InlineData(1, 8, 0.4927, 0.4605, 0.46050)]
    [InlineData(4, 8, 0.4138, 0.4187, 0.41864)]
    public void Table_2_recomputes(double second, double third, double exact, double printed, double recomputed)
    {
        var network = Cycle(
            8,
            new Station("1", Mean(1)),
            new Station("2", Mean(second)) { Servers = 2 },
            new Station("3", Mean(third)) { Servers = 4 }
        );
        Within(exact, ProductForm.Solve(network)[Metric.Throughput], 5e-5);
        Within(printed, MsAmva.Solve(network)[Metric.Throughput], 0.0012);
        Within(recomputed, MsAmva.Solve(network)[Metric.Throughput], 5e-6);
    }

    [Fact]
    public void Nobody_waits_where_there_is_a_server_for_everyone() =>
        Assert.Equal(
            0,
            MsAmva.Solve(Cycle(4, new Station("one", Mean(1)), new Station("four", Mean(9)) { Servers = 4 }))[
                Metric.WaitingTime,
                "four"
            ]
        );

    [Fact]
    public void Splitting_a_class_into_equal_kinds_changes_nothing()
    {
        Station[] stations = [new("one", Mean(1)), new("three", Mean(4)) { Servers = 3 }];
        var split = new Network(
            stations,
            [
                CustomerClass.Closed("x", 2, "one", "three"),
                CustomerClass.Closed("y", 5, "one", "three"),
                CustomerClass.Closed("none", 0, "one"),
            ]
        );
        Close(MsAmva.Solve(Cycle(7, stations))[Metric.Throughput], MsAmva.Solve(split)[Metric.Throughput]);
    }

    [Fact]
    public void Under_processor_sharing_every_class_is_slowed_in_the_same_proportion()
    {
        // A customer alone in its class meets only the other, so R = T (1 + the other's queue).
        var solution = MsAmva.Solve(
            new Network(
                [new Station("cpu", Mean(1)) { Discipline = Discipline.Ps }, Station.Delay("think", Mean(2))],
                [
                    CustomerClass.Closed("x", 1, "cpu", "think"),
                    CustomerClass.Closed("y", 1, "cpu", "think") with
                    {
                        Service = At<Distribution>(("cpu", Constant(5))),
                    },
                ]
            )
        );
        Close(1 + solution[Metric.Population, "cpu", "y"], solution[Metric.ResponseTime, "cpu", "x"]);
        Close(5 * (1 + solution[Metric.Population, "cpu", "x"]), solution[Metric.ResponseTime, "cpu", "y"]);
    }

    [Theory]
    [InlineData(88, true)]
    [InlineData(5, false)]
    public void A_second_solution_of_the_equations_brings_a_warning(double longTime, bool ambiguous)
    {
        var solution = MsAmva.Solve(
            new Network(
                [new Station("1") { Servers = 5 }, new Station("2") { Servers = 3 }],
                [
                    new CustomerClass("x")
                    {
                        Population = 34,
                        Visits = At(("1", 5.4), ("2", 0.8)),
                        Service = At<Distribution>(("1", Mean(1)), ("2", Mean(longTime))),
                    },
                    new CustomerClass("y")
                    {
                        Population = 36,
                        Visits = At(("1", 4.7), ("2", 7.9)),
                        Service = At<Distribution>(("1", Mean(longTime)), ("2", Mean(4))),
                    },
                ]
            )
        );
        Assert.Equal(
            ambiguous,
            solution.Warnings.Any(warning => warning.Contains("more than one solution", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void The_papers_equations_are_met_on_ten_thousand_random_networks(int maxClasses)
    {
        var random = new Random(maxClasses);
        for (int i = 0; i < 10_000; i++)
        {
            var network = RandomNetwork(random, maxClasses);
            double residual = Residual(network, MsAmva.Solve(network));
            Assert.True(residual < 1e-8, $"network {i} misses by {residual}");
        }
    }

    private static Network RandomNetwork(Random random, int maxClasses)
    {
        double LogUniform(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
        Station[] stations =
        [
            .. Enumerable
                .Range(1, random.Next(2, 7))
                .Select(i => new Station(BlockingTables.Name(i))
                {
                    Servers = random.Next(10) == 0 ? Station.InfiniteServers : (int)LogUniform(1, 65),
                }),
        ];
        return new Network(
            stations,
            Enumerable
                .Range(1, random.Next(Math.Min(2, maxClasses), maxClasses + 1))
                .Select(i => new CustomerClass(BlockingTables.Name(i))
                {
                    Population = (int)LogUniform(1, 1000),
                    Visits = stations
                        .Index()
                        .ToDictionary(
                            station => station.Item.Name,
                            station => station.Index > 0 && random.Next(5) == 0 ? 0 : LogUniform(0.1, 10)
                        ),
                    Service = stations.ToDictionary(
                        station => station.Name,
                        Distribution (_) => Mean(LogUniform(0.01, 100))
                    ),
                })
        );
    }

    /// <summary>
    /// How far the reported figures miss (17), (19) and Little's law, written out here as the paper has them.
    /// </summary>
    private static double Residual(Network network, Solution solution)
    {
        var figures = solution.Results.ToDictionary(result => result.Measure, result => result.Value);
        double Time(Station station, CustomerClass customers) => customers.Service[station.Name].Mean;
        double Flow(Station station, CustomerClass customers) =>
            figures[new(Metric.Throughput, null, customers.Name)]
            * customers.Visits[station.Name]
            / customers.Visits["1"];
        double Response(Station station, CustomerClass customers) =>
            figures.GetValueOrDefault(new(Metric.ResponseTime, station.Name, customers.Name));
        double Queue(Station station, CustomerClass customers) =>
            Flow(station, customers) * Response(station, customers);

        double worst = network.Classes.Max(customers =>
            Math.Abs((network.Stations.Sum(station => Queue(station, customers)) / customers.Population!.Value) - 1)
        );
        foreach (var station in network.Stations)
        {
            double load =
                network.Classes.Sum(customers => Flow(station, customers) * Time(station, customers)) / station.Servers;
            double y =
                network.Classes.Sum(customers => customers.Population) <= station.Servers
                    ? 0
                    : Math.Pow(load, 4.464 * (Math.Pow(station.Servers, 0.676) - 1)) / station.Servers;
            double work = network.Classes.Sum(customers => Time(station, customers) * Queue(station, customers));
            foreach (var customers in network.Classes.Where(customers => customers.Visits[station.Name] > 0))
            {
                double response =
                    Time(station, customers)
                    + (
                        y
                        * (work - (Time(station, customers) * Queue(station, customers) / customers.Population!.Value))
                    );
                worst = Math.Max(worst, Math.Abs((Response(station, customers) / response) - 1));
            }
        }

        return worst;
    }
}
