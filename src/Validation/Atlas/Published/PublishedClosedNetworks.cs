using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Published closed networks of exponential stations.</summary>
internal static class PublishedClosedNetworks
{
    private static readonly Move[] CentralServer = Moves(
        (1, 2, 0.2),
        (1, 3, 0.3),
        (1, 4, 0.2),
        (1, 5, 0.3),
        (2, 1, 1),
        (3, 1, 1),
        (4, 1, 1),
        (5, 1, 1)
    );

    private static readonly Move[] ThreeBranches =
    [
        .. Moves((1, 2, 0.3), (1, 4, 0.3), (1, 6, 0.4), (2, 3, 1), (4, 5, 1), (6, 7, 1)),
        .. Moves((3, 8, 1), (5, 8, 1), (7, 8, 1), (8, 9, 1), (9, 10, 1), (10, 1, 1)),
    ];

    /// <summary>
    /// Single servers with blocking after service, and the throughput of the first at each population.
    /// </summary>
    private static readonly BlockingTable[] Smith =
    [
        new(7, [3, 2, 4, 2], [6, 2, 2, 4], [(9, "1.606")]),
        new(7, [2, 1, 4, 2], [3, 4, 5, 2], [(9, "0.978")]),
        new(7, [3, 2, 4, 2, 1], [4, 3, 2, 4, 2], [(10, "0.931")]),
        new(7, [1, 1, 1, 3, 2, 3], [2, 2, 2, 2, 2, 2], [(7, "0.668")]),
        new(7, [2, 1, 4, 3, 1, 4], [2, 2, 2, 2, 2, 2], [(7, "0.817")]),
        new(7, [3, 2, 4, 5, 1, 2, 3], [2, 2, 2, 2, 2, 2, 2], [(9, null)]),
        new(7, [4, 2, 2, 3, 5, 2, 3], [3, 2, 3, 3, 2, 2, 2], [(10, null)]),
        new(7, [3, 1, 2, 1, 2, 3, 4], [3, 2, 3, 3, 2, 2, 2], [(10, null)]),
        new(7, [1, 2, 2, 1], [4, 2, 6, 2], [(8, "0.805")]),
        new(7, [1, 4, 3, 2], [3, 2, 6, 2], [(8, "0.959")]),
        new(7, [3, 4, 4, 1], [5, 6, 2, 4], [(8, "0.998")]),
        new(7, [1, 0.5, 2, 0.75, 1], [3, 2, 3, 3, 2], [(7, "0.450")]),
        new(7, [2, 0.5, 1, 0.75, 1, 1.5], [2, 3, 2, 3, 3, 2], [(10, "0.454")]),
        new(7, [1, 2, 1, 2, 1, 2, 1], [3, 4, 3, 4, 2, 2, 3], [(13, null)]),
        new(
            1,
            [1, 1],
            [4, 4],
            [(1, "0.500"), (2, "0.667"), (3, "0.750"), (4, "0.800"), (5, "0.833"), (6, "0.800"), (7, "0.750")]
        ),
        new(
            2,
            [2, 4],
            [4, 6],
            [
                (1, "1.333"),
                (2, "1.714"),
                (3, "1.867"),
                (4, "1.936"),
                (5, "1.968"),
                (6, "1.968"),
                (7, "1.968"),
                (8, "1.936"),
                (9, "1.867"),
            ]
        ),
        new(8, [2, 2, 2, 2, 2, 2, 2, 2], [4, 4, 4, 4, 4, 4, 4, 4], [(10, "1.175"), (20, "1.380"), (30, "1.037")]),
        new(9, [2, 8, 5, 2.5, 2, 4, 1.25, 5], [5, 2, 3, 5, 4, 3, 7, 3], [(10, "1.194"), (20, "1.232"), (30, "1.072")]),
        new(
            10,
            [4, 2.5, 2, 1, 2.5],
            [6, 2, 4, 5, 3],
            [(1, "1.250"), (2, "2.038"), (3, "2.566"), (4, "2.923"), (5, "3.171"), (6, "3.339"), (7, "3.438")]
        )
        {
            Routing = CentralServer,
        },
        new(
            11,
            [8, 2, 2, 2.5, 2.5, 4, 2.5, 10, 8, 10],
            [6, 7, 7, 6, 5, 4, 8, 6, 6, 5],
            [(1, "0.800"), (5, "2.837"), (10, "4.112"), (15, "4.797"), (20, "5.140"), (25, "5.284"), (30, "5.287")]
        )
        {
            Routing = ThreeBranches,
        },
    ];

    public static IEnumerable<PublishedCase> All() =>
        [
            .. Smith.SelectMany(table => table.Throughputs.Select(row => Blocking(table, row.Population, row.Printed))),
            Textbook("8.1", 3, (1 / 0.8, 1, 2, "1.290"), (1 / 0.6, 0.667, 3, "1.050"), (1 / 0.4, 0.2, 1, "0.660")),
            Textbook(
                "8.3",
                6,
                (0.02, 1, 1, "0.244"),
                (0.2, 0.4, 1, "2.261"),
                (0.4, 0.2, 1, "2.261"),
                (0.6, 0.1, 1, "1.234")
            ),
            Textbook(
                "8.4",
                3,
                (0.5, 1, 2, "0.624"),
                (0.6, 0.5, 1, "0.473"),
                (0.8, 0.5, 1, "0.686"),
                (1, 1, Station.InfiniteServers, "1.217")
            ),
        ];

    private static Move[] Moves(params (int From, int To, double Chance)[] moves) =>
        [.. moves.Select(move => new Move($"s{move.From}", $"s{move.To}", move.Chance))];

    private static PublishedCase Blocking(BlockingTable table, int population, string? printed)
    {
        string[] names = Layouts.Names(table.Rates.Length);
        var stations = names.Select(
            (name, index) =>
                new Station(name, Exponential.WithRate(table.Rates[index])) { Capacity = table.Capacities[index] }
        );
        var jobs = table.Routing is null
            ? CustomerClass.Closed("jobs", population, names)
            : new CustomerClass("jobs") { Population = population, Routing = table.Routing };
        var throughput = new ScoredFigure("throughput", new Measure(Metric.Throughput, names[0]));
        return new PublishedCase(
            $"Smith's paper on queue decomposition, Table {table.Number}",
            "imperial-qore/line-solver",
            new Network(stations, [jobs]),
            [throughput],
            printed is null ? [] : [new(throughput.Measure, printed)]
        );
    }

    private static PublishedCase Textbook(
        string example,
        int population,
        params (double Mean, double Visits, int Servers, string Population)[] rows
    )
    {
        string[] names = Layouts.Names(rows.Length);
        var stations = names.Zip(rows, (name, row) =>
            new Station(name, Exponential.WithMean(row.Mean)) { Servers = row.Servers }
        );
        var jobs = new CustomerClass("jobs")
        {
            Population = population,
            Visits = names.Zip(rows.Select(row => row.Visits)).ToDictionary(),
        };
        QuotedValue[] quoted =
        [
            .. names.Zip(rows, (name, row) => new QuotedValue(new Measure(Metric.Population, name), row.Population)),
        ];
        return new PublishedCase(
            $"Bolch, Greiner, de Meer and Trivedi, Example {example}",
            "Octave's queueing package",
            new Network(stations, [jobs]),
            [.. quoted.Select(value => new ScoredFigure("population", value.Measure))],
            quoted
        );
    }

    private sealed record BlockingTable(
        int Number,
        double[] Rates,
        int[] Capacities,
        (int Population, string? Printed)[] Throughputs
    )
    {
        /// <summary>Null for a cycle.</summary>
        public Move[]? Routing { get; init; }
    }
}
