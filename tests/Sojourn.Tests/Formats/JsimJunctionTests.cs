using Sojourn.Analytic;
using Sojourn.Formats;
using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

public class JsimJunctionTests : JsimSandbox
{
    private static readonly string[] Unit = [Rate(1)];

    public static TheoryData<string, int, string> Strategies =>
        new()
        {
            { Route("RoundRobinStrategy"), 2022, "choose: round_robin, among: [x, z]" },
            { Route("WeightedRoundRobinStrategy", ListOf(Turns("z", 1), Turns("x", 3))), 2022, "weights: [3, 1]" },
            { Route("ShortestQueueLengthRoutingStrategy"), 2008, "choose: shortest_queue" },
            { Route("ShortestResponseTimeRoutingStrategy"), 2008, "choose: shortest_mean_response" },
            { Route("ShortestResponseTimeRoutingStrategy"), 2022, "choose: shortest_last_response" },
            { Route("FastestServiceRoutingStrategy"), 2008, "choose: shortest_mean_service" },
            { Route("FastestServiceRoutingStrategy"), 2022, "choose: shortest_last_service" },
            { Route("LeastUtilizationRoutingStrategy"), 2008, "choose: least_utilization" },
            { Route("LeastUtilizationRoutingStrategy"), 2022, "choose: free_server" },
            {
                Route("PowerOfKRoutingStrategy", Value("Integer", "k", 1) + Value("Boolean", "withMemory", "true")),
                2022,
                "sample: 1, memory: true"
            },
            {
                Route("LoadDependentRoutingStrategy", ListOf(FromLoad(3, "z"), FromLoad(1, "x"))),
                2022,
                "watch: cpu, probabilities: [[1, 0], [1, 0], [1, 0], [0, 1]]"
            },
        };

    public static TheoryData<string, double, double> Forks =>
        new()
        {
            { Forking(perLink: 2), 2, 2 },
            {
                Forking(9, strategies: Sub("x.CombFork", "subset", ListOf(Entry("1", 0.5), Entry("2", 0.5)))),
                0.75,
                0.75
            },
            {
                Forking(
                    strategies: Sub(
                        "x.ProbabilitiesFork",
                        "chances",
                        ListOf(
                            Entry(Entry("x", 1) + ListOf(Entry("1", 0.5), Entry("3", 0.5))),
                            Entry(Entry("z", 0.25) + ListOf(Entry("1", 1)))
                        )
                    )
                ),
                2,
                0.25
            },
            { TasksByClass(3, 0, 1, 0), 3, 1 },
        };

    [Theory]
    [MemberData(nameof(Strategies))]
    public void Each_routing_strategy_becomes_a_choice(string strategy, int year, string keys)
    {
        string file = Balanced(Station("cpu", Unit, route: strategy))
            .Replace("<archive>", $"<archive timestamp=\"Sat Nov 08 15:55:15 CET {year}\">");
        var choice = Assert.IsType<Choice>(Assert.Single(Load(file).Junctions));
        string written = string.Join(", ", JunctionTree.Of(choice).ToYaml().Trim().Split('\n'));
        Assert.Contains(keys, written, StringComparison.Ordinal);
    }

    [Fact]
    public void The_rule_that_the_date_suggests_is_named_in_a_note() =>
        Sojourn("convert", Write("m.jsimg", Balanced(Passage("cpu", Route("LeastUtilizationRoutingStrategy")))))
            .Fails(0, "has no date, so cpu routes by free_server");

    [Fact]
    public void Classes_with_different_strategies_get_a_junction_each()
    {
        string router = Section(
            "Router",
            ByClass(
                "x.RoutingStrategy",
                "RoutingStrategy",
                Route("RoundRobinStrategy"),
                Route("ShortestQueueLengthRoutingStrategy")
            )
        );
        var network = Load(
            Balanced(Node("cpu", Queue(), Section("ServiceTunnel"), router)).Replace(Open("a"), Open("a") + Open("b"))
        );
        Assert.Equal(
            [ChoiceRule.RoundRobin, ChoiceRule.ShortestQueue],
            network.Junctions.Cast<Choice>().Select(choice => choice.Rule)
        );
        Assert.Equal(["cpu choice for b"], network.Classes[1].Arrivals.Keys);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_class_is_switched_at_a_node_or_on_a_link(bool atNode)
    {
        string onLink = Route(
            "ClassSwitchRoutingStrategy",
            ListOf(Entry("z", 1, ListOf(Entry("a", 0.75), Entry("b", 0.25))))
        );
        var solution = Auto.Solve(
            Load(
                Jsim(
                    Open("a"),
                    Open("b"),
                    Source([Rate(0.4), Null]),
                    atNode ? Switch("turn", 0.75, 0) : Passage("turn", onLink),
                    Station("z", [Rate(1), Rate(0.5)], kind: "PSServer"),
                    SinkNode,
                    Links("Source>turn>z>Sink")
                )
            )
        );
        Expect.Close(0.1, solution[Metric.Throughput, "z", "b"]);
        Expect.Close(1, solution[Metric.Population, "z"]);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0, 0)]
    public void A_closed_chain_keeps_its_total_even_if_its_first_class_dies_out(double bToA, double ofA)
    {
        string file = Jsim(
            Closed("a", 3, "x"),
            Closed("b", 0, "x"),
            Station("x", Unit),
            Station("z", Unit),
            Switch("turn", 0, bToA),
            Links("x>turn>z>x")
        );
        var network = Load(file);
        Expect.Close(0.75, Auto.Solve(network)[Metric.Throughput, "z"]);
        Assert.Equal(1 + ofA, network.Classes.Count);
    }

    [Fact]
    public void A_class_that_nothing_feeds_is_left_out_with_a_note()
    {
        string file = Jsim(
            Open("a"),
            Open("b"),
            Source([Rate(0.5), Null]),
            Station("x", Unit),
            SinkNode,
            Links("Source>x>Sink")
        );
        Sojourn("solve", Write("m.jsimg", file)).Fails(0, "class b is left out");
    }

    [Theory]
    [MemberData(nameof(Forks))]
    public void Each_fork_strategy_makes_its_tasks(string forking, double atX, double atZ)
    {
        var network = Load(Forked(ForkNode("split", forking), JoinNode("merge")));
        Expect.Close(atX, network.VisitRatio("x", "a"));
        Expect.Close(atZ, network.VisitRatio("z", "a"));
    }

    [Fact]
    public void A_join_waits_for_a_quorum_or_for_classes_and_the_parent_keeps_its_class()
    {
        string quorum = Sub("x.PartialJoin", "Quorum", Value("Integer", "numRequired", 1));
        var first = Load(Forked(ForkNode("split", Forking(limit: 4)), JoinNode("merge", quorum)));
        Assert.Equal(4, first.Junctions.OfType<Fork>().Single().Limit);
        Assert.Equal(1, first.Junctions.OfType<Join>().Single().Quorum.Tasks);

        string guard = JoinNode("merge", Sub("x.GuardJoin", "Guard", Counts(0, 2)));
        var second = Load(Forked(ForkNode("split", TasksByClass(0, 2, 0, 1)), guard));
        Assert.Equal(2, second.Junctions.OfType<Join>().Single().Quorum.ByClass["b"]);
        Expect.Close(1, second.VisitRatio("after", "a"));
        Expect.Close(0, second.VisitRatio("after", "b"));
    }

    [Fact]
    public void Simulate_prints_what_the_file_asks_for()
    {
        string file = Forked(ForkNode("split"), JoinNode("merge") + Asks("Residence Time", "x"));
        string printed = Sojourn("simulate", Write("m.jsimg", file), "--completions", "20000", "--format", "csv")
            .Succeeds();
        Assert.Contains(",x,,residence_time,", printed, StringComparison.Ordinal);

        // Two M/M/1 branches take (12 - rho) / 8 times as long as one.
        Expect.Simulate(Load(file), 100_000).Covers(11.9 / 8 / 0.9, Metric.ResponseTime, "split");
    }

    [Fact]
    public void A_scaler_joins_and_forks_again()
    {
        string scaler = JoinNode("merge", output: Forking(perLink: 3)) + JoinNode("last");
        var network = Load(Forked(ForkNode("split"), scaler).Replace(Links("after>Sink"), Links("after>last>Sink")));
        Expect.Close(3, network.VisitRatio("after", "a"));
    }

    [Fact]
    public void Tasks_without_a_join_end_at_the_sink()
    {
        string file = Forked(ForkNode("split"), Passage("merge"));
        Expect.Close(2, Load(file).VisitRatio("after", "a"));
        Sojourn("convert", Write("m.jsimg", file)).Fails(0, "split has no join");
    }

    [Fact]
    public void Cycles_are_counted_at_the_fork_if_only_tasks_come_to_the_reference()
    {
        string file = Jsim(
            Closed("a", 2, "x"),
            ForkNode("split"),
            Station("x", Unit),
            Station("z", Unit),
            JoinNode("merge"),
            Links("split>x>merge>split", "split>z>merge")
        );
        Assert.Equal("split", Load(file).Classes[0].Reference);
    }

    [Fact]
    public void One_refusal_brings_no_false_second()
    {
        string file = Forked(ForkNode("split", Forking(strategies: Sub("x.OracleFork", "Oracle"))), JoinNode("merge"));
        var fault = Assert.Single(Assert.Throws<InvalidFileException>(() => Load(file)).Faults);
        Assert.Contains("OracleFork", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_measures_of_the_file_are_asked_for()
    {
        string asked =
            Asks("Fork Join Response Time", "split")
            + Asks("Number of Customers", "merge")
            + Asks("Residence Time", "x")
            + Asks("Response Time per Sink", "Sink")
            + Asks("Throughput", "Source")
            + Asks("Utilization", "merge");
        var model = JmtFile.TryRead(
            InputFiles.At(Write("m.jsimg", Forked(ForkNode("split"), JoinNode("merge") + asked)))
        )!;
        Assert.Equal(
            ["split response_time", "merge population", "x residence_time", " response_time", " arrival_rate"],
            model.Measures.Select(measure => $"{measure["station"]} {measure["metric"]}")
        );
        Assert.Contains(model.Notes, note =>
            note.EndsWith("no figure here: Utilization at merge", StringComparison.Ordinal)
        );
    }

    private static string Turns(string to, int weight) =>
        Entry(Value("String", "stationName", to) + Value("Integer", "weight", weight));

    private static string FromLoad(int load, string to) => Entry(Value("Integer", "from", load) + ListOf(Entry(to, 1)));

    private static string TasksByClass(int aToX, int bToX, int aToZ, int bToZ) =>
        Forking(
            strategies: Sub(
                "x.MultiBranchClassSwitchFork",
                "classes",
                ListOf(
                    Entry(Value("String", "stationName", "x") + Counts(aToX, bToX)),
                    Entry(Value("String", "stationName", "z") + Counts(aToZ, bToZ))
                )
            )
        );

    private static string Balanced(string cpu) =>
        Jsim(
            Open("a"),
            Source([Rate(0.4)]),
            cpu,
            Station("x", Unit),
            Station("z", Unit),
            SinkNode,
            Links("Source>cpu>x>Sink", "cpu>z>Sink")
        );

    private static string Forked(string split, string merge) =>
        Jsim(
            Open("a"),
            Open("b"),
            Source([Rate(0.1), Null]),
            split,
            Station("x", Unit),
            Station("z", Unit),
            merge,
            Station("after", Unit),
            SinkNode,
            Links("Source>split>x>merge>after>Sink", "split>z>merge")
        );
}
