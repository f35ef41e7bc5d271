using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Conditions that methods share beyond their lists of features, mostly on one station. Each gives the reason why a
/// network breaks it, or null.
/// </summary>
internal static class Needs
{
    public static string? Closed(Network network) =>
        network.Classes.FirstOrDefault(customers => !customers.IsClosed) is { } open
            ? $"class {open.Name} is open; needs a closed network"
            : null;

    public static string? Open(Network network) =>
        network.Classes.FirstOrDefault(customers => customers.IsClosed) is { } closed
            ? $"class {closed.Name} is closed; needs an open network"
            : null;

    public static string? OneClass(Network network) =>
        network.Classes.Count > 1 ? $"the network has {network.Classes.Count} classes; needs 1" : null;

    public static string? Customers(Network network) =>
        network.Graph.Chains.Any(chain => chain.HasCustomers) ? null : "the network has no customers";

    public static string? NoPopulationLimit(Network network) =>
        network.PopulationLimit is null ? null : "the network has a population_limit; needs none";

    public static string? PoissonArrivals(Network network) =>
        network
            .Classes.SelectMany(customers =>
                customers
                    .Arrivals.Where(stream => !stream.Value.IsExponential)
                    .Select(stream =>
                        $"arrivals of {customers.Name} at {stream.Key} are not exponential; needs Poisson arrivals"
                    )
            )
            .FirstOrDefault();

    /// <summary>The first reason that any visited station gives.</summary>
    public static string? OfEachStation(Network network, Func<Network, int, string?> need)
    {
        for (int station = 0; station < network.Stations.Count; station++)
        {
            if (network.IsVisited(station) && need(network, station) is string reason)
                return reason;
        }

        return null;
    }

    public static string? Unlimited(Network network, int station) =>
        network.CanTurnAway(station)
            ? $"{Name(network, station)} has capacity {network.Stations[station].Capacity}; needs room for everyone"
            : null;

    public static string? NoHalting(Network network, int station) =>
        network.Stations[station].Halts
            ? $"{Name(network, station)} has halts_below; needs servers that never halt"
            : null;

    public static string? SteadyServers(Network network, int station) =>
        NoHalting(network, station)
        ?? (
            network.Stations[station].Speed.Count > 0
                ? $"{Name(network, station)} has a load-dependent speed; needs a fixed one"
                : null
        );

    public static string? OneServer(Network network, int station) =>
        network.Stations[station] is { Servers: > 1 } many
            ? $"{Name(network, station)} has {(many.IsDelay ? "infinite" : many.Servers)} servers; needs 1"
            : null;

    public static string? Fcfs(Network network, int station) =>
        network.DisciplineInForce(station) is Discipline.Fcfs ? null : OtherDiscipline(network, station, "fcfs");

    /// <summary>An order that looks at neither service times nor classes, and so has the means of FCFS.</summary>
    public static string? BlindOrder(Network network, int station) =>
        network.DisciplineInForce(station) is Discipline.Fcfs or Discipline.Lcfs or Discipline.Random
            ? null
            : OtherDiscipline(network, station, "fcfs, lcfs or random");

    public static string? ExponentialService(Network network, int station)
    {
        var general = network.Visitors(station).FirstOrDefault(flow => !flow.ServiceAt(station)!.IsExponential);
        if (general is null)
            return null;
        string whose = network.Classes.Count > 1 ? $" of {general.Class.Name}" : "";
        return $"service{whose} at {Name(network, station)} is not exponential; needs exponential service";
    }

    /// <summary>Whether only mean service times matter: all present are served, each as fast as the others.</summary>
    public static bool IsInsensitive(Network network, int station) =>
        network.Stations[station].Discipline == Discipline.Ps
        || network.NeverQueues(station)
        || network.Visitors(station).All(flow => flow.MeanServiceAt(station) == 0);

    public static string Name(Network network, int station) => $"station {network.Stations[station].Name}";

    private static string OtherDiscipline(Network network, int station, string wanted) =>
        $"{Name(network, station)} has discipline {Keyword.Of(network.Stations[station].Discipline)}; needs {wanted}";
}
