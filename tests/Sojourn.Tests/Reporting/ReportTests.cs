using System.Xml.Linq;
using Sojourn.Reporting;

namespace Sojourn.Tests;

public class ReportTests : Sandbox
{
    private const string Grid = """
        vary: { population: [3, 4, 6, 9], servers: [2, 3] }
        methods: [ms-amva]
        measures: [throughput]
        limits: { ms-amva: { max_relative_error: 0.03 } }
        """;

    [Fact]
    public void A_grid_gets_its_network_its_values_its_errors_with_the_bound_and_a_heat_map()
    {
        Sojourn("run", OnCycle(Grid), "--out", PathOf("out")).Succeeds();
        Assert.Equal(
            [
                "overview-throughput",
                "study-network",
                "study-throughput-errors",
                "study-throughput-map",
                "study-throughput-values",
            ],
            Figures("out")
        );
        Assert.Superset(
            new HashSet<string> { "population", "relative error", "bound 3%", "ms-amva" },
            Texts("out/figures/study-throughput-errors.svg")
        );
        Assert.Superset(new HashSet<string> { "cpu", "disks" }, Texts("out/figures/study-network.svg"));

        string worst = Formats.Digits.Percent(
            Table(PathOf("out"), "summary.csv")[0].Number("max_relative_error")!.Value
        );
        Assert.Contains($"| {worst} |", File.ReadAllText(PathOf("out/summary.md")), StringComparison.Ordinal);
        Assert.Contains($"& {worst[..^1]}\\% &", File.ReadAllText(PathOf("out/summary.tex")), StringComparison.Ordinal);
        Assert.Contains(worst, Texts("out/figures/overview-throughput.svg"));
    }

    [Fact]
    public void A_random_design_gets_a_distribution_and_a_stale_figure_goes()
    {
        Sojourn("run", OnCycle(Grid), "--out", PathOf("out")).Succeeds();
        Write("out/figures/mine.svg", "<svg/>");
        const string Random = "random: { family: multi_server, count: 20 }\nmethods: [ms-amva]\nmeasures: [throughput]";
        Sojourn("run", Write("study.yaml", Random), "--out", PathOf("out")).Succeeds();
        Assert.Equal(
            [
                "mine",
                "overview-throughput",
                "study-network",
                "study-throughput-distribution",
                "study-throughput-errors",
                "study-throughput-values",
            ],
            Figures("out")
        );
    }

    [Fact]
    public void The_report_is_rebuilt_from_the_tables_alone()
    {
        const string Own = "figures: [{ name: own, x: 2 * population, series: servers, where: population > 3 }]";
        Sojourn("run", OnCycle($"{Grid}\n{Own}"), "--out", PathOf("out")).Succeeds();
        foreach (string table in Directory.EnumerateFiles(PathOf("out"), "*.csv"))
            Write($"copy/{Path.GetFileName(table)}", File.ReadAllBytes(table));
        Sojourn("report", PathOf("copy")).Succeeds();
        Assert.Equal(Contents(PathOf("out")).Where(file => file.Key != "run.json"), Contents(PathOf("copy")));

        Write("bare/errors.csv", File.ReadAllBytes(PathOf("out/errors.csv")));
        Assert.Contains("ms-amva", File.ReadAllText(Report.Write(PathOf("bare"))), StringComparison.Ordinal);
        Sojourn("report", PathOf("copy/figures")).Fails(2, "holds no errors.csv");
    }

    [Fact]
    public void The_papers_figures_are_drawn_as_they_were_committed_on_a_page_of_under_two_megabytes()
    {
        string results = Path.Combine(Repository, "results");
        var folders = Directory
            .GetDirectories(results)
            .Where(folder => File.Exists(Path.Combine(folder, "errors.csv")));
        string[] studies = [.. folders.Select(folder => Path.GetFileName(folder))];
        foreach (string table in folders.SelectMany(folder => Directory.EnumerateFiles(folder, "*.csv")))
            Write(Path.Combine("out", Path.GetRelativePath(results, table)), File.ReadAllBytes(table));
        Assert.InRange(new FileInfo(Report.Write(PathOf("out"))).Length, 1, 2 << 20);

        IEnumerable<string> Numbered(string paper) =>
            Figures($"out/{paper}")
                .Where(name => name.Contains("-figure-", StringComparison.Ordinal))
                .Select(name => name.Split('-')[^1])
                .Order();
        Assert.Equal("2a 2b 3a 3b 4a 4b 4c 5a 5b 5c 5d".Split(' '), Numbered("desruelle"));
        Assert.Equal("11 12 13 14 3 4 5 6 7".Split(' '), Numbered("rhee-perros"));
        foreach (string study in studies)
            Assert.Equal(Contents(Path.Combine(results, study, "figures")), Contents(PathOf($"out/{study}/figures")));
    }

    [Fact]
    public void A_figure_shows_the_error_that_a_solver_made()
    {
        // Two customers at two like servers: the throughput is 2/3, and the asymptotic bound of 1 is half too high.
        const string Study = """
            model:
              parameters: { population: 2, mean: 1 }
              stations:
                a: { service: { type: exponential, mean: mean } }
                b: { service: { type: exponential, mean: mean } }
              classes: { jobs: { population: population, route: [a, b] } }
            vary: { population: [2, 4, 10], mean: [1, 2] }
            methods: [asymptotic-upper]
            measures: [throughput]
            """;
        Sojourn("run", Write("study.yaml", Study), "--out", PathOf("out")).Succeeds();
        Assert.Superset(new HashSet<string> { "50.0", "25.0", "10.0" }, Texts("out/figures/study-throughput-map.svg"));
    }

    [Fact]
    public void Names_stay_text_in_every_output()
    {
        Sojourn("run", Path.Combine(Repository, "tests", "awkward-names.yaml"), "--out", PathOf("out")).Succeeds();
        string page = File.ReadAllText(PathOf("out/report.html"));
        Assert.DoesNotContain("<img", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<script>alert", page, StringComparison.Ordinal);
        Assert.Contains("<img src=x>", Texts("out/figures/awkward-names-network.svg"));
        Assert.Contains("x^{2} & <b>", Texts("out/figures/awkward-names-throughput-errors.svg"));
        Assert.Contains(
            "awkward-names-------escape.svg",
            Directory.GetFiles(PathOf("out/figures")).Select(Path.GetFileName)
        );

        Assert.Contains(
            @"\textbackslash{}input\{x\} 100\% \$a\_b\$",
            File.ReadAllText(PathOf("out/summary.tex")),
            StringComparison.Ordinal
        );
        Assert.Contains(
            @"&lt;script&gt;alert(1)&lt;/script&gt; \[link\](x) \| ",
            File.ReadAllText(PathOf("out/summary.md")),
            StringComparison.Ordinal
        );
        Assert.All(Directory.GetFiles(PathOf("out"), "*.csv"), table =>
            Assert.DoesNotMatch("(^|,|\n)\"?[=@]", File.ReadAllText(table))
        );
    }

    [Fact]
    public void A_large_study_gets_a_small_page_that_still_lists_its_worst_case()
    {
        const string Sample = """
            sample: { count: 20000, ranges: { population: { from: 1, to: 1000000, scale: integer } } }
            measures: [throughput]
            methods: [{ name: m, formula: 1 + population / 1e7 }]
            reference: { name: r, formula: 1 }
            """;
        Sojourn("run", OnCycle(Sample), "--out", PathOf("out")).Succeeds();
        string page = File.ReadAllText(PathOf("out/report.html"));
        string worst = Table(PathOf("out"), "summary.csv")[0]["worst_case"];
        Assert.InRange(page.Length, 1, 1_000_000);
        Assert.Contains($"<tr><td>{worst}<", page, StringComparison.Ordinal);
    }

    private string[] Figures(string folder) =>
        [
            .. Directory
                .EnumerateFiles(PathOf($"{folder}/figures"))
                .Select(path => Path.GetFileNameWithoutExtension(path))
                .Order(),
        ];

    private HashSet<string> Texts(string file) =>
        [
            .. XDocument
                .Load(PathOf(file))
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value),
        ];
}
