using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Rows in which a method is its own reference, and claims of different bases, are counted apart.</summary>
public class FairSummaryTests : Sandbox
{
    /// <summary>Auto is exact on the two cases with scv 1, and has only an approximation for the other two.</summary>
    private const string Study = """
        model:
          parameters: { load: 0.5, scv: 1 }
          stations:
            first: { service: { type: gamma, mean: 1, scv: scv } }
            second: { service: { type: exponential, mean: 1 } }
          classes:
            jobs: { arrivals: { first: { type: exponential, rate: load } }, route: [first, second] }
        vary: { scv: [1, 0], load: [0.3, 0.5] }
        state_limit: 10
        simulation: { completions: 20000 }
        methods: [{ name: constant, formula: "3" }, auto, simulation]
        measures: [response_time]
        group_by: load

        """;

    private const string Claims = """
        claims:
          - { claim: A, basis: our_question, method: constant, take: max, at_most: 0.001 }
          - { claim: B, basis: paper_inputs, method: constant, take: max, at_most: 5 }
          - { claim: C, basis: our_inputs, method: constant, take: max, at_most: 0.001 }
          - { claim: D, basis: paper_inputs, method: constant, take: max, at_most: 0.001 }
        """;

    [Theory]
    [InlineData("markov-chain", "markov-chain", "", true)]
    [InlineData("auto", "markov-chain", "chose markov-chain", true)]
    [InlineData("auto", "markov-chain", "chose markov-chain; a warning", true)]
    [InlineData("auto", "simulation", "chose markov-chain", false)]
    [InlineData("auto", "lee-pollock", "chose lee-pollock-1", false)]
    [InlineData("best", "simulation", "chose simulation", false)]
    [InlineData("maddah-el-taha", "markov-chain", "", false)]
    public void A_row_is_its_own_reference_by_its_method_and_not_by_its_value(
        string method,
        string reference,
        string note,
        bool expected
    )
    {
        Dictionary<string, string> none = [];
        var row = new ErrorRow("study", "1", none, new Measure(Metric.Throughput), method, 1, reference, 1);
        Assert.Equal(expected, (row with { Note = note }).IsOwnReference);
    }

    [Fact]
    public void The_library_gives_every_method_on_the_rows_where_none_is_its_own_reference()
    {
        var result = Experiment.Parse(Study).Run();
        var auto = Summary(result, "auto");
        Assert.Equal((4, 2, 2), (auto.Count, auto.OwnReference, auto.Independent().Count));
        Assert.Equal(2 * auto.MeanRelativeError, auto.Independent().MeanRelativeError, 12);

        var constant = Summary(result, "constant");
        var shared = result.Rows.Where(row => row.Method == "constant" && row.Parameters["scv"] == "0");
        Assert.Equal((4, 2), (constant.Independent().Count, constant.LikeForLike().Count));
        Assert.Equal(shared.Average(row => Math.Abs(row.RelativeError)), constant.LikeForLike().MeanRelativeError, 12);
        Assert.Equal(1, Summary(result, "constant", "load=0.3").LikeForLike().Count);
    }

    [Fact]
    public void The_table_the_terminal_and_the_report_count_them_apart()
    {
        string output = Sojourn("run", Write("study.yaml", Study), "--out", PathOf("out")).Succeeds();
        Assert.Matches(@"(?s)own reference.*Like for like.*time a case.*constant +response_time +2 .* m?s\n", output);

        var auto = Table(PathOf("out"), "summary.csv").Single(row => row["method"] == "auto" && row["group"] == "");
        string[] counts = ["count", "own_reference", "independent_count", "like_for_like_count"];
        Assert.Equal(["4", "2", "2", "2"], counts.Select(column => auto[column]));
        string markdown = File.ReadAllText(PathOf("out/summary.md"));
        Assert.Matches(@"(?s)\| auto \|  \| 2 \|.*like for like.*\| constant \| response time \| 2 \|", markdown);
        Assert.Contains("Like for like", File.ReadAllText(PathOf("out/report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void A_resumed_case_has_no_time()
    {
        // A shard keeps its finished cases, so its second run resumes them all.
        var options = new RunOptions { OutputFolder = PathOf("out"), Shard = new Shard(0, 1) };
        Assert.NotNull(Summary(Experiment.Parse(Study).Run(options), "auto").TimePerCase);
        Assert.Null(Summary(Experiment.Parse(Study).Run(options), "auto").TimePerCase);
    }

    [Fact]
    public void A_stored_solution_keeps_the_time_that_it_took()
    {
        var store = new SolutionStore(Directory.CreateDirectory(PathOf("store")).FullName);
        List<TimeSpan> saved = [];
        store.Get(() => "key", () => new Solution("simulation", SolutionKind.Approximate, []), saved.Add);
        Assert.Empty(saved);
        store.Get(() => "key", () => throw new InvalidOperationException("It is stored."), saved.Add);
        Assert.Single(saved);
    }

    [Fact]
    public void Claims_are_counted_by_their_basis()
    {
        string output = Sojourn("run", Write("study.yaml", Study + Claims), "--out", PathOf("out")).Succeeds();
        Assert.Matches(
            "(?s)paper's inputs: 1 of 2 hold.*holds: B.*fails: D.*our inputs: 0 of 1.*fails: C.*questions: 0 of 1",
            output
        );
        Assert.Equal(
            ["our_question", "paper_inputs", "our_inputs", "paper_inputs"],
            Table(PathOf("out"), "claims.csv").Select(row => row["basis"])
        );
        Assert.Contains("Our own questions: 1 fails", File.ReadAllText(PathOf("out/report.html")));
    }

    [Fact]
    public void An_unknown_basis_is_refused() =>
        Sojourn("run", Write("study.yaml", Study + Claims.Replace("our_inputs", "mine")), "--out", PathOf("out"))
            .Fails(2, "study.yaml:17", "basis", "mine");

    [Fact]
    public void Every_claim_of_the_papers_states_its_basis() =>
        Assert.All(
            Cli.Papers.Names.SelectMany(paper => Cli.Papers.Load(paper).Parts).SelectMany(part => part.Claims),
            claim => Assert.NotNull(claim.Basis)
        );

    private static ErrorSummary Summary(ExperimentResult result, string method, string group = "") =>
        result.Summaries.Single(summary => summary.Method == method && summary.Group == group);
}
