using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

public class JsimStationTests : JsimSandbox
{
    private const string Bas = "BAS blocking";

    private static readonly string[] Unit = [Rate(1)];

    [Theory]
    [InlineData("LCFSPRStrategy", Discipline.LcfsPreemptive, false)]
    [InlineData("SJFStrategy", Discipline.Sjf, false)]
    [InlineData("LJFStrategyPriority", Discipline.Ljf, true)]
    [InlineData("SEPTStrategy", Discipline.Sept, false)]
    [InlineData("LEPTStrategy", Discipline.Lept, false)]
    [InlineData("SRPTStrategy", Discipline.Srpt, false)]
    [InlineData("HeadStrategyPriority", Discipline.Lcfs, true)]
    [InlineData("RandStrategyPriority", Discipline.Random, true)]
    public void Each_put_strategy_is_a_discipline(string put, Discipline discipline, bool priorityFirst)
    {
        var station = Load(TwoClasses(Station("x", Unit, queue: Queue(put: put)))).Stations[0];
        Assert.Equal((discipline, priorityFirst), (station.Discipline, station.PriorityFirst));
    }

    [Theory]
    [InlineData("DPSStrategy", Discipline.Dps)]
    [InlineData("GPSStrategy", Discipline.Gps)]
    public void Uneven_sharing_keeps_its_weights(string strategy, Discipline discipline)
    {
        string settings =
            ByClass("x.PSStrategy", "PSStrategy", Sub("x." + strategy, strategy))
            + ByClass("java.lang.Double", "serviceWeights", Value("Double", "weight", 3), Value("Double", "weight", 1));
        var station = Load(TwoClasses(Station("x", Unit, kind: "PSServer", extra: settings))).Stations[0];
        Assert.Equal((discipline, 3), (station.Discipline, station.Weights["a"]));
    }

    [Fact]
    public void Sharing_by_priority_is_refused() =>
        Sojourn(
                "solve",
                Write(
                    "m.jsimg",
                    TwoClasses(Station("x", Unit, kind: "PSServer", extra: Scalar("Boolean", "PSPriorityUsed", "true")))
                )
            )
            .Fails(2, "x: processor sharing by priority");

    [Fact]
    public void A_preemptive_server_names_its_discipline_again()
    {
        const string Put = "FCFSPRStrategyPriority";
        string again = ByClass("x.QueuePutStrategy", "PreemptiveStrategy", Sub("x." + Put, Put));
        var solution = Solve(
            TwoClasses(Station("x", Unit, queue: Queue(put: Put), kind: "PreemptiveServer", extra: again))
        );
        Expect.Close(1 / 0.7, solution[Metric.ResponseTime, null, "a"]);
        Expect.Close(1 / 0.7 / 0.4, solution[Metric.ResponseTime, null, "b"]);
    }

    [Fact]
    public void An_infinite_rate_and_a_disabled_service_take_no_time()
    {
        var network = Load(
            TwoClasses(Station("x", [Rate(double.PositiveInfinity), Sub("x.DisabledServiceTimeStrategy", "off")]))
        );
        Assert.Equal((0, 0), (network.ServiceTime("x", "a")!.Mean, network.ServiceTime("x", "b")!.Mean));
    }

    [Fact]
    public void A_replayer_reads_its_file_beside_the_model()
    {
        string path = Sub("x.ReplayerPar", "distrPar", Value("String", "fileName", @"C:\Users\me\times.txt"));
        string file = TwoClasses(
            Station("x", [Sub("x.ServiceTimeStrategy", "time", Sub("x.Replayer", "Replayer") + path)])
        );
        Sojourn("convert", Write("m.jsimg", file)).Fails(2, "x: the Replayer needs 'times.txt' beside the model");
        Write("times.txt", "seconds\r\n1.5 0\r\n0.5\r\n");
        Assert.Equal([1.5, 1e-6, 0.5], Assert.IsType<ReplayedTrace>(Load(file).ServiceTime("x", "b")).Values);
    }

    [Theory]
    [InlineData(1, 7.0 / 15)]
    [InlineData(2, 26.0 / 45)]
    public void A_blocked_job_holds_its_server_but_frees_its_place(int size, double throughput)
    {
        string file = Line(1, Station("x", Unit, queue: Queue(size)), Station("z", Unit, queue: Queue(1, Bas)));
        Expect.Close(throughput, Solve(file)[Metric.Throughput], 1e-8);
    }

    [Fact]
    public void A_blocked_source_puts_its_arrivals_off()
    {
        // One is served, one is blocked and one waits at the source; the four states are equally likely.
        string file = Jsim(
            Open("a"),
            Source(Unit),
            Station("x", Unit, queue: Queue(1, Bas)),
            SinkNode,
            Links("Source>x>Sink")
        );
        Expect.Simulate(Load(file), 100_000).Covers(0.75, Metric.Throughput);
        string regular = file.Replace(Source(Unit), Source([Time("DeterministicDistr", ("t", 1))]));
        Sojourn("solve", Write("m.jsimg", regular)).Fails(2, "BAS blocking of a source that is not Poisson");
    }

    [Theory]
    [InlineData(Bas, "x")]
    [InlineData("waiting queue", "z overflow")]
    public void Nobody_is_lost_who_waits_at_a_router_or_overflows(string rule, string line)
    {
        // Together they are an M/M/1 queue, in which rho^3 / (1 - rho) are beyond the first two places.
        string file = Line(0.5, Passage("x"), Station("z", Unit, queue: Queue(2, rule, "HeadStrategy")));
        var solution = Expect.Simulate(Load(file), 600_000);
        solution.Covers(2, Metric.ResponseTime);
        solution.Covers(0.25, Metric.Population, line);
    }

    [Fact]
    public void Those_who_leave_a_delay_go_in_single_file()
    {
        string file = Line(
            0.5,
            Station("x", Unit, kind: "Delay"),
            Station("z", Unit, queue: Queue(1, Bas)) + Links("x>Sink")
        );
        Assert.Equal(1, Load(file).Stations.Single(station => station.Name == "x exit").Servers);
    }

    [Fact]
    public void A_region_admits_the_larger_priority_first()
    {
        // With room for one it is a queue with priorities, whose waits are Cobham's.
        var solution = Expect.Simulate(Load(TwoClasses(Station("x", Unit) + Region(1, false, "x"))), 200_000);
        solution.Covers(1 + (0.6 / 0.7), Metric.ResponseTime, null, "a");
        solution.Covers(1 + (0.6 / 0.7 / 0.4), Metric.ResponseTime, null, "b");
    }

    [Fact]
    public void A_sharing_sender_is_never_held()
    {
        // Both stations then have unlimited lines, so the tandem has the product form.
        string file = Line(0.5, Station("x", Unit, kind: "PSServer"), Station("z", Unit, queue: Queue(1, Bas)));
        Expect.Close(4, Solve(file)[Metric.ResponseTime]);
    }

    [Fact]
    public void A_full_queue_can_drop_one_class_and_block_another()
    {
        string rules = Queue(2, Bas)
            .Replace(
                $"b</refClass>{Value("String", "dropStrategy", Bas)}",
                $"b</refClass>{Value("String", "dropStrategy", "drop")}"
            );
        string file = Line(0.2, Station("x", Unit), Station("z", Unit, queue: rules))
            .Replace(Open("a"), Open("a") + Open("b"));
        var station = Load(file).Stations[1];
        Assert.Equal((WhenFull.Block, WhenFull.Drop), (station.WhenFull, station.ClassWhenFull["b"]));
    }

    [Fact]
    public void A_closed_class_that_meets_a_drop_goes_on_and_a_note_says_so()
    {
        string file = Jsim(
            Closed("a", 2, "x"),
            Station("x", Unit, kind: "Delay"),
            Station("z", Unit, queue: Queue(1)),
            Links("x>z>x")
        );
        Assert.Equal(WhenFull.Drop, Load(file).Stations[1].WhenFull);
        Sojourn("convert", Write("m.jsimg", file)).Fails(0, "JMT loses it for good");
    }

    [Fact]
    public void A_region_has_weights_memory_groups_and_rules_by_class()
    {
        string more =
            "<classWeight jobClass=\"b\" weight=\"2\"/><classSize jobClass=\"a\" size=\"3\"/>"
            + "<classConstraint jobClass=\"b\" maxJobsPerClass=\"4\"/>"
            + "<groupConstraint jobGroup=\"g\" maxJobsPerGroup=\"5\"/>"
            + "<groupClassList><groupClass jobGroup=\"g\" jobClass=\"b\"/></groupClassList></blockingRegion>";
        string xml = Region(6, true, "x")
            .Replace("maxMemory=\"-1\"", "maxMemory=\"9\"")
            .Replace("</blockingRegion>", more);
        var region = Assert.Single(Load(TwoClasses(Station("x", Unit) + xml)).Regions);
        Assert.Equal((6, 4, 2), (region.Limit, region.ClassLimits["b"], region.Weights["b"]));
        Assert.Equal((WhenFull.Block, WhenFull.Drop), (region.WhenFull, region.ClassWhenFull["a"]));
        Assert.Equal(
            [(9, 3, 1), (5, 0, 2)],
            region.OtherLimits.Select(other => (other.Limit, other.Weights.GetValueOrDefault("a"), other.Weights["b"]))
        );
    }

    [Fact]
    public void A_router_at_the_door_of_a_region_is_kept_inside_it()
    {
        string file = Line(
            0.5,
            Passage("x", Route("ShortestQueueLengthRoutingStrategy")),
            Station("z", Unit) + Station("w", Unit) + Links("x>w>Sink") + Region(2, false, "x", "z", "w")
        );
        Assert.Equal(["x", "z", "w"], Assert.Single(Load(file).Regions).Stations);
    }

    private static string TwoClasses(string x) =>
        Jsim(Open("a", 1), Open("b"), Source([Rate(0.3)]), x, SinkNode, Links("Source>x>Sink"));

    private static string Line(double rate, string x, string z) =>
        Jsim(Open("a"), Source([Rate(rate)]), x, z, SinkNode, Links("Source>x>z>Sink"));
}
