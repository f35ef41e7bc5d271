using System.Text.RegularExpressions;

namespace Sojourn.Tests;

/// <summary>Holds the figures in the README and on the page of findings to the files in results/.</summary>
public class HeadlineFigureTests
{
    private const string UpdateSwitch = "SOJOURN_UPDATE_DOCS";

    /// <summary>A page shows each between the comments <c>results: NAME</c> and <c>end</c>.</summary>
    private static readonly Dictionary<string, Func<string>> Blocks = new()
    {
        ["errors"] = HeadlineFigures.Errors,
        ["printed"] = HeadlineFigures.PrintedInAll,
        ["claims"] = HeadlineFigures.ClaimsInAll,
        ["printed by paper"] = HeadlineFigures.PrintedByPaper,
        ["claims by paper"] = HeadlineFigures.ClaimsByPaper,
        ["like for like"] = HeadlineFigures.LikeForLike,
        ["worst cases"] = HeadlineFigures.WorstCases,
        ["atlas"] = AtlasHeadlines.Leaders,
        ["atlas in brief"] = AtlasHeadlines.InBrief,
    };

    [Theory]
    [InlineData("README.md", "errors")]
    [InlineData("README.md", "printed")]
    [InlineData("README.md", "claims")]
    [InlineData("README.md", "atlas in brief")]
    [InlineData("docs/atlas.md", "atlas")]
    [InlineData("docs/findings.md", "printed by paper")]
    [InlineData("docs/findings.md", "claims by paper")]
    [InlineData("docs/findings.md", "like for like")]
    [InlineData("docs/findings.md", "worst cases")]
    public void A_page_shows_what_the_results_hold(string page, string name)
    {
        var place = new Regex($"(?<=<!-- results: {name} -->\n).*?(?=<!-- end -->)", RegexOptions.Singleline);
        string block = $"\n{Blocks[name]()}\n";
        if (Environment.GetEnvironmentVariable(UpdateSwitch) == "1")
        {
            string updated = place.Replace(new ManualPage(page).Text, _ => block);
            File.WriteAllText(Path.Combine(Sandbox.Repository, page), updated);
        }

        Assert.True(
            place.Match(new ManualPage(page).Text).Value == block,
            $"Rewrite {page}: {UpdateSwitch}=1 dotnet test --filter HeadlineFigureTests. It should show:{block}"
        );
    }

    /// <summary>The findings in prose quote these claims' measured values as percentages.</summary>
    [Theory]
    [InlineData("desruelle", "For ratios from 0.1 to 4")]
    [InlineData("desruelle", "Below seven customers")]
    [InlineData("desruelle", "With a delay scv of 2 or more")]
    [InlineData("suri-sahu-vernon", "On two balanced stations")]
    [InlineData("suri-sahu-vernon", "On two unbalanced stations")]
    [InlineData("suri-sahu-vernon", "On four stations")]
    [InlineData("suri-sahu-vernon", "With two stations and two classes")]
    [InlineData("rhee-perros", "The mean wait is never below")]
    [InlineData("rhee-perros", "The variance is never below")]
    public void The_findings_quote_a_failed_claim_as_it_was_measured(string paper, string opening)
    {
        var claim = Sandbox
            .Table(Path.Combine(Sandbox.Repository, "results", paper), "claims.csv")
            .Single(row => row["claim"].StartsWith(opening, StringComparison.Ordinal));
        string quoted = FormattableString.Invariant($" {100 * claim.Number("measured"):0.0}%");
        Assert.Equal("fails", claim["verdict"]);
        Assert.Contains(quoted, new ManualPage("docs/findings.md").Text, StringComparison.Ordinal);
    }
}
