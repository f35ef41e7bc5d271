using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

/// <summary>JSIM's what-if analyses, converted to experiments.</summary>
public class JsimWhatIfTests : Sandbox
{
    private static readonly string[] Unit = [Rate(1)];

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
}
