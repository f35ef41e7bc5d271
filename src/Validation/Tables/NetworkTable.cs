using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>networks.csv: the stations and moves of one case, from which the report draws the network.</summary>
internal static class NetworkTable
{
    public static readonly string[] Header =
    [
        "experiment",
        "case",
        "element",
        "station",
        "to",
        "servers",
        "capacity",
        "value",
    ];

    public static IEnumerable<object?[]> Rows(Job job)
    {
        var point = job.Definition.Design[job.Index];
        foreach (var part in PartsOf(job.Definition.Prepare(point).Network))
        {
            object?[] cells = [part.Element, part.Station, part.To, part.Servers, part.Capacity, part.Value];
            yield return [job.Definition.Name, point.Label, .. cells];
        }
    }

    private static IEnumerable<NetworkPart> PartsOf(Network network)
    {
        foreach (var station in network.Stations)
        {
            object servers = station.IsDelay ? "infinite" : station.Servers;
            yield return new("station", station.Name, Servers: servers, Capacity: station.Capacity);
        }

        foreach (string entry in network.Classes.SelectMany(customers => customers.Arrivals.Keys).Distinct())
            yield return new("move", To: entry);

        // A move's value is its probability, where all classes that make it agree.
        var moves = network.Flows.SelectMany(flow => MovesOf(network, flow));
        foreach (var same in moves.GroupBy(move => (move.From, move.To), move => move.Probability))
        {
            double? agreed = same.Distinct().Count() == 1 ? same.First() : null;
            yield return new("move", same.Key.From, same.Key.To, Value: agreed);
        }

        if (network.Classes.Any(customers => customers.Visits.Count > 0))
            yield return new("visits");
        int population = network.Classes.Sum(customers => customers.Population ?? 0);
        if (population > 0)
            yield return new("population", Value: population);
        if (network.PopulationLimit is int tokens)
            yield return new("population_limit", Value: tokens);
    }

    /// <summary>A class that gives only its visits is drawn as passing its stations in order.</summary>
    private static IEnumerable<(string? From, string? To, double Probability)> MovesOf(Network network, ClassFlow flow)
    {
        string? Name(int step) =>
            step == RoutingGraph.Exit ? null : network.Stations[network.Graph.StationOf(step)].Name;

        foreach (int step in flow.Steps)
        {
            if (flow.Class.Visits.Count > 0)
            {
                int afterLast = flow.Class.IsClosed ? flow.Steps[0] : RoutingGraph.Exit;
                int next = step < flow.Steps[^1] ? step + 1 : afterLast;
                yield return (Name(step), Name(next), double.NaN);
                continue;
            }

            foreach (var branch in network.Graph.Branches[step])
                yield return (Name(step), Name(branch.To), Math.Round(branch.Probability, 10));
        }
    }

    private sealed record NetworkPart(
        string Element,
        string? Station = null,
        string? To = null,
        object? Servers = null,
        int? Capacity = null,
        double? Value = null
    );
}
