using Sojourn.Analytic;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Scores against references of 1, 2, 4 and 10 for the first four scoring cases of one station.</summary>
public class AtlasScoringTests : Sandbox
{
    public AtlasScoringTests()
    {
        CaseReference Reference(int number, string source, double value) =>
            new(number, AtlasFamily.Named("station").Case(number).Digest, source, 0, [new(value, 0)]);
        Write(
            "given/station.txt",
            string.Join(
                '\n',
                Reference(2, "qna", 1),
                Reference(4, "simulation", 2),
                Reference(6, "other", 4),
                Reference(8, "other", 10)
            )
        );
    }

    [Fact]
    public void A_table_is_ranked_by_its_errors_and_its_share()
    {
        Write("mine.csv", "case,value\nstation-002,1.1\nstation-004,1.6\nstation-006,6.4\n");
        Score("{ name: mine, predictions: mine.csv }", "out").Succeeds();
        var ranking = Table(PathOf("out/station"), "ranking.csv").Select(AtlasRanking.Of).ToList();
        var mine = ranking[1];
        Assert.Equal(
            ("mine", 4, 96, 0.75, "station-006"),
            (mine.Method, mine.Cases, mine.MissingReferences, mine.ShareAnswered, mine.WorstCase)
        );
        Assert.Equal(
            (0.3, 0.2, 0.56, 0.6, 0.2),
            (mine.MeanError, mine.MedianError, mine.P95Error, mine.WorstError, mine.LikeForLikeMeanError)
        );
        Assert.Equal(("qna", 1), (ranking[0].Method, ranking[0].OwnReference));
    }

    [Fact]
    public void A_formula_reads_the_traits_of_each_case()
    {
        Score("{ name: mine, formula: load * servers / arrival_rate / service_mean }", "out").Succeeds();
        var mine = Table(PathOf("out/station"), "scores.csv").Where(row => row["method"] == "mine");
        Assert.Equal([0, -0.5, -0.75, -0.9], mine.Select(row => row.Number("relative_error")));
    }

    [Fact]
    public void The_tables_repeat_and_a_users_name_stays_text_in_the_page()
    {
        const string Method = "{ name: '<b>x</b>', formula: '3' }";
        Score(Method, "one", "--threads", "1").Succeeds();
        Score(Method, "two", "--threads", "3").Succeeds();
        foreach (string table in new[] { "ranking.csv", "scores.csv", "cases.csv" })
            Assert.Equal(
                File.ReadAllText(PathOf($"one/station/{table}")),
                File.ReadAllText(PathOf($"two/station/{table}"))
            );
        string page = File.ReadAllText(PathOf("one/atlas.html"));
        Assert.Contains("Where &lt;b&gt;x&lt;/b&gt; fails", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0.6", 0)]
    [InlineData("0.4", 1)]
    [InlineData("population", 1)]
    public void A_baseline_fails_a_method_that_errs_more_or_stops_answering(string formula, int status)
    {
        Score("{ name: mine, formula: '0.5' }", "before").Succeeds();
        Assert.Equal(
            status,
            Score($"{{ name: mine, formula: '{formula}' }}", "after", "--baseline", PathOf("before")).Status
        );
    }

    [Theory]
    [InlineData("{ name: mine, command: [nothing] }", "pass --allow-commands")]
    [InlineData("{ name: mine, formula: lod }", "unknown name")]
    public void A_faulty_or_untrusted_method_is_refused(string method, string reason)
    {
        var reply = Score(method, "out");
        Assert.Equal(2, reply.Status);
        Assert.Contains(reason, reply.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void The_library_scores_a_users_method_beside_a_built_in_one()
    {
        var options = new AtlasOptions { Families = ["station"], ReferenceFolder = PathOf("given") };
        var ranking = Atlas.Score([new AlwaysTwo(), Methods.Find("qna")!], options);
        Assert.Equal(2, ranking.Count);
        Assert.Equal((1 + 0 + 0.5 + 0.8) / 4, ranking.Single(line => line.Method == "two").MeanError!.Value, 12);
    }

    [Fact]
    public void Methods_quotes_the_stored_errors_of_a_models_family()
    {
        var stored = Table(Path.Combine(Repository, "results/atlas/station"), "ranking.csv")
            .Single(row => row["method"] == "qna");
        string[] lines = Sojourn("methods", Write("queue.yaml", Queue))
            .Succeeds()
            .Split("family station")[1]
            .Split('\n');
        string quoted = lines.Single(line => line.StartsWith("qna ", StringComparison.Ordinal));
        Assert.Contains(Reporting.AtlasTables.Percent(stored.Number("mean_error")), quoted, StringComparison.Ordinal);
    }

    private Reply Score(string method, string output, params string[] more) =>
        Sojourn([
            .. "atlas station --method qna --references".Split(' '),
            PathOf("given"),
            "--methods",
            Write("mine.yaml", $"methods: [{method}]"),
            "--out",
            PathOf(output),
            .. more,
        ]);

    private sealed class AlwaysTwo : IMethod
    {
        public string Name => "two";

        public Solution Solve(Network network, SolveOptions options) =>
            new(Name, SolutionKind.Approximate, [new(StationFamily.Wait.Measure, 2)]);
    }
}
