using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A random time of a network, with the words that tell a user where it is.</summary>
internal readonly record struct PlacedTime(string Place, Distribution Time)
{
    /// <summary>Every time that the Markov chain must turn into phases, each once.</summary>
    public static IEnumerable<PlacedTime> AllOf(Network network) =>
        network
            .Flows.Where(flow => flow.Chain.HasCustomers)
            .SelectMany(flow => OfClass(network, flow))
            .Concat(network.Stations.SelectMany(OfServers))
            .Distinct();

    private static IEnumerable<PlacedTime> OfServers(Station station) =>
        station.Breakdowns is { Happen: true } breakdowns
            ?
            [
                new($"the time to a failure at {station.Name}", breakdowns.Up),
                new($"repair at {station.Name}", breakdowns.Down),
            ]
            : [];

    private static IEnumerable<PlacedTime> OfClass(Network network, ClassFlow flow)
    {
        foreach (int station in flow.Stations)
        {
            yield return new PlacedTime($"service at {network.Stations[station].Name}", flow.ServiceAt(station)!);
            if (network.PatienceOf(flow.Class, station) is { } patience)
                yield return new PlacedTime($"patience at {network.Stations[station].Name}", patience);
        }

        foreach (
            var entry in flow.Entries.Where(entry =>
                entry is { Rate: > 0, Interarrival: not (MarkovArrivals or Saturated) }
            )
        )
            yield return new PlacedTime($"the time between arrivals of {flow.Class.Name}", entry.Interarrival);
    }
}
