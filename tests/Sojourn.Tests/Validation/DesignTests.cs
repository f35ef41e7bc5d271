using Sojourn.Validation;

namespace Sojourn.Tests;

public class DesignTests : Sandbox
{
    [Theory]
    [InlineData("vary: { scv: { from: 1, to: 10, steps: 4 } }", "1|4|7|10")]
    [InlineData("vary: { load: { from: 0.1, to: 0.4, steps: 4 } }", "0.1|0.2|0.3|0.4")]
    [InlineData("vary: { scv: { from: 0.1, to: 10, steps: 3, scale: log } }", "0.1|1|10")]
    [InlineData("vary: { Load: [1/4, 0.5], scv: { from: 1, to: 2 } }", "0.25 1|0.25 2|0.5 1|0.5 2")]
    [InlineData("vary: { load: [0.25, 0.5], scv: [1, 2] }\nwhere: load * scv < 1", "0.25 1|0.25 2|0.5 1")]
    [InlineData("cases: [{ load: 0.1 }, { scv: 3, load: 0.2 }]", "0.1 1|0.2 3")]
    [InlineData("cases: [{ load: 0.1 }, { load: 0.2, seed: 7 }]", "0.1|0.2 7")]
    [InlineData("cases: cases.csv", "0.1 1.5|0.2 3")]
    public void A_design_has_its_cases(string design, string expected)
    {
        Write("cases.csv", "Runs of May\nLOAD;scv\n0,1;1,5\n;\n0,2;3\n");
        Assert.Equal(
            expected,
            string.Join('|', Cases(design).Select(point => string.Join(' ', point.Parameters.Values)))
        );
    }

    [Fact]
    public void A_misspelt_column_of_cases_is_not_passed_over()
    {
        Write("cases.csv", "load,svc\n0.1,2\n");
        Assert.Contains(
            "cases.csv:1: unknown column 'svc' (column 2); did you mean 'scv'?",
            Assert.Throws<Formats.InvalidFileException>(() => Cases("cases: cases.csv")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_latin_hypercube_uses_each_stratum_of_each_range_once()
    {
        const string Sample = """
            sample:
              count: 50
              seed: 3
              ranges:
                load: { from: 0, to: 0.5 }
                scv: { from: 1, to: 100000, scale: log }
                seed: { from: 1, to: 10, scale: integer }
            """;
        var cases = Cases(Sample);
        double[] Column(string name) => [.. cases.Select(point => point.Settings[name].Number!.Value)];
        Assert.Equal(Enumerable.Range(0, 50), Column("load").Select(load => (int)(100 * load)).Order());
        Assert.Equal(Enumerable.Range(0, 50), Column("scv").Select(scv => (int)(10 * Math.Log10(scv))).Order());
        Assert.Equal(Enumerable.Repeat(5, 10), Column("seed").CountBy(seed => seed).Select(count => count.Value));
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Spearman(Column("load"), Column("scv")), -0.5, 0.5);
        Assert.Equal(cases.Select(point => point.ToString()), Cases(Sample).Select(point => point.ToString()));
        Assert.NotEqual(cases[0].ToString(), Cases(Sample.Replace("seed: 3", "seed: 4"))[0].ToString());
    }

    [Theory]
    [InlineData("loop", "desruelle")]
    [InlineData("repair", "maddah-el-taha")]
    [InlineData("multi-server", "ms-amva")]
    [InlineData("blocking", "lee-pollock")]
    [InlineData("tokens", "rhee-perros")]
    public void Every_random_network_of_a_family_suits_its_method(string family, string method)
    {
        var experiment = Experiment.Parse(
            $$"""
            random: { family: {{family}}, count: 200 }
            methods: [{{method}}]
            reference: {{method}}
            measures: [response_time]
            """
        );
        Assert.DoesNotContain(experiment.Run().Rows, row => row.Failed);
        var definition = experiment.Parts[0];
        var networks = Enumerable.Range(0, 200).Select(index => definition.Prepare(definition.Design[index]).Network);
        Assert.Equal(200, networks.Select(network => Formats.ModelFile.ToYaml(network)).Distinct().Count());
    }

    [Fact]
    public void A_summary_can_be_grouped_by_a_parameter()
    {
        string study = OnCycle(
            """
            vary: { servers: [2, 3], population: [4, 5, 6] }
            methods: [ms-amva]
            measures: [throughput]
            group_by: servers
            """
        );
        var result = Experiment.Load(study).Run();
        Assert.Equal(
            [("", 6L), ("servers=2", 3), ("servers=3", 3)],
            result.Summaries.Select(summary => (summary.Group, summary.Count))
        );
        Assert.Equal(result.Rows.Skip(3).Max(row => Math.Abs(row.RelativeError)), result.Summaries[2].MaxRelativeError);
    }

    private Case[] Cases(string design)
    {
        Write("queue.yaml", Queue);
        var experiment = Experiment.Load(
            Write("study.yaml", $"model: queue.yaml\n{design}\nmethods: [simulation]\nmeasures: [throughput]")
        );
        return [.. Jobs.Of(experiment, new RunOptions()).Select(job => job.Definition.Design[job.Index])];
    }
}
