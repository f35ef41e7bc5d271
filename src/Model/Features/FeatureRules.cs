namespace Sojourn.Model;

/// <summary>The rule that finds each feature. A refusal names the first in this list that a method lacks.</summary>
internal static class FeatureRules
{
    public static IReadOnlyList<FeatureRule> All { get; } =
    [
        new(Feature.OpenClasses, OpenClass, "a closed network"),
        new(Feature.ClosedClasses, ClosedClass, "an open network"),
        new(Feature.SeveralClasses, SeveralClasses, "1"),
        new(Feature.ExternalQueue, ExternalQueue, "none"),
        new(Feature.LossAtPopulationLimit, LossAtPopulationLimit, "none to be lost there"),
        new(Feature.RenewalArrivals, RenewalArrivals, "Poisson arrivals"),
        new(Feature.SeveralServers, AtAnyStation(SeveralServers), "1"),
        new(Feature.DelayStations, AtAnyStation(Delay), "1"),
        new(Feature.Loss, AtAnyStation(Loss), "room for everyone"),
        new(Feature.BlockingAfterService, AtAnyStation(Blocking), "room for everyone"),
        new(Feature.Halting, AtAnyStation(Halting), "servers that never halt"),
        new(Feature.LoadDependentSpeed, AtAnyStation(Speed), "a fixed one"),
        OfDiscipline(Feature.ProcessorSharing),
        OfDiscipline(Feature.Lcfs),
        OfDiscipline(Feature.RandomOrder),
        OfDiscipline(Feature.Priorities),
        OfDiscipline(Feature.PreemptivePriorities),
        new(Feature.GeneralService, GeneralService, "exponential service"),
    ];

    /// <summary>The feature that a discipline is, where it has an effect; null for first come, first served.</summary>
    public static Feature? Of(Discipline discipline) =>
        discipline switch
        {
            Discipline.Fcfs => null,
            Discipline.Ps => Feature.ProcessorSharing,
            Discipline.Lcfs => Feature.Lcfs,
            Discipline.Random => Feature.RandomOrder,
            Discipline.Priority => Feature.Priorities,
            Discipline.PriorityPreemptive => Feature.PreemptivePriorities,
            _ => throw new ArgumentOutOfRangeException(nameof(discipline), discipline, "It has no feature."),
        };

    private static string? OpenClass(Network network) =>
        network.Flows.FirstOrDefault(flow => !flow.IsClosed) is { } open ? $"class {open.Class.Name} is open" : null;

    private static string? ClosedClass(Network network) =>
        network.Flows.FirstOrDefault(flow => flow.IsClosed) is { } flow ? $"class {flow.Class.Name} is closed" : null;

    private static string? SeveralClasses(Network network) =>
        network.Classes.Count > 1 ? $"the network has {network.Classes.Count} classes" : null;

    private static string? ExternalQueue(Network network) =>
        network.HasExternalQueue ? "the network has a population_limit" : null;

    private static string? LossAtPopulationLimit(Network network) =>
        network.PopulationLimit is not null && network.WhenLimitReached == WhenFull.Drop
            ? "arrivals beyond the population_limit are lost"
            : null;

    private static string? RenewalArrivals(Network network)
    {
        foreach (var customers in network.Classes)
        {
            foreach (var (station, interarrival) in customers.Arrivals)
            {
                if (!interarrival.IsExponential)
                    return $"arrivals of {customers.Name} at {station} are not exponential";
            }
        }

        return null;
    }

    private static string? GeneralService(Network network)
    {
        foreach (var (index, station) in network.Stations.Index())
        {
            foreach (var flow in network.Visitors(index))
            {
                if (flow.ServiceAt(index)!.IsExponential)
                    continue;
                string whose = network.Classes.Count > 1 ? $" of {flow.Class.Name}" : "";
                return $"service{whose} at station {station.Name} is not exponential";
            }
        }

        return null;
    }

    private static string? SeveralServers(Network network, int station) =>
        network.Stations[station] is { Servers: > 1, IsDelay: false } many ? $"has {many.Servers} servers" : null;

    private static string? Delay(Network network, int station) =>
        network.Stations[station].IsDelay ? "has infinite servers" : null;

    private static string? Loss(Network network, int station) =>
        network.CanLoseAt(station) ? $"has capacity {network.Stations[station].Capacity}" : null;

    private static string? Blocking(Network network, int station) =>
        network.CanBlockAt(station) ? $"has capacity {network.Stations[station].Capacity}" : null;

    private static string? Halting(Network network, int station) =>
        network.Stations[station].Halts ? "has halts_below" : null;

    private static string? Speed(Network network, int station) =>
        network.Stations[station].Speed.Count > 0 ? "has a load-dependent speed" : null;

    private static FeatureRule OfDiscipline(Feature feature)
    {
        string? Use(Network network, int station) =>
            Of(network.DisciplineInForce(station)) == feature
                ? $"has discipline {Keyword.Of(network.Stations[station].Discipline)}"
                : null;

        return new FeatureRule(feature, AtAnyStation(Use), "fcfs");
    }

    /// <summary>Looks at each station that has visitors, and puts its name before what is found there.</summary>
    private static Func<Network, string?> AtAnyStation(Func<Network, int, string?> use) =>
        network =>
        {
            for (int station = 0; station < network.Stations.Count; station++)
            {
                if (network.IsVisited(station) && use(network, station) is string found)
                    return $"station {network.Stations[station].Name} {found}";
            }

            return null;
        };
}
