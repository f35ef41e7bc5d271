using Sojourn.Cli;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Solves a cheap part of each paper, and holds the answers to what the paper prints or claims.</summary>
public class PaperTests : Sandbox
{
    [Fact]
    public void All_five_papers_are_embedded_and_valid()
    {
        Assert.Equal(["desruelle", "lee-pollock", "maddah-el-taha", "rhee-perros", "suri-sahu-vernon"], Papers.Names);
        Assert.All(Papers.Names, paper => Assert.NotEmpty(Papers.Load(paper).Parts));
    }

    [Fact]
    public void Replaying_Maddah_and_El_Taha_finds_exactly_their_misprints()
    {
        string output = Sojourn("reproduce", "maddah-el-taha", "--quick", "--out", PathOf("out")).Succeeds();
        Assert.Contains("87 of 102", output, StringComparison.Ordinal);
        var printed = Table(PathOf("out/maddah-el-taha"), "published.csv");
        StoredRow[] differing = [.. printed.Where(row => row["verdict"] != "reproduced")];
        Assert.Equal(
            "1.065 0.377 0.218 0.136 0.098 0.172 0.623 1.359 1.558 9.256 0.604 0.396 1.488 1.511 1.503",
            string.Join(' ', differing.Select(row => row["published"]))
        );
        Assert.All(differing, row => Assert.NotEmpty(row["note"]));
    }

    [Theory]
    [InlineData("1-triangle", 10)]
    [InlineData("2-small-networks", 31)]
    public void Lee_and_Pollocks_method_gives_their_printed_probabilities(string part, int count)
    {
        Replay("lee-pollock", part, "lee-pollock");
        AssertReproduced(count, "lee-pollock", "probability");
    }

    [Fact]
    public void MS_AMVA_and_the_exact_solution_give_the_throughputs_of_Table_2()
    {
        Replay("suri-sahu-vernon", "5-three-stations", "ms-amva");
        AssertReproduced(9, "ms-amva", "throughput");
        AssertReproduced(9, "product-form", "throughput");
    }

    [Fact]
    public void Rhee_and_Perross_method_gives_the_variances_of_their_first_two_examples()
    {
        Replay("rhee-perros", "1-examples", "rhee-perros");
        AssertReproduced(12, "rhee-perros", "interdeparture_variance", "Example 1", "Example 2");
    }

    [Fact]
    public void Desruelles_method_is_close_at_high_ratios_and_over_a_tenth_off_at_worst()
    {
        // The paper prints no values. Section 4.2 finds errors near 15% at middle ratios, and near zero beyond 4.
        var rows = Replay("desruelle", "1-ratio", "desruelle-measured").Rows;
        var errors = rows.ToLookup(row => CaseFilter.NumberOf(row.Parameters, "ratio") > 4, row => row.RelativeError);
        Assert.InRange(errors[true].Max(Math.Abs), 0, 0.05);
        Assert.InRange(errors[false].Max(Math.Abs), 0.1, 0.25);
    }

    [Fact]
    public void The_committed_results_are_of_the_committed_experiments()
    {
        foreach (string paper in Papers.Names)
        {
            string record = File.ReadAllText(Path.Combine(Repository, "results", paper, "run.json"));
            Assert.Contains(RunIdentity.OfInputs(Papers.Load(paper)), record, StringComparison.Ordinal);
        }
    }

    /// <summary>Runs every case of one of a paper's experiments, with one method and coarse simulations.</summary>
    private ExperimentResult Replay(string paper, string part, string method)
    {
        var whole = Papers.Load(paper);
        var definition = whole.Parts.Single(candidate => candidate.Name == part);
        var narrowed = definition with
        {
            Candidates = [.. definition.Candidates.Where(candidate => candidate.Name == method)],
            Claims = [],
        };
        return new Experiment(whole, narrowed).Run(new RunOptions { OutputFolder = PathOf("out"), Precision = 0.04 });
    }

    private void AssertReproduced(int count, string method, string metric, params string[] tables)
    {
        var verdicts = Table(PathOf("out"), "published.csv")
            .Where(row => row["method"] == method && row["metric"] == metric)
            .Where(row => tables.Length == 0 || tables.Any(row["table"].EndsWith))
            .Select(row => row["verdict"]);
        Assert.Equal(Enumerable.Repeat("reproduced", count), verdicts);
    }
}
