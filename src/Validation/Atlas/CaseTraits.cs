using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The numbers that sum a case up, for users' formulas and for showing where a method fails.</summary>
internal static class CaseTraits
{
    private static readonly string[] Common =
    [
        "stations",
        "classes",
        "population",
        "arrival_rate",
        "arrival_scv",
        "load",
        "servers",
        "capacity",
        "service_mean",
        "service_scv",
        "largest_scv",
        "total_demand",
        "largest_demand",
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Common, .. ScheduleTraits.Names];

    public static IReadOnlyList<string> NamesIn(AtlasFamily family) => family.IsScheduled ? Names : Common;

    /// <summary>Those of one station are the bottleneck's. A trait that a network does not have is left out.</summary>
    public static Tree Of(Network network)
    {
        Distribution[] sources =
        [
            .. network.Classes.SelectMany(customers => customers.Arrivals.Values).Where(gaps => gaps is not Saturated),
        ];
        double arrivalRate = sources.Sum(gaps => 1 / gaps.Mean);
        var visits = network
            .Stations.SelectMany(station => VisitsTo(station, network, arrivalRate))
            .ToLookup(visit => visit.Station);
        static double Demand(IEnumerable<ServedVisit> some) => some.Sum(visit => visit.Count * visit.Time.Mean);
        var bottleneck = visits.MaxBy(some => Demand(some) / some.Key.Servers)!;
        double largestDemand = Demand(bottleneck) / bottleneck.Key.Servers;
        var (mean, scv) = Mixed(bottleneck);
        int population = network.Classes.Sum(customers => customers.Population ?? 0);
        double?[] values =
        [
            network.Stations.Count,
            network.Classes.Count,
            population > 0 ? population : network.PopulationLimit,
            sources.Length > 0 ? arrivalRate : null,
            sources.Length > 0 ? sources.Sum(gaps => gaps.Scv / gaps.Mean) / arrivalRate : null,
            sources.Length > 0 ? arrivalRate * largestDemand : null,
            bottleneck.Key.Servers,
            bottleneck.Key.Capacity,
            mean,
            scv,
            visits.SelectMany(some => some).Select(visit => visit.Time).Concat(sources).Max(time => time.Scv),
            visits.Sum(Demand),
            largestDemand,
            .. ScheduleTraits.Of(network),
        ];
        return Tree.Of(Names.Zip(values, KeyValuePair.Create), value => value);
    }

    /// <summary>
    /// The visits of a mean arrival, or where nobody arrives at a rate, of one customer of each class.
    /// </summary>
    private static IEnumerable<ServedVisit> VisitsTo(Station station, Network network, double arrivalRate)
    {
        foreach (var customers in network.Classes)
        {
            double share = arrivalRate > 0 ? customers.Arrivals.Values.Sum(gaps => 1 / gaps.Mean) / arrivalRate : 1;
            if (network.ServiceTime(station.Name, customers.Name) is { } time)
                yield return new ServedVisit(station, share * network.VisitRatio(station.Name, customers.Name), time);
        }
    }

    private static (double Mean, double Scv) Mixed(IEnumerable<ServedVisit> visits)
    {
        double count = visits.Sum(visit => visit.Count);
        double mean = visits.Sum(visit => visit.Count * visit.Time.Mean) / count;
        double variance =
            visits.Sum(visit => visit.Count * (visit.Time.Variance + Math.Pow(visit.Time.Mean - mean, 2))) / count;
        return (mean, variance / mean / mean);
    }

    private sealed record ServedVisit(Station Station, double Count, Distribution Time);
}
