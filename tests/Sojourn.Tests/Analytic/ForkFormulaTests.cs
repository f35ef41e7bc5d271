using Sojourn.Analytic;
using Sojourn.Formats;
using static Sojourn.Tests.Expect;

namespace Sojourn.Tests;

public class ForkFormulaTests
{
    [Fact]
    public void Two_branches_are_exact_and_auto_says_so()
    {
        var solution = Auto.Solve(Basic(2, 0.5));
        Assert.Equal(("nelson-tantawi", SolutionKind.Exact), (solution.Method, solution.Kind));
        Close(2.875, solution[Metric.ResponseTime]);
        Close(1.4375, solution[Metric.Population, "split"]);
        Close(0.875, solution[Metric.ResponseTime, "merge"]);
        Assert.Null(solution.Find(new Measure(Metric.WaitingTime)));
        Assert.Equal(SolutionKind.Approximate, NelsonTantawi.Method.Solve(Basic(3, 0.5)).Kind);
    }

    [Theory]
    [InlineData("nelson-tantawi")]
    [InlineData("varma-makowski")]
    [InlineData("fork-copula")]
    public void An_idle_fork_takes_the_longest_of_its_services(string method) =>
        Close(25.0 / 12, Methods.Find(method)!.Solve(Basic(4, 1e-6), new())[Metric.ResponseTime], 1e-3);

    [Fact]
    public void The_heavy_traffic_constant_survives_its_cancellation()
    {
        Close(11.0 / 8, VarmaMakowski.HeavyTrafficStretch(2));
        Close(3 - (15.0 / 8) + (1.0 / 3) + (1.0 / 9) + (2.0 / 81), VarmaMakowski.HeavyTrafficStretch(3));
        Assert.InRange(
            VarmaMakowski.HeavyTrafficStretch(200),
            VarmaMakowski.HeavyTrafficStretch(199),
            BasicFork.Harmonic(200)
        );
    }

    [Fact]
    public void The_copula_has_the_exact_stretch_of_two_branches_in_heavy_traffic() =>
        Close(11.0 / 8 * 1e4, ForkCopula.Method.Solve(Basic(2, 1 - 1e-4))[Metric.ResponseTime], 1e-3);

    /// <summary>At delays nobody waits, so these are order statistics of exponential times of mean 1.</summary>
    [Theory]
    [InlineData("{ fork: [a, b, c] }", "2", 5.0 / 6)]
    [InlineData("{ fork: [a, b, c], sample: 2 }", "all", 1.5)]
    [InlineData("{ fork: [a, { to: b, probability: 0.4 }] }", "all", 1.2)]
    [InlineData("{ fork: [a, { to: b, tasks: 3 }] }", "all", 25.0 / 12)]
    [InlineData("{ fork: [a, inner] }", "all", 11.0 / 6)]
    [InlineData("{ fork: [a, again] }", "all", 7.0 / 3)]
    public void Joins_of_delays_are_order_statistics(string fork, string join, double expected)
    {
        string beyond = fork.Contains("inner", StringComparison.Ordinal) ? "met" : "merge";
        var network = ModelFile.Parse(
            $$"""
            stations:
              a: { servers: infinite, service: { type: exponential, mean: 1 } }
              b: { servers: infinite, service: { type: exponential, mean: 1 } }
              c: { servers: infinite, service: { type: exponential, mean: 1 } }
              again: { servers: infinite, service: { type: exponential, mean: 1 } }
            junctions:
              split: {{fork}}
              merge: { join: {{join}} }
              inner: { fork: [b, c] }
              met: { join: all }
            classes:
              jobs:
                arrivals: { split: { type: exponential, rate: 1 } }
                routing:
                  a: { merge: 1 }
                  b: { {{beyond}}: 1 }
                  c: { {{beyond}}: 1 }
                  met: { merge: 1 }
                  again: { again: 0.5, merge: 0.5 }
            """
        );
        Close(expected, ForkCopula.Method.Solve(network)[Metric.ResponseTime], 1e-3);
    }

    /// <summary>Three tasks at one server are an M/E3/1 queue, whose wait at load 0.6 is 3.</summary>
    [Fact]
    public void Tasks_on_one_branch_queue_behind_one_another()
    {
        var solution = ForkCopula.Method.Solve(
            Parse("[{ to: a, tasks: 3 }]", "arrivals: { split: { type: exponential, rate: 0.2 } }")
        );
        Close(6, solution[Metric.ResponseTime], 1e-3);
        Close(5, solution[Metric.ResponseTime, "a"], 1e-3);
    }

    /// <summary>
    /// The lead of one branch over the other is a symmetric walk on 2N + 1 states, so X = 2N / (2N + 1).
    /// </summary>
    [Theory]
    [InlineData(1, 1e-3)]
    [InlineData(8, 0.03)]
    public void A_closed_fork_of_two_has_the_throughput_of_a_random_walk(int population, double tolerance)
    {
        var solution = ForkCopula.Method.Solve(Parse("[a, b]", $"population: {population}"));
        Close(2.0 * population / ((2 * population) + 1), solution[Metric.Throughput], tolerance);
        Close(population, solution[Metric.Population], 1e-6);
    }

    [Fact]
    public void A_small_closed_fork_with_erratic_branches_is_near_its_exact_chain()
    {
        var network = ModelFile.Parse(
            """
            stations:
              front: { service: { type: exponential, mean: 0.5 } }
              a: { service: { type: hyperexponential, probabilities: [0.1, 0.9], means: [5.5, 0.5] } }
              b: { service: { type: hyperexponential, probabilities: [0.1, 0.9], means: [5.5, 0.5] } }
            junctions: { split: { fork: [a, b] }, merge: { join: all } }
            classes: { jobs: { population: 3, route: [front, split, merge] } }
            """
        );
        double exact = MarkovChain.Method.Solve(network)[Metric.Throughput];
        Close(exact, ForkCopula.Method.Solve(network)[Metric.Throughput], 0.05);
    }

    [Fact]
    public void What_it_cannot_do_well_is_refused_or_named()
    {
        const string Arrivals = "arrivals: { split: { type: exponential, rate: 0.2 } }";
        Assert.Contains("too few tasks", ForkCopula.Method.WhyNot(Parse("[{ to: a, probability: 0.5 }]", Arrivals)));
        Assert.Contains("can meet at station a", ForkCopula.Method.Solve(Parse("[a, a]", Arrivals)).Warnings[0]);
        Assert.NotNull(NelsonTantawi.Method.WhyNot(Parse("[a, a]", Arrivals)));
    }

    private static Network Parse(string branches, string customers) =>
        ModelFile.Parse(
            $$"""
            stations:
              a: { service: { type: exponential, mean: 1 } }
              b: { service: { type: exponential, mean: 1 } }
            junctions: { split: { fork: {{branches}} }, merge: { join: all } }
            classes: { jobs: { {{customers}}, route: [split, merge] } }
            """
        );

    private static Network Basic(int branches, double load)
    {
        string[] names = [.. Enumerable.Range(1, branches).Select(branch => $"s{branch}")];
        string stations = string.Join(
            ", ",
            names.Select(name => $"{name}: {{ service: {{ type: exponential, mean: 1 }} }}")
        );
        return ModelFile.Parse(
            $$"""
            stations: { {{stations}} }
            junctions: { split: { fork: [{{string.Join(", ", names)}}] }, merge: { join: all } }
            classes: { jobs: { arrivals: { split: { type: exponential, rate: {{load}} } }, route: [split, merge] } }
            """
        );
    }
}
