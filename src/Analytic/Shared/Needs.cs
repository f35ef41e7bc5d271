using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Conditions that methods share beyond their lists of features, mostly on one station. Each gives the reason why a
/// network breaks it, or null.
/// </summary>
internal static class Needs
{
    public static string? Customers(Network network) =>
        network.Graph.Chains.Any(chain => chain.HasCustomers) ? null : "the network has no customers";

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

    public static string? SteadyServers(Network network, int station) =>
        network.Stations[station] switch
        {
            { Halts: true } => $"{Name(network, station)} has halts_below; needs servers that never halt",
            { Speed.Count: > 0 } => $"{Name(network, station)} has a load-dependent speed; needs a fixed one",
            _ => null,
        };

    public static string? OneServer(Network network, int station) =>
        network.Stations[station] switch
        {
            { IsDelay: true } => $"{Name(network, station)} has infinite servers; needs 1",
            { Servers: > 1 and int servers } => $"{Name(network, station)} has {servers} servers; needs 1",
            _ => null,
        };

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
