using System.Xml.Linq;
using Sojourn.Analytic;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class GateTests : Sandbox
{
    private const string Simulated =
        "vary: { population: [3, 5, 8], servers: [2, 3] }\nreference: simulation\nsimulation: { completions: 10000 }\nmeasures: [throughput, { station: disks, metric: waiting_time }]\n";

    [Fact]
    public void A_broken_limit_exits_with_1_and_names_the_case_in_JUnit_too()
    {
        const string Keys =
            "vary: { population: [2, 3] }\nmethods: [{ name: a<b, formula: 0.6 }]\nmeasures: [throughput]\nlimits: { a<b: { max_relative_error: LIMIT } }";
        Sojourn("check", OnCycle(Keys.Replace("LIMIT", "0.17"))).Succeeds();
        Sojourn("check", OnCycle(Keys.Replace("LIMIT", "0.15")), "--junit", PathOf("gate.xml"))
            .Fails(1, "case 2 (population=3), throughput: the error is -16%");
        var test = XDocument.Load(PathOf("gate.xml")).Descendants("testcase").Single();
        Assert.Equal("a<b against its limits", test.Attribute("name")!.Value);
        Assert.Contains("population=3", test.Element("failure")!.Value, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mean_relative_error: 0.09", 0)]
    [InlineData("mean_relative_error: 0.07", 1)]
    [InlineData("max_absolute_deviation: 0.12", 0)]
    [InlineData("max_absolute_deviation: 0.11", 1)]
    [InlineData("mean_absolute_deviation: 0.05", 1)]
    [InlineData("min_coverage: 0.5", 1)]
    public void Each_kind_of_limit_is_held(string limit, int status) =>
        Sojourn(
                "check",
                OnCycle(
                    $"vary: {{ population: [2, 3] }}\nmethods: [{{ name: m, formula: 0.6 }}]\nmeasures: [throughput]\nlimits: {{ m: {{ {limit} }} }}"
                )
            )
            .Fails(status);

    [Fact]
    public void A_failed_case_breaks_the_limits() =>
        Sojourn(
                "check",
                OnCycle(
                    "vary: { servers: [2, 4] }\nmethods: [desruelle]\nmeasures: [throughput]\nlimits: { desruelle: { max_relative_error: 1 } }"
                )
            )
            .Fails(1, "failed: does not apply");

    [Fact]
    public void A_check_that_could_not_fail_is_refused()
    {
        Sojourn("check", OnCycle(Simulated + "methods: [ms-amva]")).Fails(2, "could not fail");
        Sojourn("check", PathOf("study.yaml"), "--baseline", PathOf("none")).Fails(2, "has no errors.csv");
    }

    [Theory]
    [InlineData(1.0, 0)]
    [InlineData(1.01, 1)]
    public void The_baseline_catches_a_change_of_one_percent_in_a_constant_of_a_method(double change, int failures)
    {
        // This is MS-AMVA with the 4.464 of its correction factor changed, against the committed results.
        string experiment = Path.Combine(Repository, "experiments", "suri-sahu-vernon", "5-three-stations.yaml");
        var verdicts = Check(
            Experiment.Load(experiment, new ChangedMsAmva(change)),
            Path.Combine(Repository, "results"),
            new RunOptions { Quick = true }
        );
        Assert.Equal(failures, verdicts.Count(verdict => verdict.ProblemCount > 0));
        Assert.All(verdicts.SelectMany(verdict => verdict.Problems).Take(5), problem =>
            Assert.Contains("drifted", problem, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_baseline_stays_quiet_over_100_fresh_seeds()
    {
        var experiment = Experiment.Load(OnCycle(Simulated + "methods: [ms-amva, product-form]"));
        experiment.Run(new RunOptions { OutputFolder = PathOf("baseline") });
        Assert.All(Enumerable.Range(2, 100), seed =>
            Assert.Empty(
                Check(experiment, PathOf("baseline"), new RunOptions { Seed = seed })
                    .SelectMany(verdict => verdict.Problems)
            )
        );
    }

    [Fact]
    public void An_error_that_grows_beyond_noise_is_caught_though_the_value_stays()
    {
        string study = OnCycle(Simulated + "methods: [{ name: m, formula: { throughput: 0.8, waiting_time: 1 } }]");
        Sojourn("run", study, "--out", PathOf("baseline")).Succeeds();
        Write("cycle.yaml", Cycle.Replace("mean: 2", "mean: 4"));
        Sojourn("check", study, "--baseline", PathOf("baseline")).Fails(1, "beyond simulation noise");
    }

    [Fact]
    public void A_new_case_is_only_noted_and_a_lost_one_fails()
    {
        string Study(string populations) =>
            OnCycle($"vary: {{ population: [{populations}] }}\nmethods: [ms-amva]\nmeasures: [throughput]");
        Sojourn("run", Study("4, 6"), "--out", PathOf("baseline")).Succeeds();
        Sojourn("check", Study("3, 4, 6"), "--baseline", PathOf("baseline"))
            .Fails(0, "(population=3), throughput: is not in the baseline");
        Sojourn("check", Study("4"), "--baseline", PathOf("baseline"))
            .Fails(1, "(population=6), throughput: is in the baseline, and was not run");
    }

    private static Verdict[] Check(Experiment experiment, string baseline, RunOptions options) =>
        Gate.Check([experiment], baseline, options, (one, given) => one.Run(given))[0].Verdicts;

    private sealed class ChangedMsAmva(double change) : IMethod
    {
        public string Name => "ms-amva";

        public Solution Solve(Network network, SolveOptions options)
        {
            var closed = new ClosedNetwork(network);
            var equations = new SchweitzerEquations(
                closed,
                [
                    .. network.Stations.Select(station => new Interference(
                        1.0 / station.Servers,
                        station.Servers,
                        change * MsAmva.Exponent(station.Servers)
                    )),
                ]
            );
            equations.Solve(options.Cancellation);
            return closed.ToSolution(equations.Throughput, equations.Wait);
        }
    }
}
