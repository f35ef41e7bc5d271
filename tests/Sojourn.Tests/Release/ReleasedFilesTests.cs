using System.Text.Json.Nodes;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Models, experiments, results and shards of release 1.0.0 keep opening, and keep their meaning.</summary>
public class ReleasedFilesTests : ReleaseSandbox
{
    [Theory]
    [InlineData("open.yaml")]
    [InlineData("times.yaml")]
    [InlineData("halting.json")]
    public void A_model_means_what_the_release_wrote_it_out_as(string name)
    {
        string converted = Path.ChangeExtension(name, "json");
        Sojourn("convert", PathOf($"models/{name}"), PathOf("from-model.json")).Succeeds();
        Sojourn("convert", PathOf($"converted/{converted}"), PathOf("from-converted.json")).Succeeds();
        AssertKeepsMembers(Json($"converted/{converted}"), Json("from-model.json"));
        AssertKeepsMembers(Json($"converted/{converted}"), Json("from-converted.json"));
    }

    [Theory]
    [InlineData("times.yaml", "product-form")]
    [InlineData("halting.json", "maddah-el-taha")]
    public void An_exact_solution_stays_the_same(string name, string method)
    {
        string table = Sojourn("solve", PathOf($"models/{name}"), "--method", method, "--format", "csv").Succeeds();
        AssertKeepsRows(PathOf($"solved/{Path.ChangeExtension(name, "csv")}"), Write("today.csv", table));
    }

    [Fact]
    public void An_experiment_with_a_command_opens_and_still_asks_for_leave() =>
        Sojourn("run", PathOf("other/command.yaml"), "--out", PathOf("out"))
            .Fails(2, "python3 mine.py", "--allow-commands");

    [Fact]
    public void The_results_are_reported_whole_and_left_as_they_are()
    {
        var before = Contents(PathOf("results"));
        Sojourn("report", PathOf("results")).Succeeds();
        var after = Contents(PathOf("results"));
        Assert.All(before, file => Assert.Equal(file.Value, after[file.Key]));

        void AssertShown(string table, string column) =>
            Assert.All(Table(PathOf("results"), table), row => Assert.Contains(row[column], after["report.html"]));
        AssertShown("experiments.csv", "title");
        AssertShown("summary.csv", "method");
        AssertShown("claims.csv", "claim");
        AssertShown("published.csv", "published");
        foreach (var figure in Table(PathOf("results"), "figures.csv"))
            Assert.Contains(Path.Combine("figures", $"{figure["experiment"]}-{figure["figure"]}.svg"), after.Keys);
    }

    [Fact]
    public void The_results_serve_as_a_baseline_for_every_row()
    {
        // The seed is not that of the results, so the test does not depend on the values that a seed gives.
        string[] check = ["check", PathOf("study"), "--baseline", PathOf("results")];
        Write("verdicts.csv", Sojourn([.. check, "--format", "csv"]).Succeeds());
        var againstBaseline = Table(PathOf(""), "verdicts.csv").Where(row => row["check"].Contains("baseline"));
        Assert.Equal(Table(PathOf("results"), "errors.csv").Length, againstBaseline.Sum(row => row.Number("compared")));
    }

    [Fact]
    public void The_shards_merge_into_the_releases_own_results_and_keep_its_version()
    {
        Directory.Delete(PathOf("study"), recursive: true);
        Directory.Delete(PathOf("models"), recursive: true);
        Sojourn("merge", PathOf("shard-1"), PathOf("shard-0"), "--out", PathOf("merged")).Succeeds();

        Assert.Empty(Directory.GetFiles(PathOf("merged/.sojourn/solutions")));
        foreach (string table in Directory.GetFiles(PathOf("results"), "*.csv"))
            AssertKeepsRows(table, PathOf($"merged/{Path.GetFileName(table)}"));
        Assert.Equal(Values("results"), Values("merged"));
        AssertKeepsMembers(Json("results/run.json"), Json("merged/run.json"));
        Assert.Equal(RunIdentity.Version, (string?)Json("merged/run.json")["merged_by"]);
    }

    [Fact]
    public void A_run_takes_nothing_from_the_releases_store_and_its_shard_does_not_merge_with_the_releases()
    {
        Assert.NotEmpty(Directory.GetFiles(PathOf("shard-0/.sojourn/solutions")));
        var options = new RunOptions
        {
            OutputFolder = PathOf("shard-0"),
            Shard = new Shard(0, 2),
            Seed = 4,
        };
        var effort = Experiment.Load(PathOf("study")).Run(options).Effort!;
        Assert.Equal((0, 0), (effort.Resumed, effort.Reused));

        Sojourn("merge", PathOf("shard-0"), PathOf("shard-1"), "--out", PathOf("merged"))
            .Fails(2, $"different versions of Sojourn, {RunIdentity.Version} and 1.0.0");
    }

    [Fact]
    public void Shards_of_a_later_format_are_refused()
    {
        var record = Json("shard-1/run.json");
        record["format"] = RunRecord.Format + 1;
        Write("shard-1/run.json", record.ToJsonString());
        Sojourn("merge", PathOf("shard-0"), PathOf("shard-1"), "--out", PathOf("merged")).Fails(2, "a later release");
    }

    private static void AssertKeepsMembers(JsonNode? stored, JsonNode? today)
    {
        if (stored is not JsonObject members)
        {
            Assert.True(JsonNode.DeepEquals(stored, today), $"{stored?.GetPath()} was {stored}, and is {today}");
            return;
        }

        foreach (var (name, value) in members)
            AssertKeepsMembers(value, today?[name]);
    }

    private JsonNode Json(string name) => JsonNode.Parse(File.ReadAllText(PathOf(name)))!;

    private IEnumerable<(string, string, string)> Values(string folder) =>
        Table(PathOf(folder), "errors.csv").Select(row => (row["value"], row["reference_value"], row["half_width"]));
}
