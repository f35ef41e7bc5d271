using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Counts, without building it, some of the states that a network's chain must have.</summary>
internal static class StateCount
{
    /// <param name="network">The network.</param>
    /// <param name="levels">Where each station is cut off.</param>
    public static double AtLeast(Network network, int[] levels) =>
        Math.Exp(Math.Min(700, LogOfOpen(network, levels) + Math.Max(LogOfPlacements(network), LogOfOrders(network))));

    /// <summary>Open customers can fill each station to any length, within the tokens and the room that closed ones leave.</summary>
    private static double LogOfOpen(Network network, int[] levels)
    {
        int[] reached =
        [
            .. Enumerable
                .Range(0, network.Stations.Count)
                .Where(station => network.Visitors(station).Any(path => path.ArrivalRate > 0)),
        ];
        int[] room =
        [
            .. reached.Select(station =>
                Math.Min(levels[station], network.MaxPresent(station) ?? int.MaxValue)
                - network.Visitors(station).Sum(path => path.Class.Population ?? 0)
            ),
        ];
        return network.PopulationLimit is int tokens
            ? LogOfWays(room, (int)Math.Min(tokens, room.Sum(places => Math.Max(0.0, places)) / 2))
            : room.Sum(places => Math.Log(Math.Max(0.0, places) + 1));
    }

    /// <summary>Customers that cannot overtake do not reach every placement of several classes, so only the largest class counts.</summary>
    private static double LogOfPlacements(Network network) =>
        network
            .Flows.Where(path => path.Class.Population > 0)
            .Select(path =>
            {
                int[] room =
                [
                    .. path.Stations.Select(station =>
                        !network.CanTurnAway(station) ? int.MaxValue
                        : network.Classes.Count > 1 ? 0
                        : network.Stations[station].Capacity!.Value
                    ),
                ];
                int population = path.Class.Population!.Value,
                    free = room.Count(places => places == int.MaxValue);
                return population <= 200 ? LogOfWays(room, population)
                    : free > 0 ? SpecialFunctions.BinomialLn(population + free - 1, free - 1)
                    : 0;
            })
            .DefaultIfEmpty(0)
            .Max();

    /// <summary>Where classes can pass one another, all of them can queue at an FCFS station in any order.</summary>
    private static double LogOfOrders(Network network)
    {
        if (
            !network.IsClosed
            || Enumerable.Range(0, network.Stations.Count).Any(network.CanTurnAway)
            || network.Classes.Any(customers => customers.Visits.Count == 0)
        )
            return 0;
        return network
            .Stations.Index()
            .Where(station => station.Item.Discipline == Discipline.Fcfs && !station.Item.IsDelay)
            .Select(station =>
            {
                int[] counts = [.. network.Visitors(station.Index).Select(path => path.Class.Population!.Value)];
                return SpecialFunctions.FactorialLn(counts.Sum())
                    - counts.Sum(SpecialFunctions.FactorialLn)
                    - SpecialFunctions.FactorialLn(station.Item.Servers);
            })
            .DefaultIfEmpty(0)
            .Max();
    }

    /// <summary>The ways to put exactly so many customers into stations with this much room.</summary>
    private static double LogOfWays(int[] room, int customers)
    {
        double[] ways = [1, .. new double[Math.Min(customers, 200)]];
        foreach (int places in room)
            ways =
            [
                .. ways.Select(
                    (_, count) =>
                        Math.Min(
                            1e200,
                            Enumerable.Range(0, Math.Clamp(places, 0, count) + 1).Sum(here => ways[count - here])
                        )
                ),
            ];
        return Math.Log(Math.Max(1, ways[^1]));
    }
}
