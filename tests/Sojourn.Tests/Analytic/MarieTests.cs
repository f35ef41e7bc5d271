using Sojourn.Analytic;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class MarieTests
{
    private static readonly IMethod Marie = Methods.Find("marie")!;

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(300)]
    public void It_is_exact_for_exponential_queues_with_any_servers_and_delays_of_any_shape(int population)
    {
        var network = Cycle(
            population,
            new Station("a", Mean(0.5)),
            new Station("b", Mean(1.4)) { Servers = 3 },
            Station.Delay("think", Constant(4))
        );
        SameMeans(ProductForm.Method.Solve(network), Marie.Solve(network, new()), 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void It_is_exact_for_one_general_station_in_a_loop_with_an_exponential_one(int servers)
    {
        var erratic = Mixture.Hyperexponential([0.9, 0.1], [0.5 * servers, 5.5 * servers]);
        var network = Cycle(
            6,
            new Station("a", erratic) { Servers = servers },
            new Station("b", Mean(1.6)) { Servers = 2 }
        );
        SameMeans(MarkovChain.Solve(network), Marie.Solve(network, new()), 1e-5);
    }

    /// <summary>
    /// A separate program found 1.0% and 5.3% on another draw of such networks, and 9.5% if the scv is ignored.
    /// </summary>
    [Fact]
    public void On_small_random_networks_its_throughput_is_about_one_percent_off()
    {
        var random = new Random(1);
        double Error(Network network) =>
            Math.Abs(
                (Marie.Solve(network, new())[Metric.Throughput] / MarkovChain.Solve(network)[Metric.Throughput]) - 1
            );
        double[] errors = [.. Enumerable.Range(0, 100).Select(index => Error(Draw(random, isCycle: index % 2 == 0)))];
        Assert.InRange(errors.Average(), 0.005, 0.015);
        Assert.InRange(errors.Max(), 0.03, 0.08);
    }

    [Fact]
    public void It_refuses_a_population_that_would_take_too_long() =>
        Assert.Contains(
            "too much work",
            Marie.WhyNot(Cycle(50_000, new Station("a", Constant(1)), new Station("b", Mean(1))))
        );

    internal static void SameMeans(Solution exact, Solution found, double tolerance)
    {
        var means = exact.Results.Where(result => result.Measure.Metric != Metric.Probability).ToList();
        Assert.NotEmpty(means);
        foreach (var (measure, value, _) in means)
        {
            double actual = found.Find(measure)?.Value ?? double.NaN;
            Assert.True(
                Math.Abs(actual - value) <= tolerance * Math.Max(1, value),
                $"{measure}: {actual}, not {value}"
            );
        }
    }

    private static Network Draw(Random random, bool isCycle)
    {
        string[] names = [.. Enumerable.Range(1, random.Next(3, 5)).Select(number => $"s{number}")];
        IEnumerable<Move> MovesFrom(string from, int index)
        {
            string[] others = isCycle ? [names[(index + 1) % names.Length]] : [.. names.Where(name => name != from)];
            double[] weights = [.. others.Select(_ => 0.1 + random.NextDouble())];
            return others.Select((to, way) => new Move(from, to, weights[way] / weights.Sum()));
        }

        var jobs = new CustomerClass("jobs")
        {
            Population = random.Next(2, 9),
            Routing = [.. names.SelectMany(MovesFrom)],
        };
        var visits = new Network(names.Select(name => new Station(name, Mean(1))), [jobs]);
        double[] scvs = [1.0 / 3, 0.5, 1, 2, 4, 8];
        Station Drawn(string name) =>
            new(
                name,
                Phased(
                    double.Lerp(0.3, 1, random.NextDouble()) / visits.VisitRatio(name, "jobs"),
                    scvs[random.Next(scvs.Length)]
                )
            );
        return new Network([.. names.Select(Drawn)], [jobs]);
    }

    /// <summary>An Erlang time, or two exponential branches with balanced means.</summary>
    internal static Distribution Phased(double mean, double scv)
    {
        if (scv <= 1)
            return Gamma.Erlang((int)Math.Round(1 / scv), mean);
        double chance = (1 + Math.Sqrt((scv - 1) / (scv + 1))) / 2;
        return Mixture.Hyperexponential([chance, 1 - chance], [mean / (2 * chance), mean / (2 * (1 - chance))]);
    }
}
