using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The exact means of one M/G/1 queue, with any number of classes and any discipline.</summary>
public static class PollaczekKhinchine
{
    internal static readonly Method Method = new(
        "pollaczek-khinchine",
        "Exact: one server with Poisson arrivals, under any discipline",
        "Pollaczek (1930), Über eine Aufgabe der Wahrscheinlichkeitstheorie; Cobham (1954), Priority Assignment in Waiting Line Problems",
        WhyNot,
        (network, _) => Means(network)
    );

    /// <summary>Solves a network of one station exactly.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    private static string? WhyNot(Network network) =>
        Needs.Open(network)
        ?? Needs.Customers(network)
        ?? Needs.NoPopulationLimit(network)
        ?? OneVisit(network)
        ?? Needs.PoissonArrivals(network)
        ?? Needs.OfEachStation(network, NeedsOfStation);

    private static string? OneVisit(Network network) =>
        network.Flows.SelectMany(path => path.Stations).Distinct().Count() is > 1 and int visited
            ? $"customers visit {visited} stations; needs 1"
        : network.Flows.FirstOrDefault(path => path.Steps.SelectMany(network.Graph.Successors).Any()) is { } again
            ? $"class {again.Class.Name} comes back to the station; needs one visit each"
        : null;

    private static string? NeedsOfStation(Network network, int station) =>
        Needs.OneServer(network, station)
        ?? Needs.Unlimited(network, station)
        ?? Needs.SteadyServers(network, station)
        ?? (
            network.Stations[station].Discipline != Discipline.Ps
            && network.Flows.Any(path => path.ArrivalRate > 0 && !double.IsFinite(path.ServiceAt(station)!.Variance))
                ? $"service at {Needs.Name(network, station)} has infinite variance, which makes the mean wait infinite"
                : null
        );

    private static Solution Means(Network network)
    {
        int station = network.Flows[0].Stations[0];
        var means = new MeanValues(network);
        foreach (var (index, path) in network.Flows.Index().Where(entry => entry.Item.ArrivalRate > 0))
            means[station, index] = new Occupancy(
                path.ArrivalRate,
                path.ArrivalRate * path.MeanServiceAt(station),
                path.ArrivalRate * Wait(network, station, path)
            );
        return means.ToSolution(SolutionKind.Exact);
    }

    private static double Wait(Network network, int station, ClassFlow own)
    {
        var arriving = network.Flows.Where(path => path.ArrivalRate > 0);
        var above = arriving.Where(path => path.Class.Priority > own.Class.Priority);
        var notBelow = arriving.Where(path => path.Class.Priority >= own.Class.Priority);
        double Load(IEnumerable<ClassFlow> paths) => paths.Sum(path => path.ArrivalRate * path.MeanServiceAt(station));

        // The mean work of these classes that an arrival finds left in service.
        double Residual(IEnumerable<ClassFlow> paths) =>
            paths.Sum(path =>
                path.ArrivalRate * (path.ServiceAt(station)!.Variance + Math.Pow(path.MeanServiceAt(station), 2))
            ) / 2;
        return network.Stations[station].Discipline switch
        {
            Discipline.Ps => own.MeanServiceAt(station) * Load(arriving) / (1 - Load(arriving)),
            Discipline.Priority => Residual(arriving) / (1 - Load(notBelow)) / (1 - Load(above)),
            Discipline.PriorityPreemptive => (
                (Residual(notBelow) / (1 - Load(notBelow))) + (own.MeanServiceAt(station) * Load(above))
            ) / (1 - Load(above)),
            _ => Residual(arriving) / (1 - Load(arriving)),
        };
    }
}
