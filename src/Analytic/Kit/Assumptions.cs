using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>
/// Common conditions that a list of features cannot express. Each gives the reason why a network breaks it, or null,
/// so they are joined with <c>??</c>.
/// </summary>
public static class Assumptions
{
    /// <summary>Some class has a population, or arrivals at a rate above zero.</summary>
    public static string? HasCustomers(Network network) => Needs.Customers(network);

    /// <summary>All customers go to the same station, once.</summary>
    public static string? OneVisit(Network network)
    {
        int visited = network.Flows.SelectMany(flow => flow.Stations).Distinct().Count();
        if (visited > 1)
            return $"customers visit {visited} stations; needs 1";
        var returning = network.Flows.FirstOrDefault(flow => flow.Steps.SelectMany(network.Graph.Successors).Any());
        return returning is null
            ? null
            : $"class {returning.Class.Name} comes back to the station; needs one visit each";
    }

    /// <summary>The times between external arrivals have a finite variance.</summary>
    public static string? FiniteArrivalVariance(Network network)
    {
        foreach (var flow in network.Flows)
        {
            if (!flow.Entries.All(entry => double.IsFinite(entry.Interarrival.Scv)))
                return $"the times between arrivals of {flow.Class.Name} have infinite variance";
        }

        return null;
    }

    /// <summary>Service times have a finite variance at every station where a queue can form.</summary>
    public static string? FiniteServiceVariance(Network network) => Needs.OfEachStation(network, FiniteVarianceAt);

    private static string? FiniteVarianceAt(Network network, int station)
    {
        bool isFinite = network.Visitors(station).All(flow => double.IsFinite(flow.ServiceAt(station)!.Variance));
        return isFinite || network.NeverQueues(station)
            ? null
            : $"service at {Needs.Name(network, station)} has infinite variance";
    }
}
