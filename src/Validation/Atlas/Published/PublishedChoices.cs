using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Gast's simulations of joining the shorter of two queues, which are drawn with replacement.</summary>
internal static class PublishedChoices
{
    private static readonly int[] Queues = [10, 20, 30, 50, 100];

    private static readonly (double Load, string[] Populations)[] Printed =
    [
        (0.7, ["1.2193", "1.1737", "1.1587", "1.1471", "1.1387"]),
        (0.9, ["2.8003", "2.5662", "2.4917", "2.4350", "2.3931"]),
        (0.95, ["4.2993", "3.7123", "3.5332", "3.3983", "3.3066"]),
    ];

    public static IEnumerable<PublishedCase> All() =>
        Printed.SelectMany(row => Queues.Zip(row.Populations, (queues, printed) => Case(row.Load, queues, printed)));

    private static PublishedCase Case(double load, int queues, string printed)
    {
        // One arrival in as many as there are queues draws the same queue twice, and so has no choice.
        string[] names = Layouts.Names(queues);
        Choice[] choices =
        [
            new("two", ChoiceRule.ShortestQueue, names) { Sample = 2 },
            new("one", ChoiceRule.ShortestQueue, names) { Sample = 1 },
        ];
        var jobs = new CustomerClass("jobs")
        {
            Arrivals = new Dictionary<string, Distribution>
            {
                ["two"] = Exponential.WithRate(load * (queues - 1)),
                ["one"] = Exponential.WithRate(load),
            },
        };
        Station[] stations = [.. names.Select(name => new Station(name, Shapes.Memoryless))];
        var network = new Network(
            new NetworkParts
            {
                Stations = stations,
                Classes = [jobs],
                Junctions = choices,
            }
        );
        var population = new ScoredFigure("population", new Measure(Metric.Population));
        var tolerance = new Tolerance(0.001, 0, 0, "the published value is itself simulated, to about 0.001");
        QuotedValue[] quoted = [new(population.Measure, printed) { Scale = queues, Tolerance = tolerance }];
        return new PublishedCase(
            "Gast, simulations of the power of two choices",
            "ngast/rmf_tool",
            network,
            [population],
            quoted
        );
    }
}
