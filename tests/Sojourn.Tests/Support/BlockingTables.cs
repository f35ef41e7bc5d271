using System.Globalization;

namespace Sojourn.Tests;

/// <summary>The networks of Lee and Pollock's tables. Stations are named 1, 2, ...</summary>
internal static class BlockingTables
{
    private static readonly (int, int, double)[] EightNodes =
    [
        (1, 2, 0.2),
        (1, 3, 0.2),
        (1, 4, 0.2),
        (1, 7, 0.2),
        (1, 8, 0.2),
        (2, 4, 0.5),
        (2, 6, 0.5),
        (3, 4, 0.5),
        (3, 7, 0.5),
        (4, 5, 1),
        (5, 6, 0.3),
        (5, 7, 0.3),
        (5, 8, 0.4),
        (6, 8, 1),
        (7, 8, 1),
    ];

    public static Network Triangle(double secondRate, double thirdRate) =>
        Build(1, [1, secondRate, thirdRate], [1, 1, 1], (1, 2, 0.5), (1, 3, 0.5), (2, 3, 1));

    public static Network Network(int table) =>
        table switch
        {
            3 => Build(0.8, [1, 1, 1], [null, 3, 2], (1, 2, 0.4), (1, 3, 0.4), (2, 3, 0.7)),
            4 => Build(3, [1, 1, 1], [1, 1, 1], (1, 2, 0.4), (1, 3, 0.4), (2, 3, 0.5)),
            5 => Build(
                5,
                [1, 1, 1, 1],
                [2, 2, 2, 2],
                (1, 2, 0.35),
                (1, 3, 0.3),
                (1, 4, 0.3),
                (2, 3, 0.05),
                (2, 4, 0.9),
                (3, 4, 0.95)
            ),

            // The inputs printed under Table 6 cannot be its own; these were fitted to its last column.
            6 => Build(4, [7.5, 2.5, 2.5, 5, 5, 2.5, 5, 5], [null, 2, 2, 2, 2, 2, 2, 2], EightNodes),
            7 => Build(3, [4, 1, 1, 2, 2, 2, 2, 3.5], [2, 2, 2, 2, 2, 2, 2, 2], EightNodes),
            _ => Build(3, [4, 1, 1, 2, 2, 2, 2, 3.5], [3, 3, 3, 3, 3, 3, 3, 3], EightNodes),
        };

    public static string Name(int station) => station.ToString(CultureInfo.InvariantCulture);

    private static Network Build(
        double arrivalRate,
        double[] rates,
        int?[] capacities,
        params (int From, int To, double Probability)[] routing
    ) =>
        new(
            rates.Select((rate, i) => new Station(Name(i + 1), Nets.Rate(rate)) { Capacity = capacities[i] }),
            [
                Nets.Routed(
                    "1",
                    arrivalRate,
                    [.. routing.Select(move => new Move(Name(move.From), Name(move.To), move.Probability))]
                ),
            ]
        );
}
