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
