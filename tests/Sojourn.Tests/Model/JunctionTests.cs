using Sojourn.Formats;
using static Sojourn.Tests.Refusals;

namespace Sojourn.Tests;

/// <summary>The flows that junctions imply, and the faults that a model with junctions or regions can show.</summary>
public class JunctionTests
{
    private const string ForkAndJoin = "f: { fork: [a, b] }, j: { join: all }";
    private const string Switch = "s: { switch: { jobs: { other: 1 } } }";

    [Theory]
    [InlineData(ForkAndJoin, "route: [f, j, c]", 1, 1, 1)]
    [InlineData(ForkAndJoin, "route: [f, b, a, j, c]", 1, 1, 1)]
    [InlineData(ForkAndJoin, "routing: { a: { a: 0.5, j: 0.5 }, b: { j: 1 }, j: { c: 1 }, c: { f: 0.5 } }", 4, 2, 2)]
    [InlineData(
        "f: { fork: [{ to: a, tasks: 3, probability: 0.5 }, b], sample: 1 }, j: { join: all }",
        "route: [f, j]",
        0.75,
        0.5,
        0
    )]
    [InlineData("f: { choose: round_robin, among: [a, b], weights: [3, 1] }", "route: [f, c]", 0.75, 0.25, 1)]
    [InlineData(
        "f: { fork: [a, g, g] }, g: { fork: [b, b, b] }, k: { join: 2 }, j: { join: all }",
        "routing: { a: { j: 1 }, b: { k: 1 }, k: { c: 1 }, c: { j: 1 } }",
        1,
        6,
        2
    )]
    public void Visits_count_tasks(string junctions, string ways, double a, double b, double c)
    {
        var network = Parse(junctions, Open("f", 0.01, ways));
        Assert.Equal(
            [a, b, c],
            network.Stations.Select(station => Math.Round(network.VisitRatio(station.Name, "jobs"), 12))
        );
    }

    [Fact]
    public void A_closed_class_counts_its_cycles_outside_its_forks()
    {
        const string Ways = "routing: { a: { j: 1 }, b: { j: 1 }, j: { c: 1 }, c: { f: 0.5, c: 0.5 } }";
        var network = Parse(ForkAndJoin, $"jobs: {{ population: 3, {Ways} }}");
        Assert.Equal(0.5, network.VisitRatio("a", "jobs"), 12);
        Assert.Equal(3, Placement.Initial(network).Sum());
        Assert.Equal(6, network.MaxVisitors(0));
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(0)]
    public void A_class_that_only_a_switch_feeds_shares_its_chain(double chance)
    {
        string junctions = FormattableString.Invariant(
            $"s: {{ switch: {{ jobs: {{ other: {chance} }}, other: {{ jobs: 1 }} }} }}"
        );
        var network = Parse(junctions, "jobs: { population: 2, route: [a, s] }, other: { route: [b, s] }");
        Assert.Single(network.Graph.Chains);
        Assert.DoesNotContain(Feature.OpenClasses, network.Features);
        Assert.Equal(chance, network.VisitRatio("b", "other"), 12);
    }

    [Theory]
    [InlineData("f: { fork: [a, b] }, j: { join: 3 }", "route: [f, j]", "at most 2 can come")]
    [InlineData(ForkAndJoin, "routing: { a: { j: 1 } }", "leave the network at b")]
    [InlineData(ForkAndJoin, "route: [f, c]", "no join")]
    [InlineData(ForkAndJoin + ", k: { join: all }", "routing: { a: { j: 1 }, b: { k: 1 } }", "different joins")]
    [InlineData(ForkAndJoin, "routing: { a: { j: 1 }, b: { f: 0.5, j: 0.5 } }", "by its own tasks")]
    [InlineData("f: { fork: [a, b] }, j: { join: { jobs: 3 } }", "route: [f, j]", "3 of class jobs")]
    [InlineData(ForkAndJoin, "route: [f, a, j]", "name all or none")]
    [InlineData(ForkAndJoin, "routing: { f: { a: 1 } }", "itself says where")]
    [InlineData("f: { waypoint: true }", "routing: { f: { f: 0.5, a: 0.5 } }", "no station on the way")]
    [InlineData("f: { choose: shortest_queue, among: [a, b], sample: 3 }", "route: [f]", "from 1 to the 2 places")]
    [InlineData("f: { choose: shortest_queue, among: [a, d] }", "route: [f]", "unknown station or junction 'd'")]
    [InlineData("f: { frok: [a, b] }", "route: [f]", "did you mean 'fork'")]
    [InlineData("f: { sink: true }, a: { sink: true }", "route: [f]", "has the name of a station")]
    public void A_fault_is_named_with_its_line(string junctions, string ways, string mention)
    {
        var faults = FaultsOf(() => Parse(junctions, Open("f", 0.1, ways)));
        Assert.Contains(faults, fault => fault.Message.Contains(mention, StringComparison.Ordinal) && fault.Line > 1);
    }

    [Theory]
    [InlineData("jobs: { population: 2, route: [a, s] }, other: { routing: { b: { a: 1 } } }", "stranded")]
    [InlineData("jobs: { population: 2, route: [a, s] }, other: {}", "stranded")]
    [InlineData("jobs: { population: 2, route: [a, s] }, other: { route: [b] }", "no way back to a")]
    [InlineData(
        "jobs: { population: 2, route: [a, s] }, other: { arrivals: { b: time }, route: [b] }",
        "open class other"
    )]
    [InlineData("jobs: { arrivals: { a: time }, route: [a, s] }, other: { routing: { b: { c: 1 } } }", "stranded")]
    public void A_switch_may_not_strand_a_class(string classes, string mention) =>
        AssertRefused(mention, () => Parse(Switch, classes));

    [Theory]
    [InlineData(ForkAndJoin, "route: [f, j]", 1, "station a has load 1")]
    [InlineData("f: { choose: round_robin, among: [a, c] }", "route: [f]", 2, "station a has load 1")]
    [InlineData("f: { choose: shortest_queue, among: [a, c] }", "route: [f]", 11, "stations a, c together have load 1")]
    [InlineData(
        "f: { choose: shortest_queue, among: [a, b, c], sample: 2 }",
        "route: [f]",
        6,
        "a, b together have load 1"
    )]
    public void Overload_is_found_through_junctions(string junctions, string ways, double limit, string mention)
    {
        Stability.Check(Parse(junctions, Open("f", 0.99 * limit, ways)));
        var overloaded = Parse(junctions, Open("f", limit, ways));
        Assert.Contains(mention, Assert.Throws<NoAnswerException>(() => Stability.Check(overloaded)).Message);
    }

    [Fact]
    public void A_region_must_have_room_for_the_work_and_for_each_class()
    {
        static Network Limited(string keys) =>
            Parse("", Open("a", 0.6, "route: [a, b]"), $"cell: {{ stations: [a, b], {keys} }}");

        Stability.Check(Limited("limit: 1, when_full: drop"));
        Assert.Contains(
            "needs 1.2 places",
            Assert.Throws<NoAnswerException>(() => Stability.Check(Limited("limit: 1"))).Message
        );
        AssertRefused("no room for even one", () => Limited("limit: 1, weights: { jobs: 2 }"));
        AssertRefused("block or drop", () => Limited("limit: 1, when_full: repeat"));
    }

    private static string Open(string place, double rate, string ways) =>
        FormattableString.Invariant(
            $"jobs: {{ arrivals: {{ {place}: {{ type: exponential, rate: {rate} }} }}, {ways} }}"
        );

    private static Network Parse(string junctions, string classes, string regions = "") =>
        ModelFile.Parse(
            $$"""
            parameters: { time: { type: exponential, rate: 1 } }
            stations: { a: { service: time }, b: { service: time }, c: { service: time, servers: 10 } }
            junctions: { {{junctions}} }
            regions: { {{regions}} }
            classes: { {{classes}} }
            """
        );
}
