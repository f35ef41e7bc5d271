using CsCheck;
using Sojourn.Formats;
using Sojourn.Validation;
using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

/// <summary>A damaged file gives a result or a fault with its line; never another exception.</summary>
public class MutationTests : Sandbox
{
    private static readonly Dictionary<string, string> JmtFiles = new()
    {
        ["open.jsimg"] = Jsim(
            [
                Open("a"),
                Source([Time("Erlang", ("alpha", 1), ("r", 2))]),
                Station("x", [Time("Weibull", ("alpha", 1), ("r", 2))], 2, Queue(3)),
                Station("y", [Rate(2)], queue: Queue(2, "BAS blocking")),
                Passage("r", Chances(("x", 0.5), ("Sink", 0.5))),
                SinkNode,
                Links("Source>x>y>r>x", "r>Sink"),
                Region(4, true, "x", "y", "r"),
            ],
            WhatIf("ArrivalRate", ("Class", "a"), ("To", "0.7"), ("Steps", "3"))
        ),
        ["closed.jsimg"] = Jsim(
            [
                Closed("a", 2, "r"),
                Closed("b", 4, "x"),
                Station("x", [Rate(1)], kind: "PSServer"),
                Station("y", [Rate(2)], kind: "Delay"),
                Passage("r"),
                Links("x>r>y>x"),
            ],
            WhatIf("NumberOfCustomer", ("To", "12"), ("Steps", "3"))
        ),
        ["mixed.jmva"] = Jmva(
            "<closedclass name=\"a\" population=\"2\"/>\n<openclass name=\"b\" rate=\"0.1\"/>",
            [Mva("ldstation", "x", 1, ("1;2", 1), ("2;4", 0.5)), Mva("delaystation", "y", 1, ("3", 2), ("0", 0.25))],
            whatIf: "<whatIf type=\"Service Demands\" stationName=\"x\" className=\"a\" values=\"1;2\"/>"
        ),
    };

    [Theory]
    [InlineData("blocking.yaml")]
    [InlineData("machine-shop.yaml")]
    [InlineData("multi-server.yaml")]
    [InlineData("token-line.yaml")]
    public void Models(string example) =>
        Damage(File.ReadAllText(Example(example)), "model.yaml", path => ModelFile.Load(path));

    [Fact]
    public void Models_in_JSON() =>
        Damage(ModelFile.ToJson(ModelFile.Load(Example("blocking.yaml"))), "model.json", path => ModelFile.Load(path));

    [Theory]
    [InlineData("open.jsimg")]
    [InlineData("closed.jsimg")]
    [InlineData("mixed.jmva")]
    public void Files_of_JMT(string name) => Damage(JmtFiles[name], name, path =>
        {
            var (network, imported) = ModelFile.Load(InputFiles.At(path), []);
            Assert.NotEmpty(Conversion.Of(network, imported, modelOnly: false).ToYaml());
        });

    [Fact]
    public void Experiments()
    {
        Write("cycle.yaml", Cycle);
        const string Study = """
            model: cycle.yaml
            vary: { population: { from: 1, to: 3, steps: 3 } }
            sample: { count: 2, seed: 1, ranges: { servers: { from: 1, to: 4, scale: integer } } }
            where: population + servers > 2
            methods: [ms-amva, { name: mine, formula: 1 / population }]
            reference: product-form
            measures:
              - { metric: throughput, name: x }
              - { station: each, metric: probability, state: [0, 1], methods: [mine] }
            simulation: { precision: 0.01, seed: 3 }
            group_by: population
            limits: { mine: { max_relative_error: 0.5 } }
            claims: [{ claim: close, method: ms-amva, at_most: 0.1 }]
            figures: [{ name: f, x: population }]
            """;
        Damage(Study, "study.yaml", path => Experiment.Load(path));
    }

    [Fact]
    public void Tables()
    {
        const string Methods = "[{ name: mine, predictions: cases.csv, column: servers }]";
        string study = OnCycle($"cases: cases.csv\nmethods: {Methods}\nmeasures: [throughput]");
        Damage("population;servers\n1;1\n2;\"2\"\n\n3;2,0\n", "cases.csv", _ => Experiment.Load(study));
    }

    private void Damage(string clean, string name, Action<string> read)
    {
        read(Write(name, clean));
        int accepted = 0;
        int refused = 0;
        Seeded.ForAll(TextEdit.Any.Array[1, 3], 1000, edits =>
        {
            string text = edits.Aggregate(clean, (soFar, edit) => edit.ApplyTo(soFar));
            try
            {
                read(Write(name, text));
                accepted++;
            }
            catch (InvalidFileException invalid)
            {
                refused++;
                Assert.All(invalid.Faults, fault => Assert.True(fault.Line > 0, $"no line in: {fault}\n{text}"));
            }
        });
        Assert.True(accepted > 10 && refused > 100, $"{accepted} accepted and {refused} refused");
    }
}
