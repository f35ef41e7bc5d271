using MathNet.Numerics;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Estimates the states of a chain that needs no cut-off, to choose how much work to allow it. Unlike
/// <see cref="StateCount"/> it is no bound, and it leans to too many.
/// </summary>
internal static class ChainSize
{
    private const int MaxCustomers = 2_000;

    /// <summary>Infinite if a queue has no end, or if open and closed classes mix.</summary>
    public static double Likely(Network network)
    {
        int[] stations = [.. network.Flows.SelectMany(flow => flow.Stations).Distinct()];
        if (network.IsClosed)
            return OfClosed(network, stations);
        if (network.HasExternalQueue || network.Flows.Any(flow => flow.IsClosed))
            return double.PositiveInfinity;

        double places = stations.Sum(station => (double)(MostAt(network, station) ?? int.MaxValue));
        double most = Math.Min(places, network.PopulationLimit ?? int.MaxValue);
        if (most > MaxCustomers)
            return double.PositiveInfinity;
        var gaps = network.Graph.Entries.Select(entry => Phases(entry.Interarrival));
        double ways = Ways(network, stations, (int)most, countsClasses: true).Sum();
        return gaps.Aggregate(ways, (product, phases) => product * phases);
    }

    /// <summary>The classes can be dealt to the places in no more ways than they can be put in a row.</summary>
    private static double OfClosed(Network network, int[] stations)
    {
        int[] populations = [.. network.Graph.Chains.Select(chain => chain.Population)];
        if (populations.Sum(population => (long)population) > MaxCustomers)
            return double.PositiveInfinity;
        if (!stations.Any(station => MixesClassesInOneLine(network, station)))
            return OfSeparateLines(network, stations);
        int customers = populations.Sum();
        double orders = Math.Exp(
            SpecialFunctions.FactorialLn(customers) - populations.Sum(SpecialFunctions.FactorialLn)
        );
        return orders * Ways(network, stations, customers, countsClasses: false)[customers];
    }

    /// <summary>Each chain is placed by itself, and any class may hold a server that is not shared.</summary>
    private static double OfSeparateLines(Network network, int[] stations)
    {
        double Placements(RoutingChain chain) =>
            Ways(network, [.. network.Graph.StationsOf(chain.Steps)], chain.Population, countsClasses: false)[^1];

        var ranked = stations.Where(station => network.DisciplineInForce(station) == Discipline.Priority);
        var holders = ranked.Select(station => (double)network.Visitors(station).Length);
        return network.Graph.Chains.Select(Placements).Concat(holders).Aggregate(1.0, (all, ways) => all * ways);
    }

    private static bool MixesClassesInOneLine(Network network, int station)
    {
        ClassFlow[] visitors = [.. network.Visitors(station)];
        if (visitors.Length == 1 || network.Stations[station].IsDelay)
            return false;
        return network.DisciplineInForce(station) switch
        {
            Discipline.Ps or Discipline.Random => false,
            Discipline.Priority or Discipline.PriorityPreemptive => visitors
                .DistinctBy(flow => flow.Class.Priority)
                .Count() < visitors.Length,
            _ => true,
        };
    }

    /// <summary>The states of the stations together, by the number of customers in them.</summary>
    private static double[] Ways(Network network, int[] stations, int customers, bool countsClasses)
    {
        double[] ways = new double[customers + 1];
        ways[0] = 1;
        foreach (int station in stations)
        {
            double[] more = new double[ways.Length];
            int classes = countsClasses ? network.Visitors(station).Length : 1;
            int phases = network.Visitors(station).Max(flow => Phases(flow.ServiceAt(station)));
            double ofServers = WaysOfServers(network.Stations[station]);
            int inLine = network.Visitors(station).Max(flow => Phases(network.PatienceOf(flow.Class, station)));
            for (int here = 0; here <= Math.Min(customers, MostAt(network, station) ?? customers); here++)
            {
                int inService =
                    network.Stations[station].Discipline == Discipline.Ps
                        ? here
                        : Math.Min(here, network.Stations[station].Servers);
                double states = Math.Pow(classes, here) * SpecialFunctions.Binomial(inService + phases - 1, inService);
                states *= ofServers * Math.Pow(inLine, here - inService);
                FixedOrderSums.AddScaled(more.AsSpan(here), ways.AsSpan(0, ways.Length - here), states);
            }

            ways = more;
        }

        return ways;
    }

    /// <summary>Nobody waits at a station that a saturated source alone feeds.</summary>
    private static int? MostAt(Network network, int station)
    {
        var graph = network.Graph;
        var fed = Enumerable.Range(0, graph.Steps.Length).SelectMany(graph.Successors);
        bool isOnlySaturated =
            graph.Entries.Where(entry => graph.StationOf(entry.Step) == station).ToArray() is [{ IsSaturated: true }]
            && !fed.Any(step => graph.StationOf(step) == station);
        int? most = network.MaxPresent(station);
        return isOnlySaturated ? Math.Min(network.Stations[station].Servers, most ?? int.MaxValue) : most;
    }

    private static double WaysOfServers(Station station)
    {
        if (station.Breakdowns is not { Happen: true } breakdowns)
            return 1;
        int conditions = Phases(breakdowns.Up) + Phases(breakdowns.Down);
        return station.HasOwnSpeeds || Phases(breakdowns.Up) > 1
            ? Math.Pow(conditions, station.Servers)
            : SpecialFunctions.Binomial(station.Servers + conditions - 1, station.Servers);
    }

    private static int Phases(Distribution? time) =>
        time switch
        {
            null or Saturated => 1,
            MarkovArrivals process => process.Phases,
            _ => PhaseType.Of(time, _ => null)?.Count ?? 1,
        };
}
