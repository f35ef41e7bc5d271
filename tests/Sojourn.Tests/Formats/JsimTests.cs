using Sojourn.Analytic;
using Sojourn.Formats;
using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

public class JsimTests : Sandbox
{
    private const string NoRetrials =
        "<parameter array=\"true\" classPath=\"x.ServiceStrategy\" name=\"retrialDistributions\"/>";

    private static readonly string[] Unit = [Rate(1)];

    public static TheoryData<string, double, double> Distributions =>
        new()
        {
            { Time("DeterministicDistr", ("t", 2)), 2, 0 },
            { Time("Erlang", ("alpha", 2), ("r", 4)), 2, 0.25 },
            { Time("HyperExp", ("p", 0.25), ("lambda1", 0.2), ("lambda2", 1)), 2, 2.5 },
            { Time("CoxianDistr", ("lambda0", 1), ("lambda1", 0.25), ("phi0", 0.75)), 2, 2 },
            { Time("GammaDistr", ("alpha", 0.5), ("beta", 6)), 3, 2 },
            { Time("Uniform", ("min", 0), ("max", 2)), 1, 1.0 / 3 },
            { Time("Normal", ("mean", 0), ("standardDeviation", 1)), Math.Sqrt(2 / Math.PI), (Math.PI / 2) - 1 },
            { Time("Lognormal", ("mu", 1), ("sigma", 2)), Math.Exp(3), Math.Exp(4) - 1 },
            { Time("Weibull", ("alpha", 3), ("r", 0.5)), 6, 5 },
            { Time("Pareto", ("alpha", 3), ("k", 2)), 3, 1.0 / 3 },
            { Time("Erlang", ("first", 2), ("second", 4)), 2, 0.25 },
        };

    public static TheoryData<string, string> Lacking =>
        new()
        {
            { Node("cpu", Queue(), Section("ExhaustivePollingServer"), Router()), "a polling server" },
            { Node("cpu", Section("Semaphore"), Section("ServiceTunnel"), Router()), "a semaphore" },
            { Node("cpu", Queue(), Section("Oracle"), Router()), "Queue, Oracle, Router" },
            { Node("cpu", Section("Storage"), Section("ServiceTunnel"), Section("Linkage")), "a Petri net place" },
            { Node("cpu", Queue(), Section("Cache"), Router()), "a cache" },
            { Station("cpu", Unit, queue: Queue(put: "EDFStrategy")), "EDFStrategy" },
            { Station("cpu", Unit, route: Route("OracleStrategy")) + Links("cpu>cpu"), "OracleStrategy" },
            { Station("cpu", Unit, extra: Advanced(Sub("x.BernoulliVacationStrategy", "vacation"))), "'vacation'" },
            { Station("cpu", [ByLoad((1, "1"), (3, "0.5"))]), "load-dependent" },
            { Station("cpu", Unit, queue: Queue(3, "retrial")), "retrial" },
            { Station("cpu", Unit, queue: Queue(extra: Impatience("Jockeying", Rate(1)))), "Jockeying" },
            { Station("cpu", [Time("MMPP2Distr", ("lambda0", 1))]), "MMPP2Distr" },
            { Station("cpu", [ByLoad((1, "1/n"))]), "load-dependent" },
            { TwoServers("Integer", "classParallelism", "serverParallelism", 2), "several servers at once" },
            { TwoServers("String", "serverNames", "serverTypesNames", "fast"), "several types of server" },
            {
                Station("cpu", Unit, kind: "PSServer", extra: Scalar("Integer", "maxRunning", 2)),
                "limited processor sharing"
            },
            {
                Station("cpu", Unit, extra: ByClass("jmt.engine.NetStrategies.ServiceStrategy", "setupTimes", Rate(2))),
                "the setting 'setupTimes'"
            },
        };

    public static TheoryData<string> Inert =>
        [
            Station("cpu", Unit, route: Route("ShortestQueueLengthRoutingStrategy")),
            Station("cpu", Unit, route: Chances()),
            Station("cpu", [ByLoad((1, "1"), (4, "1.0"))]),
            Station("cpu", Unit, kind: "PSServer", extra: Scalar("Boolean", "PSPriorityUsed", "false")),
            Station(
                "cpu",
                Unit,
                extra: Advanced(Value("String", "schedulingPolicy", "ALIS") + Sub("x.NoVacationStrategy", "vacation"))
            ),
            Station("cpu", Unit, queue: Queue(rule: "retrial", put: "TailStrategyPriority")),
            Station("cpu", Unit, queue: Queue(2, "waiting queue", "SEPTStrategy")),
            Station("cpu", Unit, queue: Queue(extra: NoRetrials + Impatience("Impatience", "<value>null</value>"))),
            Station(
                "cpu",
                Unit,
                extra: ByClass("x.ServiceStrategy", "SwitchoverStrategy", Sub("x.ZeroServiceTimeStrategy", "Zero"))
                    + Scalar("String", "schedulingPolicy", "ALIS")
            ),
            Station("cpu", [Rate(1), Time("MAPDistr")])
                .Replace(
                    "<node name=\"cpu\">",
                    "<node name=\"cpu\"><classSoftDeadlines><softDeadline>0.0</softDeadline></classSoftDeadlines>"
                ),
            Station(
                "cpu",
                Unit,
                kind: "PSServer",
                extra: Scalar("Integer", "maxRunning", -1)
                    + ByClass("x.PSStrategy", "PSStrategy", Sub("x.DPSStrategy", "DPS"))
            ),
            Station("cpu", Unit)
                + Node("unlinked", Queue(), Section("ServiceTunnel"), Section("Fork"))
                + Region(-1, true, "cpu"),
        ];

    [Theory]
    [MemberData(nameof(Distributions))]
    public void Each_distribution_has_the_moments_that_JMT_means(string time, double mean, double scv)
    {
        var service = Load(OneQueue(Station("cpu", [time]))).ServiceTime("cpu", "a")!;
        Expect.Close(mean, service.Mean, 1e-9);
        Expect.Within(scv, service.Scv, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Lacking))]
    public void A_feature_that_we_lack_is_refused_by_name_and_node(string node, string feature)
    {
        var fault = Assert.Single(Assert.Throws<InvalidFileException>(() => Load(OneQueue(node))).Faults);
        Assert.Equal("cpu", fault.Key);
        Assert.Contains(feature, fault.Message, StringComparison.Ordinal);
        Assert.InRange(fault.Line, 5, 5 + node.Count(letter => letter == '\n'));
    }

    [Theory]
    [MemberData(nameof(Inert))]
    public void What_changes_nothing_is_not_refused(string node) =>
        Expect.Close(2, Solve(OneQueue(node))[Metric.ResponseTime]);

    [Fact]
    public void Size_counts_those_in_service_and_a_full_station_blocks_or_drops()
    {
        string Line(string rule) =>
            Jsim(
                Open("a"),
                Source([Rate(2)]),
                Station("x", Unit, 2, Queue(2)),
                Station("y", Unit, 1, Queue(1, rule)),
                SinkNode,
                Links("Source>x>y>Sink")
            );
        Assert.Equal(WhenFull.Block, Load(Line("BAS blocking")).Stations[1].WhenFull);
        Expect.Close(0.4, Solve(Line("drop"))[Metric.LossProbability, "x"]);
    }

    [Theory]
    [InlineData("TailStrategyPriority", 1.857143)]
    [InlineData("FCFSPRStrategyPriority", 1.428571)]
    [InlineData("TailStrategy", 2.5)]
    public void Priorities_act_only_through_the_discipline(string put, double response)
    {
        string cpu = Station("cpu", Unit, queue: Queue(put: put));
        string file = Jsim(Open("a", 1), Open("b"), Source([Rate(0.3)]), cpu, SinkNode, Links("Source>cpu>Sink"));
        Expect.Close(response, Solve(file)[Metric.ResponseTime, null, "a"], 1e-6);
    }

    [Fact]
    public void Routers_fold_into_probabilities_and_a_closed_class_skips_sinks()
    {
        var network = Load(
            Jsim(
                Open("a"),
                Closed("b", 2, "x"),
                Source([Rate(0.1), Null]),
                Station("x", Unit),
                Station("y", Unit, kind: "Delay"),
                SinkNode,
                Passage("r", Chances(("x", 0.25), ("log", 0.25), ("Sink", 0.5))),
                Passage("log", kind: "LogTunnel"),
                Switch("same", 1, 0),
                Links("Source>x>r>log>y>same>x", "r>x", "r>Sink", "log>r")
            )
        );
        Assert.Equal(["x", "y"], network.Stations.Select(station => station.Name));
        Expect.Close(7.0 / 4, network.VisitRatio("x", "a"));
        Expect.Close(1.0 / 4, network.VisitRatio("y", "a"));
        Expect.Close(1.0 / 3, network.VisitRatio("y", "b"));
    }

    [Fact]
    public void A_split_stream_stays_whole_unless_it_is_Poisson()
    {
        string Split(string arrivals) =>
            Jsim(
                Open("a"),
                Source([arrivals]),
                Station("x", Unit, queue: Queue(1)),
                Station("y", Unit),
                SinkNode,
                Links("Source>x>Sink", "Source>y>Sink")
            );
        Expect.Close(1.0 / 3, Solve(Split(Rate(1)))[Metric.LossProbability, "x"]);

        // A gap at x is a geometric number of ticks, and an arrival is lost if the last service outlasts its gap.
        Expect
            .Simulate(Load(Split(Time("DeterministicDistr", ("t", 1)))))
            .Covers(0.5 / Math.E / (1 - (0.5 / Math.E)), Metric.LossProbability, "x");
    }

    [Fact]
    public void A_region_around_the_whole_network_is_the_population_limit()
    {
        string Tandem(string region) =>
            Jsim(
                Open("a"),
                Source([Rate(0.25)]),
                Station("x", Unit),
                Station("y", Unit),
                SinkNode,
                Links("Source>x>y>Sink"),
                region
            );
        Expect.Close(1.0 / 3, Solve(Tandem(Region(1, true, "x", "y")))[Metric.LossProbability]);
        Expect.Close(3.5, Solve(Tandem(Region(1, false, "x", "y")))[Metric.ResponseTime], 1e-3);
        var part = Load(Tandem(Region(1, false, "x")));
        Assert.Null(part.PopulationLimit);
        Assert.Equal(["x"], Assert.Single(part.Regions).Stations);
    }

    [Fact]
    public void Customers_who_start_apart_from_their_class_are_refused()
    {
        string Preloaded(string station, int count) =>
            Jsim(
                Closed("a", 2, "x"),
                Station("x", Unit),
                Station("y", Unit),
                Station("z", Unit),
                Links("x>x", "y>x", "z>z"),
                $"<preload><stationPopulations stationName=\"{station}\">"
                    + $"<classPopulation refClass=\"a\" population=\"{count}\"/></stationPopulations></preload>"
            );
        Expect.Close(2, Solve(Preloaded("y", 2))[Metric.Population, "x"]);
        Sojourn("solve", Write("m.jsimg", Preloaded("z", 2))).Fails(2, "starts customers at z");
        Sojourn("solve", Write("m.jsimg", Preloaded("x", 3))).Fails(2, "the preload places 3");
    }

    [Theory]
    [InlineData(
        "ArrivalRate",
        "Class=a;Is single class=true;To=0.4;Steps=3",
        "arrival_rate: [0.2, 0.3, 0.4]",
        0.4,
        1.0 / 3
    )]
    [InlineData(
        "ArrivalRate",
        "Is single class=false;From=100;To=150;Steps=2",
        "arrival_factor: [1, 1.5]",
        0.3,
        1.0 / 3
    )]
    [InlineData(
        "ServiceTimes",
        "Class=a;Station=cpu;Is single class=true;To=2;Steps=2",
        "service_time: [0.3333333333333333, 2]",
        0.2,
        2
    )]
    [InlineData("ServiceTimes", "Station=cpu;Is single class=false;To=300;Steps=2", "service_factor: [1, 3]", 0.2, 1)]
    public void A_what_if_stretches_times_and_keeps_their_shape(
        string kind,
        string fields,
        string vary,
        double lastRate,
        double lastMean
    )
    {
        string[] parts =
        [
            Open("a"),
            Source([Rate(0.2)]),
            Station("cpu", [Time("Erlang", ("alpha", 6), ("r", 2))]),
            SinkNode,
            Links("Source>cpu>Sink"),
            "<measure type=\"Queue Time\" referenceNode=\"cpu\" referenceUserClass=\"\"/>",
        ];
        string experiment = Sojourn("convert", Write("m.jsimg", Jsim(parts, WhatIf(kind, Fields(fields))))).Succeeds();
        Assert.Contains(vary, experiment, StringComparison.Ordinal);
        var last = Validation.Experiment.Parse(experiment).Run(new() { Quick = true }).Rows[^1];
        Expect.Close(lastRate * 1.5 * lastMean * lastMean / 2 / (1 - (lastRate * lastMean)), last.Value);
    }

    [Theory]
    [InlineData("NumberOfCustomer", "Class=a;Is single class=true;To=10;Steps=3", "population: [2, 4, 6]")]
    [InlineData("NumberOfCustomer", "Is single class=false;To=13;Steps=3", "population: [6, 9, 12]")]
    [InlineData("PopulationMix", "Class=b;From=0;To=1;Steps=3", "share: [0, 0.5, 1]")]
    [InlineData("NumberOfServers", "Station=x;From=1;To=3;Steps=10", "servers: [1, 2, 3]")]
    [InlineData("TotalStationCapacity", "Station=y;From=2;To=3;Steps=2", "capacity: [2, 3]")]
    public void A_what_if_of_counts_runs(string kind, string fields, string vary)
    {
        string experiment = Sojourn("convert", Write("m.jsimg", Cycle(WhatIf(kind, Fields(fields))))).Succeeds();
        Assert.Contains(vary, experiment, StringComparison.Ordinal);
        var rows = Validation.Experiment.Parse(experiment).Run(new() { Quick = true }).Rows;
        var throughputs = rows.Where(row => row.Measure == new Measure(Metric.Throughput, null, "a"));
        Assert.True(throughputs.DistinctBy(row => row.Value).Count() > 1);
    }

    [Fact]
    public void A_what_if_that_we_lack_is_named_and_the_model_still_solves() =>
        Sojourn("solve", Write("m.jsimg", Cycle(WhatIf("Seed", ("Type", "Seed")))))
            .Fails(0, "is left out: an analysis of 'Seed' is not supported");

    private static (string, string)[] Fields(string typed) =>
        [.. typed.Split(';').Select(field => (field.Split('=')[0], field.Split('=')[1]))];

    private static new string Cycle(string whatIf) =>
        Jsim(
            [
                Closed("a", 2, "x"),
                Closed("b", 4, "x"),
                Station("x", Unit),
                Station("y", Unit, queue: Queue(3, "BAS blocking")),
                Links("x>y>x"),
            ],
            whatIf
        );

    private static string Advanced(string settings) =>
        $"<parameter classPath=\"java.util.HashMap\" name=\"advancedFeatures\">{settings}</parameter>";

    private static string ByLoad(params (int From, string Mean)[] ranges)
    {
        string exponential =
            Sub("x.Exponential", "Exponential") + Sub("x.ExponentialPar", "distrPar", Value("Double", "lambda", 7));
        var entries = ranges.Select(range =>
            Entry(Value("Integer", "from", range.From) + exponential + Value("String", "function", range.Mean))
        );
        return Sub("x.LoadDependentStrategy", "LoadDependentStrategy", ListOf(entries));
    }

    private static string Impatience(string kind, string inner) =>
        ByClass("x.Impatience", "Impatience", Sub("x." + kind, kind, inner));

    private static string TwoServers(string type, string setting, string entry, object value) =>
        Station("cpu", Unit, 2, extra: ByClass("java.lang." + type, setting, Value(type, entry, value)));

    private static string OneQueue(string node) =>
        Jsim(Open("a"), node, Source([Rate(0.5)]), SinkNode, Links("Source>cpu>Sink"));

    private Network Load(string file) => ModelFile.Load(Write("loaded.jsimg", file));

    private Solution Solve(string file) => Auto.Solve(Load(file));
}
