using System.Text.Json.Nodes;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class OwnMethodTests : Sandbox
{
    private const string Design = "vary: { population: { from: 1, to: 5 } }\nmeasures: [throughput]\n";

    [Fact]
    public void A_class_that_throws_gives_a_failed_row_and_fails_its_assertion()
    {
        var result = Experiment.Load(OnCycle(Design), new Fragile()).Run();
        Assert.Equal([false, false, true, false, false], result.Rows.Select(row => row.Failed));
        Assert.Equal(1, result.Summaries[0].Failures);
        Assert.Contains(
            "case 3 (population=3), throughput: failed: DivideByZeroException",
            Assert.Throws<AccuracyException>(() => result.AssertWithin("fragile", 10)).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "did you mean 'fragile'",
            Assert.Throws<AccuracyException>(() => result.AssertWithin("fragil", 10)).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<AccuracyException>(result.AssertLimits);
    }

    [Fact]
    public void A_formula_sees_the_parameters_that_the_design_leaves_alone()
    {
        string study = OnCycle(
            """
            vary: { population: [2, 5] }
            measures: [throughput]
            methods: [{ name: mine, formula: (servers * population - 1) / (2 * population + 1) }]
            """
        );
        var rows = Experiment.Load(study).Run().Rows;
        Assert.All(rows, row => Assert.Equal(0, row.RelativeError, 12));
    }

    [Theory]
    [InlineData("population,value\n2,0.5\n1,0.25\n")]
    [InlineData("My formula\r\n\r\n Value ;remark;POPULATION\r\n0,5;ok;2,0\r\n;;\r\n0,25;;1\r\n")]
    [InlineData("case,throughput\n1,0.25\n2,0.5\n")]
    [InlineData(
        "population,method,metric,station,value\n1,mine,throughput,,0.25\n"
            + "2,mine,throughput,,0.5\n2,other,throughput,,9\n2,mine,throughput,cpu,9\n"
    )]
    public void Predictions_are_joined_on_the_cases(string table)
    {
        Write("mine.csv", table);
        string study = OnCycle(
            """
            vary: { population: [1, 2, 3] }
            measures: [throughput]
            methods: [{ name: mine, predictions: mine.csv }]
            """
        );
        var rows = Experiment.Load(study).Run().Rows;
        Assert.Equal([0.25, 0.5, double.NaN], rows.Select(row => row.Value));
        Assert.Equal("mine.csv has no row for this case", rows[2].Note);
    }

    [Theory]
    [InlineData(
        "population,value\n1,0.5\n1.0,0.25\n",
        "mine.csv:3: value: predicts the same case and measure as line 2"
    )]
    [InlineData("populaton,value\n1,0.5\n", "has no column 'population'; did you mean 'populaton'?")]
    [InlineData("population,value\n1,fast\n", "mine.csv:2: value: expected a number")]
    public void Predictions_that_could_be_misjoined_are_refused(string table, string mention)
    {
        Write("mine.csv", table);
        Sojourn("run", OnCycle(Design + "methods: [{ name: mine, predictions: mine.csv }]"), "--out", PathOf("out"))
            .Fails(2, mention);
    }

    [Fact]
    public void A_command_runs_only_when_it_is_allowed() =>
        Sojourn("run", OnCycle($"{Design}methods: [{FakeMethod.Yaml("plain")}]"), "--out", PathOf("out"))
            .Fails(2, "--allow-commands");

    [Theory]
    [InlineData("buffered", null)]
    [InlineData("crash", "it ended with status 1 and no answer: division by zero")]
    [InlineData("buffered-crash", "it ended with status 1 and no answer: division by zero")]
    [InlineData("skip", "it ended with status 0 and no answer")]
    [InlineData("hang", "it gave no answer within its time limit of 3 s")]
    [InlineData("chatter", "its answer 'working...' cannot be read")]
    [InlineData("refuse", "too many customers")]
    public void A_command_that_fails_on_one_case_fails_only_that_one(string mode, string? note)
    {
        // All five cases go to one process, which is where an answer could be taken for another case's.
        string method = FakeMethod.Yaml(mode, mode == "hang" ? ", time_limit: 3" : "");
        var definition = Experiment.Load(OnCycle($"{Design}methods: [{method}]")).Parts[0];
        Trial[] trials = [.. Enumerable.Range(0, 5).Select(index => TrialOf(definition, index))];
        var rows = CaseSolver.Solve(trials).Select(point => point[0]).ToArray();
        Assert.Equal([1, 2, note is null ? 3 : double.NaN, 4, 5], rows.Select(row => row.Value));
        Assert.StartsWith(note ?? "", rows[2].Note, StringComparison.Ordinal);
    }

    [Fact]
    public void A_program_that_is_not_there_gives_failed_rows()
    {
        string study = OnCycle(Design + "methods: [{ name: mine, command: [no-such-program] }]");
        Sojourn("run", study, "--out", PathOf("out"), "--allow-commands")
            .Fails(0, "5 failed rows", "no-such-program cannot be started");
    }

    [Theory]
    [InlineData(0, "open_classes")]
    [InlineData(1, "general_service open_classes")]
    public void A_command_is_told_the_features_of_each_case(int index, string expected)
    {
        string study = Write(
            "study.yaml",
            """
            model:
              parameters: { phases: 1 }
              stations: { cpu: { service: { type: gamma, mean: 1, scv: 1 / phases } } }
              classes: { jobs: { arrivals: { cpu: { type: exponential, rate: 0.5 } } } }
            vary: { phases: [1, 2] }
            methods: [{ name: mine, command: [mine] }]
            measures: [throughput]
            """
        );
        var definition = Experiment.Load(study).Parts[0];
        string request = CommandProtocol.Request(TrialOf(definition, index), definition.Candidates[0]);
        var features = JsonNode.Parse(request)!["features"]!.AsArray();
        Assert.Equal(expected.Split(' '), features.Select(feature => feature!.GetValue<string>()));
    }

    private static Trial TrialOf(Definition definition, int index) =>
        new(definition, definition.Design[index], new(), 1000, new SolutionStore(null));

    private sealed class Fragile : IMethod
    {
        public string Name => "fragile";

        public Solution Solve(Network network, SolveOptions options) =>
            new(
                Name,
                SolutionKind.Approximate,
                [new Result(new Measure(Metric.Throughput), 1 / (network.Classes[0].Population!.Value - 3))]
            );
    }
}
