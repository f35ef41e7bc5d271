using System.Text.Json;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class RunnerTests : Sandbox
{
    private const string Grid = """
        vary: { population: [3, 5], servers: [2, 3] }
        methods: [ms-amva, simulation]
        simulation: { completions: 20000 }
        measures: [throughput, { station: disks, metric: waiting_time }]
        """;

    [Fact]
    public void The_tables_have_their_documented_columns_and_agree_with_each_other()
    {
        Sojourn("run", OnCycle(Grid), "--out", PathOf("out")).Succeeds();
        string Header(string name) => File.ReadLines(PathOf("out/" + name)).First();
        Assert.Equal(
            "experiment,case,population,servers,station,class,metric,state,method,"
                + "value,reference,reference_value,half_width,relative_error,note",
            Header("errors.csv")
        );
        Assert.Equal(
            "table,case,station,class,metric,state,method,published,recomputed,verdict,note",
            Header("published.csv")
        );
        Assert.Equal("claim,stated,measured,verdict,basis", Header("claims.csv"));

        var rows = Table(PathOf("out"), "errors.csv")
            .Where(row => row["method"] == "ms-amva" && row["metric"] == "throughput")
            .ToArray();
        Assert.Equal(["3 2", "3 3", "5 2", "5 3"], rows.Select(row => $"{row["population"]} {row["servers"]}"));
        Assert.Equal(5.0 / 7, rows[0].Number("reference_value")!.Value, 12);
        double[] errors =
        [
            .. rows.Select(row => (row.Number("value")!.Value / row.Number("reference_value")!.Value) - 1),
        ];
        Assert.Equal(errors, rows.Select(row => row.Number("relative_error")!.Value), (a, b) =>
            Math.Abs(a - b) < 1e-14
        );

        var summary = Table(PathOf("out"), "summary.csv")[0];
        Assert.Equal(errors.Average(Math.Abs), summary.Number("mean_relative_error")!.Value, 14);
        Assert.Equal(errors.Max(Math.Abs), summary.Number("max_relative_error")!.Value, 14);
        Assert.Equal(errors.Average(), summary.Number("bias")!.Value, 14);
        double median = errors.Select(Math.Abs).Order().Skip(1).Take(2).Average();
        Assert.Equal(median, summary.Number("p50_relative_error")!.Value, 14);
        Assert.Equal(rows[errors.Index().MaxBy(error => Math.Abs(error.Item)).Index]["case"], summary["worst_case"]);
        Assert.Equal(1, JsonElement.Parse(File.ReadAllText(PathOf("out/run.json"))).GetProperty("seed").GetInt32());
    }

    [Fact]
    public void The_number_of_threads_changes_no_byte_and_the_seed_does()
    {
        string study = OnCycle(Grid);
        Sojourn("run", study, "--out", PathOf("one"), "--threads", "1").Succeeds();
        Sojourn("run", study, "--out", PathOf("five"), "--threads", "5").Succeeds();
        Sojourn("run", study, "--out", PathOf("other"), "--seed", "2").Succeeds();
        Assert.Equal(Contents(PathOf("one")), Contents(PathOf("five")));
        Assert.NotEqual(Contents(PathOf("one"))["errors.csv"], Contents(PathOf("other"))["errors.csv"]);
    }

    [Fact]
    public void The_rows_of_errors_csv_read_back_as_they_were_made()
    {
        var result = Experiment.Load(OnCycle(Grid)).Run(new RunOptions { OutputFolder = PathOf("out") });
        Dictionary<string, string> none = [];
        Assert.Equal(
            result.Rows.Select(row => row with { Parameters = none }),
            ErrorTable.Read(PathOf("out/errors.csv")).Select(row => row with { Parameters = none })
        );
    }

    [Fact]
    public void A_method_that_does_not_apply_gives_failed_rows_and_the_study_goes_on()
    {
        var result = Experiment
            .Load(OnCycle("vary: { servers: [2, 4] }\nmethods: [desruelle]\nmeasures: [throughput]"))
            .Run();
        Assert.Equal([true, false], result.Rows.Select(row => row.Failed));
        Assert.Contains("does not apply", result.Rows[0].Note, StringComparison.Ordinal);
        Assert.Equal((1, 1), (result.Summaries[0].Count, result.Summaries[0].Failures));
    }

    [Fact]
    public void An_unstable_case_gives_a_failed_row()
    {
        Write("queue.yaml", Queue);
        const string Study = """
            model: queue.yaml
            vary: { load: [0.5, 1.5] }
            methods: [simulation]
            simulation: { completions: 5000 }
            measures: [waiting_time]
            """;
        var rows = Experiment.Load(Write("study.yaml", Study)).Run().Rows;
        Assert.False(rows[0].Failed);
        Assert.Contains("unstable", rows[1].Note, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(
        "vary: { populaton: [1] }\nmethods: [ms-amva]\nmeasures: [throughput]",
        "study.yaml:2: vary.populaton: the model has no parameter 'populaton'; did you mean 'population'?"
    )]
    [InlineData(
        "methods: [ms-amv]\nmeasures: [throughput]",
        "study.yaml:2: methods: unknown method 'ms-amv'; did you mean 'ms-amva'?"
    )]
    [InlineData(
        "methods: [ms-amva]\nmeasures: [{ station: disk, metric: throughput }]",
        "study.yaml:3: measures.station: unknown station 'disk'; did you mean 'disks'?"
    )]
    [InlineData("methods: [ms-amva]\nmeasures: [utilization]", "utilization needs a station")]
    [InlineData("methods: [ms-amva]", "needs measures")]
    [InlineData(
        "vary: { servers: [2, 0] }\nmethods: [ms-amva]\nmeasures: [throughput]",
        "cycle.yaml:4: stations.disks.servers: must be from 1 to 1000000, not 0 [in case 2 (servers=0)]"
    )]
    [InlineData("vary: { servers: { from: 0.5, to: 2 } }\nmethods: [ms-amva]\nmeasures: [throughput]", "needs steps")]
    [InlineData(
        "methods: [ms-amva]\nmeasures: [throughput]\nlimits: { ms-amv: { max_relative_error: 0.1 } }",
        "methods does not list 'ms-amv'"
    )]
    [InlineData(
        "methods: [ms-amva]\nmeasures: [throughput]\nsimulation: { precision: 5 }",
        "study.yaml:4: simulation.precision: must be above 0 and below 1"
    )]
    public void A_bad_experiment_is_refused_before_anything_is_written(string keys, string mention)
    {
        Sojourn("run", OnCycle(keys), "--out", PathOf("out")).Fails(2, mention);
        Assert.False(Directory.Exists(PathOf("out")));
    }
}
