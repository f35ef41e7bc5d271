using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

public class AtlasReferenceTests : Sandbox
{
    public static TheoryData<string> Families => [.. Atlas.Families];

    [Theory]
    [MemberData(nameof(Families))]
    public void Stored_references_are_of_todays_cases_and_precise_enough(string name)
    {
        var shelf = new ReferenceShelf(null);
        AtlasCase[] cases = [.. AtlasFamily.Named(name).Cases];
        Assert.DoesNotContain(cases, shelf.IsStale);
        var main = cases
            .SelectMany(point => point.Figures.Zip(shelf.Find(point)?.Values ?? []))
            .Where(pair => pair.First.IsMain)
            .ToList();
        Assert.NotEmpty(main);
        Assert.All(main, pair => Assert.InRange(pair.Second.HalfWidth, 0, 0.00503 * pair.Second.Value));
    }

    [Theory]
    [InlineData("station")]
    [InlineData("finite-station")]
    [InlineData("large-station")]
    [InlineData("open")]
    [InlineData("lines")]
    [InlineData("priorities")]
    [InlineData("forks")]
    [InlineData("schedules")]
    [InlineData("repair")]
    [InlineData("tokens")]
    public void A_case_that_is_read_from_its_file_is_told_to_be_of_its_family(string name)
    {
        var point = AtlasFamily.Named(name).Case(4);
        Assert.Equal(name, AtlasFamily.Of(ModelFile.Parse(ModelFile.ToYaml(point.Network)))?.Name);
    }

    [Fact]
    public void The_halves_share_no_case()
    {
        var scoring = Atlas.Networks("station", AtlasHalf.Scoring).Keys;
        var development = Atlas.Networks("station", AtlasHalf.Development).Keys;
        Assert.Equal((100, 200), (scoring.Count(), scoring.Union(development).Count()));
        Assert.Contains("station-001", development);
    }

    [Fact]
    public void A_simulated_reference_agrees_with_the_formula()
    {
        var network = StationFamily.OneStation(Shapes.Memoryless, new Deterministic(1), 1, 0.5);
        var point = new AtlasCase(AtlasFamily.Named("loop"), 1, network, [StationFamily.Wait]);
        var wait = new SimulatedReference(point, CancellationToken.None).Make(budget: 100_000_000)!.Values[0];
        Assert.InRange(wait.RelativeHalfWidth, 1e-9, AtlasFamily.RequiredPrecision);
        Assert.Equal(0.5, wait.Value, 2 * wait.HalfWidth);
    }

    [Fact]
    public void Pooled_runs_count_by_their_lengths()
    {
        var pooled = SimulatedReference.Pool(
            new(1, "", "", 100, [new(1, 0.4)]),
            new(1, "", "", 300, [new(2, 0.4 / Math.Sqrt(3))])
        );
        Assert.Equal(1.75, pooled.Values[0].Value, 12);
        Assert.Equal(0.2, pooled.Values[0].HalfWidth, 12);
    }

    [Fact]
    public void Only_missing_and_stale_references_are_made_again()
    {
        string[] make = ["atlas", "references", "repair", "--out", PathOf("made"), "--threads", "1", "--cases"];
        Sojourn([.. make, "1..2"]).Succeeds();
        string first = File.ReadAllText(PathOf("made/repair.txt"));
        Write(
            "made/repair.txt",
            first.Replace(AtlasFamily.Named("repair").Case(2).Digest, "0", StringComparison.Ordinal)
        );
        var scored = Sojourn("atlas", "repair", "--references", PathOf("made"), "--half", "both", "--method", "auto");
        Assert.Contains(
            "199 of 200 cases have no reference (1 have a stale one)",
            scored.Errors,
            StringComparison.Ordinal
        );

        var again = Sojourn([.. make, "1..3"]);
        Assert.Equal("note: repair-002: maddah-el-taha\nnote: repair-003: maddah-el-taha\n", again.Errors);
        Assert.StartsWith(first, File.ReadAllText(PathOf("made/repair.txt")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_published_value_is_audited_against_the_reference()
    {
        var audits = ((PublishedFamily)AtlasFamily.Named("published")).Audit(new ReferenceShelf(null)).ToList();
        Assert.Equal(PrintedVerdict.Reproduced, audits.Single(audit => audit.Quoted.Printed == "0.978").Verdict);
        Assert.Equal(PrintedVerdict.Differs, audits.Single(audit => audit.Quoted.Printed == "1.606").Verdict);
    }
}
