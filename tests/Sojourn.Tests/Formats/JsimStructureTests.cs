using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

/// <summary>How JSIM's queues, routers, sources, regions and preloads become a network.</summary>
public class JsimStructureTests : JsimSandbox
{
    private static readonly string[] Unit = [Rate(1)];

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
}
