namespace Sojourn.Benchmarks;

/// <summary>Lines whose machines are in turn regular, erratic, and a pair of servers.</summary>
internal static class GeneralLine
{
    public static Network Closed(int machines, int pallets) =>
        new(Machines(machines, capacity: null), [CustomerClass.Closed("parts", pallets, Names(machines))]);

    public static Network Saturated(int machines) =>
        new(Machines(machines, capacity: 4), [CustomerClass.Open("parts", new Saturated(), Names(machines))]);

    private static string[] Names(int machines) => [.. Enumerable.Range(1, machines).Select(number => $"s{number}")];

    private static IEnumerable<Station> Machines(int machines, int? capacity) =>
        Names(machines).Select((name, index) => Machine(name, index % 3) with { Capacity = capacity });

    private static Station Machine(string name, int kind) =>
        kind switch
        {
            0 => new Station(name, Lognormal.WithMeanScv(1, 0.1)),
            1 => new Station(name, Gamma.WithMeanScv(0.9, 3)),
            _ => new Station(name, Exponential.WithMean(1.8)) { Servers = 2 },
        };
}
