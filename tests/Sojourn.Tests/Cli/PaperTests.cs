using Sojourn.Cli;

namespace Sojourn.Tests;

/// <summary>The papers' experiments, and what the committed results say about their printed values.</summary>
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
        Assert.Contains(
            "87 of 102",
            Sojourn("reproduce", "maddah-el-taha", "--quick", "--out", PathOf("out")).Succeeds(),
            StringComparison.Ordinal
        );
        var differing = Table(PathOf("out/maddah-el-taha"), "published.csv")
            .Where(row => row["verdict"] != "reproduced")
            .ToArray();
        Assert.Equal(
            "1.065 0.377 0.218 0.136 0.098 0.172 0.623 1.359 1.558 9.256 0.604 0.396 1.488 1.511 1.503",
            string.Join(' ', differing.Select(row => row["published"]))
        );
        Assert.All(differing, row => Assert.NotEmpty(row["note"]));
    }

    [Theory]
    [InlineData("lee-pollock", "lee-pollock", "probability", "Table [13-8]", 124)]
    [InlineData("suri-sahu-vernon", "ms-amva", "throughput", "Table 2", 9)]
    [InlineData("suri-sahu-vernon", "product-form", "throughput", "Table 2", 9)]
    [InlineData("rhee-perros", "rhee-perros", "interdeparture_variance", "Example [12]", 12)]
    public void The_committed_results_reproduce_the_columns_that_recompute(
        string paper,
        string method,
        string metric,
        string table,
        int count
    )
    {
        var column = Table(Path.Combine(Repository, "results", paper), "published.csv")
            .Where(row =>
                row["method"] == method
                && row["metric"] == metric
                && System.Text.RegularExpressions.Regex.IsMatch(row["table"], table)
            );
        Assert.Equal(Enumerable.Repeat("reproduced", count), column.Select(row => row["verdict"]));
    }

    [Fact]
    public void The_committed_results_are_of_the_committed_experiments() =>
        Assert.All(Papers.Names, paper =>
            Assert.Contains(
                Validation.RunIdentity.OfInputs(Papers.Load(paper)),
                File.ReadAllText(Path.Combine(Repository, "results", paper, "run.json")),
                StringComparison.Ordinal
            )
        );
}
