using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Counts, without building it, some of the states that a network's Markov chain must have.</summary>
internal static class StateCount
{
    private const int Unlimited = int.MaxValue;

    /// <summary>Placements are counted one by one for up to this many customers.</summary>
    private const int MaxCounted = 200;

    /// <summary>These two keep a count that is far beyond any limit from overflowing.</summary>
    private const double MaxLog = 700;
    private const double MaxWays = 1e200;

    /// <summary>With these, not every placement need be reached, so nothing is counted.</summary>
    private static readonly HashSet<Feature> KeepsCustomersOut =
    [
        Feature.Forks,
        Feature.ShortestQueue,
        Feature.RoundRobin,
        Feature.AdaptiveRouting,
        Feature.Regions,
        Feature.BlockingBeforeService,
        Feature.RepeatedService,
        Feature.ClassCapacity,
        Feature.ClosedLoss,
        Feature.Balking,
        Feature.SaturatedSource,
    ];

    /// <param name="network">The network.</param>
    /// <param name="levels">Where each station is cut off.</param>
    public static double AtLeast(Network network, int[] levels)
    {
        if (network.RulesInUse.Any(rule => KeepsCustomersOut.Contains(rule.Feature)))
            return 1;
        double logOfClosed = Math.Max(LogOfPlacements(network), LogOfOrders(network));
        return Math.Exp(Math.Min(MaxLog, LogOfOpen(network, levels) + logOfClosed));
    }

    private static IEnumerable<int> Stations(Network network) => Enumerable.Range(0, network.Stations.Count);

    /// <summary>Open customers can fill each station, within the tokens and the room that closed ones leave.</summary>
    private static double LogOfOpen(Network network, int[] levels)
    {
        int RoomAt(int station)
        {
            int places = Math.Min(levels[station], network.MaxPresent(station) ?? Unlimited);
            return Math.Max(0, places - VisitingChains.ClosedPopulationAt(network, station));
        }

        int[] room = [.. Stations(network).Where(station => VisitingChains.AnyOpenAt(network, station)).Select(RoomAt)];
        if (network.PopulationLimit is not int tokens)
            return room.Sum(places => Math.Log(places + 1.0));

        // The placements are most numerous when half of the places are taken.
        double half = room.Sum(places => (double)places) / 2;
        return LogOfWays(room, (int)Math.Min(tokens, half));
    }

    /// <summary>Without overtaking, not every joint placement is reached, so only the largest count is used.</summary>
    private static double LogOfPlacements(Network network)
    {
        var closed = network.Graph.Chains.Where(chain => chain.Population > 0);
        return closed.Select(chain => LogOfPlacements(network, chain)).DefaultIfEmpty(0).Max();
    }

    private static double LogOfPlacements(Network network, RoutingChain chain)
    {
        // Another chain may take all the places of a station that can be full.
        int SureRoomAt(int station)
        {
            if (!network.CanTurnAway(station))
                return Unlimited;
            return network.Graph.Chains.Length > 1 ? 0 : network.Stations[station].Capacity!.Value;
        }

        int[] room = [.. network.Graph.StationsOf(chain.Steps).Select(SureRoomAt)];
        if (chain.Population <= MaxCounted)
            return LogOfWays(room, chain.Population);
        int unlimited = room.Count(places => places == Unlimited);
        return unlimited > 0 ? SpecialFunctions.BinomialLn(chain.Population + unlimited - 1, unlimited - 1) : 0;
    }

    /// <summary>Where chains can pass one another, all of them can queue at an FCFS station in any order.</summary>
    private static double LogOfOrders(Network network)
    {
        bool routedByVisits = network.Classes.All(customers => customers.Visits.Count > 0);
        if (
            !network.IsClosed
            || !routedByVisits
            || network.Junctions.Count > 0
            || Stations(network).Any(network.CanTurnAway)
        )
            return 0;
        bool KeepsOrder(int station) => network.Stations[station] is { Discipline: Discipline.Fcfs, IsDelay: false };
        int[] ordered = [.. Stations(network).Where(KeepsOrder)];
        return ordered.Select(station => LogOfOrders(network, station, ordered)).DefaultIfEmpty(0).Max();
    }

    /// <summary>
    /// The multinomial coefficient, times the ways to cut that row among the FCFS stations which all of these chains
    /// visit, without the order of those in service.
    /// </summary>
    private static double LogOfOrders(Network network, int station, int[] ordered)
    {
        RoutingChain[] chains = [.. VisitingChains.At(network, station)];
        int[] populations = [.. chains.Select(chain => chain.Population)];
        int[] shared = [.. ordered.Where(other => !chains.Except(VisitingChains.At(network, other)).Any())];
        double LogOfServers(int at) => SpecialFunctions.FactorialLn(network.Stations[at].Servers);

        double logOfRows =
            SpecialFunctions.FactorialLn(populations.Sum()) - populations.Sum(SpecialFunctions.FactorialLn);
        double logOfCuts = SpecialFunctions.BinomialLn(populations.Sum() + shared.Length - 1, shared.Length - 1);
        return logOfRows + Math.Max(-LogOfServers(station), logOfCuts - shared.Sum(LogOfServers));
    }

    /// <summary>The ways to put exactly so many customers into stations with this much room.</summary>
    private static double LogOfWays(int[] room, int customers)
    {
        double[] ways = new double[Math.Min(customers, MaxCounted) + 1];
        ways[0] = 1;
        foreach (int places in room)
            ways = WithAnotherStation(ways, places);
        return Math.Log(Math.Max(1, ways[^1]));
    }

    private static double[] WithAnotherStation(double[] ways, int places)
    {
        double[] more = new double[ways.Length];
        for (int customers = 0; customers < ways.Length; customers++)
        {
            double total = 0;
            for (int here = 0; here <= Math.Min(places, customers); here++)
                total += ways[customers - here];
            more[customers] = Math.Min(MaxWays, total);
        }

        return more;
    }
}
