using System.Xml.Linq;

namespace Sojourn.Tests;

/// <summary>Junctions and regions in experiments' measures, in networks.csv and in the drawing.</summary>
public class DiagramTests : Sandbox
{
    private const string Nested = """
        stations:
          "a<b>": { service: &time { type: exponential, mean: 0.2 } }
          b: { service: *time }
          c: { service: *time }
        junctions:
          sort: { switch: { small: { big: 0.3, never: 0 } } }
          outer: { fork: ["a<b>", { to: inner, probability: 0.5 }], limit: 8 }
          inner: { fork: [b, c] }
          first: { join: 1 }
          last: { join: all }
          pick: { choose: round_robin, among: [done, gone] }
          done: { sink: true }
          gone: { sink: true }
        regions: { "</text>": { stations: [b, c], limit: 6 } }
        classes:
          small:
            arrivals: { sort: { type: exponential, rate: 1 } }
            routing: &ways
              sort: { outer: 1 }
              "a<b>": { last: 1 }
              b: { first: 1 }
              c: { first: 1 }
              first: { last: 1 }
              last: { pick: 1 }
          big: { routing: *ways }
          never: { routing: *ways }
        """;

    [Fact]
    public void Tasks_leave_a_fork_and_their_parent_leaves_the_join()
    {
        Run(Nested, "throughput").Succeeds();
        var moves = Table(PathOf("out"), "networks.csv").Where(row => row["element"] == "move");
        string[] expected =
        [
            ">sort ",
            "sort>outer 1",
            "outer>a<b> 1",
            "outer>inner 0.5",
            "inner>b 1",
            "inner>c 1",
            "b>first 1",
            "c>first 1",
            "first>last 1",
            "a<b>>last 1",
            "last>pick 1",
            "pick>done ",
            "pick>gone ",
        ];
        Assert.Equal(expected.Order(), moves.Select(row => $"{row["station"]}>{row["to"]} {row["value"]}").Order());
        HashSet<string> words =
        [
            "a<b>",
            "</text>, limit 6",
            "fork, limit 8",
            "join 1",
            "round robin",
            "switch",
            "sink",
        ];
        Assert.Subset(Lettering().ToHashSet(), words);
    }

    [Fact]
    public void A_hundred_like_branches_are_drawn_as_one()
    {
        string[] disks = [.. Enumerable.Range(1, 100).Select(number => $"d{number}")];
        var stations = disks.Select(disk => disk + ": { service: { type: exponential, mean: 1 } }");
        string model = $$"""
            stations: { {{string.Join(", ", stations)}} }
            junctions: { split: { fork: [{{string.Join(", ", disks)}}] }, merge: { join: all } }
            classes: { jobs: { arrivals: { split: { type: exponential, rate: 0.5 } }, route: [split, merge] } }
            """;
        Run(model, "throughput").Succeeds();
        Assert.Equal(["1", "d1 … d100", "100 in parallel", "split", "fork", "merge", "join all"], Lettering());
    }

    [Theory]
    [InlineData("response_time", "a<b> b c outer inner first last done gone </text>")]
    [InlineData("population", "a<b> b c outer inner first last </text>")]
    [InlineData("waiting_time", "a<b> b c </text>")]
    [InlineData("utilization", "a<b> b c")]
    public void Each_place_that_has_a_metric_is_measured(string metric, string places)
    {
        Run(Nested, $"{{ metric: {metric}, station: each, class: each }}").Succeeds();
        var rows = Table(PathOf("out"), "errors.csv");
        Assert.Equal(places.Split(' '), rows.Select(row => row["station"]).Distinct());
        Assert.Equal(["small", "big"], rows.Select(row => row["class"]).Distinct());
    }

    [Theory]
    [InlineData("{ metric: probability, station: outer }", "has no probability")]
    [InlineData("{ metric: throughput, station: pick }", "only forks, joins and sinks")]
    [InlineData("{ metric: throughput, station: otter }", "did you mean 'outer'")]
    public void A_figure_that_a_junction_lacks_is_a_fault(string measure, string reason) =>
        Run(Nested, measure).Fails(2, "study.yaml:2", reason);

    private Reply Run(string model, string measure)
    {
        Write("model.yaml", model);
        const string Methods = "reference: { name: one, formula: 1 }\nmethods: [{ name: two, formula: 2 }]";
        string study = Write("study.yaml", $"model: model.yaml\nmeasures: [{measure}]\n{Methods}");
        return Sojourn("run", study, "--out", PathOf("out"));
    }

    private IEnumerable<string> Lettering() =>
        XElement
            .Load(Directory.GetFiles(PathOf("out"), "*network.svg", SearchOption.AllDirectories).Single())
            .Elements()
            .Where(element => element.Name.LocalName == "text")
            .Select(text => text.Value);
}
