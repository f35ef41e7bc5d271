using System.Xml.Linq;
using Sojourn.Analytic;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class GateTests : Sandbox
{
    private const string Simulated = """
        vary: { population: [3, 5, 8], servers: [2, 3] }
        reference: simulation
        simulation: { completions: 10000 }
        measures: [throughput, { station: disks, metric: waiting_time }]

        """;

    [Fact]
    public void A_broken_limit_exits_with_1_and_names_the_case_in_JUnit_too()
    {
        Sojourn("check", ConstantWithin("max_relative_error: 0.17")).Succeeds();
        Sojourn("check", ConstantWithin("max_relative_error: 0.15"), "--junit", PathOf("gate.xml"))
            .Fails(1, "case 2 (population=3), throughput: the error is -16%");
        var test = XDocument.Load(PathOf("gate.xml")).Descendants("testcase").Single();
        string[] counts = ["tests", "failures", "errors"];
        Assert.Equal(["1", "1", "0"], counts.Select(count => test.Parent!.Attribute(count)!.Value));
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
        Sojourn("check", ConstantWithin(limit)).Fails(status);

    [Fact]
    public void A_failed_case_breaks_the_limits()
    {
        const string Keys = """
            vary: { servers: [2, 4] }
            methods: [desruelle]
            measures: [throughput]
            limits: { desruelle: { max_relative_error: 1 } }
            """;
        Sojourn("check", OnCycle(Keys)).Fails(1, "failed: does not apply");
    }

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
        for (int seed = 2; seed <= 101; seed++)
        {
            var verdicts = Check(experiment, PathOf("baseline"), new RunOptions { Seed = seed });
            Assert.Empty(verdicts.SelectMany(verdict => verdict.Problems));
        }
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

    [Theory]
    [InlineData("product-form")]
    [InlineData("simulation")]
    public void A_built_in_method_that_has_improved_is_said_to_have_with_both_versions(string reference)
    {
        string study = OnCycle($"methods: [ms-amva]\nreference: {reference}\nmeasures: [throughput]");
        StoreBaseline(study, "0.9.0", row => row with { Value = 1.5 * row.ReferenceValue });
        string problem = OnlyProblem(study);
        Assert.Contains($"ms-amva has improved here between Sojourn 0.9.0 and {RunIdentity.Version}", problem);
        Assert.Contains("from an error of 50%", problem);
    }

    [Fact]
    public void A_method_that_got_worse_or_whose_model_changed_is_not_said_to_have_improved()
    {
        string study = OnCycle("methods: [ms-amva]\nmeasures: [throughput]");
        string versions = $"; the baseline is of Sojourn 0.9.0, and this is {RunIdentity.Version}";
        StoreBaseline(study, "0.9.0", row => row with { Value = row.ReferenceValue });
        Assert.EndsWith(versions, OnlyProblem(study));
        StoreBaseline(study, "0.9.0", row => row with { Value = 3 * row.Value, ReferenceValue = 2 * row.Value });
        Assert.EndsWith(versions, OnlyProblem(study));
    }

    [Theory]
    [InlineData("{ name: mine, formula: 0.8 }", "0.9.0")]
    [InlineData("ms-amva", null)]
    public void Versions_are_not_blamed_for_a_users_method_or_within_one_version(string method, string? version)
    {
        string study = OnCycle($"methods: [{method}]\nmeasures: [throughput]");
        StoreBaseline(study, version ?? RunIdentity.Version, row => row with { Value = 1.5 * row.ReferenceValue });
        Assert.DoesNotContain("Sojourn", OnlyProblem(study));
    }

    private string ConstantWithin(string limit) =>
        OnCycle(
            $$"""
            vary: { population: [2, 3] }
            methods: [{ name: a<b, formula: 0.6 }]
            measures: [throughput]
            limits: { a<b: { {{limit}} } }
            """
        );

    /// <summary>Writes the baseline of a version that gave other values.</summary>
    private void StoreBaseline(string study, string version, Func<ErrorRow, ErrorRow> change)
    {
        var cells = Experiment
            .Load(study)
            .Run()
            .Rows.Select(row => ErrorTable.ToCells(change(row), [], withPeriods: false));
        Write("baseline/errors.csv", Formats.TableWriter.ToText(ErrorTable.Header([], withPeriods: false), cells));
        Write("baseline/run.json", $$"""{ "version": "{{version}}", "format": 1 }""");
    }

    private string OnlyProblem(string study)
    {
        var verdicts = Check(Experiment.Load(study), PathOf("baseline"), new RunOptions());
        return Assert.Single(verdicts.SelectMany(verdict => verdict.Problems));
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
