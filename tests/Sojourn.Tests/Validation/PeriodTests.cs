using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>The periods of a schedule in tables, experiments and stored results.</summary>
public class PeriodTests : Sandbox
{
    private static readonly Measure Whole = new(Metric.Population, "desk");

    [Fact]
    public void Only_a_solution_with_periods_has_their_column()
    {
        Solution Of(params Measure[] measures) =>
            new("m", SolutionKind.Exact, [.. measures.Select(measure => new Result(measure, 2))]);
        Assert.StartsWith("method,kind,station,class,metric,state,value,half_width\n", ResultTable.ToCsv(Of(Whole)));
        string[] lines = ResultTable.ToCsv(Of(Whole, Whole with { Period = 3 })).Split('\n');
        Assert.EndsWith("half_width,period", lines[0]);
        Assert.Equal(["m,exact,desk,,population,,2,,", "m,exact,desk,,population,,2,,3"], lines[1..3]);
    }

    [Fact]
    public void A_long_solution_is_stored_and_searched_by_period()
    {
        var results = Enumerable
            .Range(1, 5_000)
            .Select(period => new Result(Whole with { Period = period }, period / 2.0));
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.WriteSolution(new Solution("m", SolutionKind.Exact, [.. results]));
        bytes.Position = 0;
        using var reader = new BinaryReader(bytes);
        var read = reader.ReadSolution();
        Assert.Equal(2_150, read.Find(Whole with { Period = 4_300 })?.Value);
        Assert.Null(read.Find(Whole));
    }

    /// <summary>With ample servers and arrivals at rate 2, the number at time t is 2 (1 - exp(-t)).</summary>
    [Fact]
    public void Predictions_claims_and_printed_values_name_periods()
    {
        Write("mine.csv", "period,value\n1,1.25\n2,1.75\n,1.5\n");
        Write("printed.csv", "table,method,period,published\nA,reference,1,1.264\nA,reference,2,1.264\n");
        string path = Write(
            "day.yaml",
            """
            model:
              schedule: { repeat: false, periods: [{ length: 1 }, { length: 1 }] }
              stations: { desk: { servers: 60, service: { type: exponential, mean: 1 } } }
              classes: { calls: { arrivals: { desk: { type: exponential, rate: 2 } } } }
            methods: [{ name: mine, predictions: mine.csv }]
            reference: markov-chain
            measures: [{ metric: final_population, period: each }, population]
            published: printed.csv
            claims:
              - { claim: second, period: 2, about: 1.7293, within: 0.0001 }
              - { claim: whole, period: whole, about: 1.1353, within: 0.0001 }
              - { claim: step, method: mine, of: value * period, along: period, about: 2.25, within: 0 }
            """
        );
        var result = Experiment.Load(path).Run(new RunOptions { OutputFolder = PathOf("out"), Threads = 1 });
        var rows = ErrorTable.Read(PathOf("out/errors.csv"));
        Assert.Equal([(1, 1.25), (2, 1.75), (null, 1.5)], rows.Select(row => (row.Measure.Period, row.Value)));
        Assert.Equal(
            [ClaimVerdict.Holds, ClaimVerdict.Holds, ClaimVerdict.Holds],
            result.Claims.Select(claim => claim.Verdict)
        );
        var printed = StoredRow.Read(PathOf("out/published.csv")).Select(row => (row["period"], row["verdict"]));
        Assert.Equal([("1", "reproduced"), ("2", "differs")], printed);
    }

    [Fact]
    public void A_parameter_called_period_is_not_taken_for_the_measures()
    {
        var parameters = new Dictionary<string, string> { ["period"] = "7" };
        foreach (int? period in new int?[] { null, 2 })
        {
            var row = new ErrorRow("e", "1", parameters, Whole with { Period = period }, "m", 1, "r", 2);
            string[] header = ErrorTable.Header(["period"], period is not null);
            Write("errors.csv", TableWriter.ToText(header, [ErrorTable.ToCells(row, ["period"], period is not null)]));
            var read = Assert.Single(ErrorTable.Read(PathOf("errors.csv")));
            Assert.Equal(row.Measure, read.Measure);
            Assert.Equal(parameters, read.Parameters);
        }
    }
}
