using System.Text;
using Sojourn.Analytic;
using Sojourn.Formats;
using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

public class JmvaTests : Sandbox
{
    private const string Two = "<closedclass name=\"a\" population=\"2\"/>";
    private const string Mixed = "<closedclass name=\"a\" population=\"1\"/><closedclass name=\"b\" population=\"3\"/>";

    private static readonly string[] Pair =
    [
        Mva("listation", "cpu", 1, ("0.5", 2)),
        Mva("listation", "disk", 1, ("0.5", 4)),
    ];
    private static readonly string[] MixedPair =
    [
        Mva("listation", "cpu", 1, ("1", 1), ("2", 1)),
        Mva("delaystation", "think", 1, ("3", 1), ("0.0", 1)),
    ];

    [Fact]
    public void Times_are_per_visit_and_cycles_are_counted_at_the_reference_station()
    {
        // Demands of 1 and 2: G(1) = 3 and G(2) = 7.
        Expect.Close(2 * 3.0 / 7, Solve(Jmva(Two, Pair))[Metric.Throughput]);
        const string AtDisk = "<ReferenceStation><Class name=\"a\" refStation=\"disk\"/></ReferenceStation>";
        Expect.Close(4 * 3.0 / 7, Solve(Jmva(Two, Pair, AtDisk))[Metric.Throughput]);
    }

    [Fact]
    public void Classes_with_their_own_means_share_the_processor()
    {
        var solution = Solve(
            Jmva("<openclass name=\"a\" rate=\"0.1\"/><openclass name=\"b\" rate=\"2.0E-1\"/>", MixedPair)
        );
        Assert.Equal(SolutionKind.Exact, solution.Kind);
        Expect.Close(1 / (1 - 0.5), solution[Metric.ResponseTime, "cpu", "a"]);
        Expect.Close(2 / (1 - 0.5), solution[Metric.ResponseTime, null, "b"]);
    }

    [Fact]
    public void A_load_dependent_station_gives_the_time_between_completions()
    {
        // Weights of 0, 1 and 2 at the station: 1, 2 and 2 * 3.
        var solution = Solve(Jmva(Two, [Mva("listation", "cpu", 1, ("1", 1)), Mva("ldstation", "bus", 1, ("2;3", 1))]));
        Expect.Close(14.0 / 9, solution[Metric.Population, "bus"]);
        Expect.Close(8.0 / 9, solution[Metric.Utilization, "bus"]);
    }

    [Theory]
    [InlineData("listation")]
    [InlineData("ldstation")]
    public void Several_servers_are_solved_exactly_with_a_note(string kind)
    {
        string file = Jmva("<openclass name=\"a\" rate=\"1.5\"/>", [Mva(kind, "cpu", 2, ("1", 1))]);
        Expect.Close(1 + (9.0 / 7), Solve(file)[Metric.ResponseTime]);
        Assert.Contains("JMVA approximates", Sojourn("solve", Write("m.jmva", file)).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.6, 0.7)]
    [InlineData(0.2, 0.3)]
    [InlineData(0, 2.5)]
    public void An_open_class_may_have_any_visits(double first, double second)
    {
        string[] stations = [Mva("listation", "x", 1, ("1", first)), Mva("listation", "y", 1, ("1", second))];
        var solution = Solve(Jmva("<openclass name=\"a\" rate=\"0.3\"/>", stations));
        Expect.Close(0.3, solution[Metric.Throughput]);
        Expect.Close((first / (1 - (0.3 * first))) + (second / (1 - (0.3 * second))), solution[Metric.ResponseTime]);
    }

    [Theory]
    [InlineData("holstation", 1.857143)]
    [InlineData("prsstation", 1.428571)]
    public void Priority_stations_keep_their_discipline(string kind, double response)
    {
        const string Classes =
            "<openclass name=\"a\" rate=\"0.3\" priority=\"1\"/><openclass name=\"b\" rate=\"0.3\"/>";
        var solution = Solve(Jmva(Classes, [Mva(kind, "cpu", 1, ("1", 1), ("1", 1))]));
        Expect.Close(response, solution[Metric.ResponseTime, null, "a"], 1e-6);
    }

    [Theory]
    [InlineData(
        "type=\"Number of Customers\" className=\"a\" values=\"1.0;5.0\"",
        "population=\"1\"",
        "population=\"5\""
    )]
    [InlineData(
        "type=\"Number of Customers\" values=\"1.0;2.0\"",
        "\"1\"/><closedclass name=\"b\" population=\"3\"",
        "\"2\"/><closedclass name=\"b\" population=\"6\""
    )]
    [InlineData(
        "type=\"Population Mix\" className=\"b\" values=\"0.75;0.5000000000000001\"",
        "\"1\"/><closedclass name=\"b\" population=\"3\"",
        "\"2\"/><closedclass name=\"b\" population=\"2\""
    )]
    [InlineData("type=\"Service Demands\" stationName=\"disk\" className=\"a\" values=\"2;6\"", ">0.5<", ">1.5<")]
    [InlineData(
        "type=\"Service Demands\" stationName=\"disk\" values=\"1;3\"",
        ">0.5</servicetime><servicetime customerclass=\"b\">0.25<",
        ">1.5</servicetime><servicetime customerclass=\"b\">0.75<"
    )]
    public void Each_step_of_a_what_if_is_the_model_edited_by_hand(string whatIf, string before, string after)
    {
        string file = Jmva(
            Mixed,
            [.. MixedPair, Mva("listation", "disk", 1, ("0.5", 4), ("0.25", 1))],
            whatIf: $"<whatIf {whatIf}/>"
        );
        Sojourn("convert", Write("m.jmva", file), "--out", PathOf("study.yaml")).Succeeds();
        Sojourn("run", PathOf("study.yaml"), "--out", PathOf("out")).Succeeds();
        var rows = Table(PathOf("out"), "errors.csv")
            .Where(row => row["metric"] == "throughput" && row["station"].Length == 0 && row["class"] == "a")
            .ToArray();
        Assert.Equal(2, rows.Length);
        Expect.Close(Solve(file)[Metric.Throughput, null, "a"], rows[0].Number("value")!.Value);
        Expect.Close(Solve(file.Replace(before, after))[Metric.Throughput, null, "a"], rows[1].Number("value")!.Value);
    }

    [Theory]
    [InlineData("population=\"2\"", "population=\"2.5\"", "m.jmva:3: classes.a.population: must be a whole number")]
    [InlineData("population=\"2\"", "population=\"$N\"", "m.jmva:3: population is the variable '$N'")]
    [InlineData(">4<", ">4,5<", "m.jmva:6: a number of visits needs a finite number with a decimal point")]
    [InlineData("<listation name=\"disk\"", "<listation name=\"cpu \"", "m.jmva:6: the name 'cpu' is given twice")]
    [InlineData("listation", "forkstation", "m.jmva:6: disk: <forkstation> is a kind of station that is not supported")]
    [InlineData("</stations>", "", "is not valid XML")]
    [InlineData("model>", "html>", "is not a JMVA or JSIM model")]
    [InlineData("<model>", "<!DOCTYPE model [<!ENTITY x SYSTEM \"other.txt\">]>\n<model>", "m.jmva:1: holds a DTD")]
    public void A_bad_file_is_refused_with_its_line(string before, string after, string mention) =>
        Sojourn("solve", Write("m.jmva", Jmva(Two, Pair).Replace(before, after))).Fails(2, mention);

    [Fact]
    public void Encoding_line_ends_and_extension_change_nothing()
    {
        string file =
            "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n" + Jmva(Two, Pair).Replace("disk", "Küche / 1 ");
        string Solved(string path) => Sojourn("solve", path, "--format", "csv").Succeeds();

        string expected = Solved(Write("m.jmva", file));
        Assert.Contains("Küche / 1,", expected, StringComparison.Ordinal);
        Assert.Equal(expected, Solved(Write("m.JMVA", Encoding.Latin1.GetBytes(file.ReplaceLineEndings("\r\n")))));
        Assert.Equal(expected, Solved(Write("m.xml", [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("\n" + file)])));
    }

    [Fact]
    public void Convert_writes_the_same_model_and_replaces_nothing()
    {
        string source = Write("m.jmva", Jmva(Mixed, MixedPair));
        string mine = Write("mine.yaml", "my work");
        Assert.Equal(
            ModelFile.ToYaml(ModelFile.Load(source)),
            ModelFile.ToYaml(ModelFile.Parse(Sojourn("convert", source).Succeeds()))
        );
        Sojourn("convert", source, mine).Fails(2, "already there");
        Assert.Equal("my work", File.ReadAllText(mine));
        Sojourn("convert", source, mine, "--force").Succeeds();
        Assert.Equal(2, ModelFile.Load(mine).Classes.Count);
    }

    private Solution Solve(string file) => Auto.Solve(ModelFile.Load(Write("solved.jmva", file)));
}
