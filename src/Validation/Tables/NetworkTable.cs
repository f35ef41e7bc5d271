using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>networks.csv: the places, regions and moves of one case, from which the report draws the network.</summary>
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
        return Rows(job.Definition.Name, point.Label, job.Definition.Prepare(point).Network);
    }

    /// <summary>A network's rows as they would be read back from the file.</summary>
    public static StoredRow[] Stored(Network network)
    {
        using var text = new StringReader(TableWriter.ToText(Header, Rows("", "", network)));
        return [.. StoredRow.Read(text, "networks.csv", Header)];
    }

    private static IEnumerable<object?[]> Rows(string experiment, string label, Network network)
    {
        foreach (var part in PartsOf(network))
            yield return
            [
                experiment,
                label,
                part.Element,
                part.Station,
                part.To,
                part.Servers,
                part.Capacity,
                part.Value,
            ];
    }

    private static IEnumerable<NetworkPart> PartsOf(Network network)
    {
        foreach (var station in network.Stations)
        {
            object servers = station.IsDelay ? "infinite" : station.Servers;
            yield return new("station", station.Name, Servers: servers, Capacity: station.Capacity);
        }

        foreach (var junction in network.Junctions)
            yield return PartOf(junction);
        foreach (var region in network.Regions)
        {
            yield return new("region", region.Name, Capacity: region.Limit);
            foreach (string member in region.Stations)
                yield return new("member", member, region.Name);
        }

        foreach (string entry in network.Classes.SelectMany(customers => customers.Arrivals.Keys).Distinct())
            yield return new("move", To: entry);

        // A move's value is its probability, where all classes that make it agree.
        var moves = network.Flows.SelectMany(flow => NetworkMoves.Of(network, flow));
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

    private static NetworkPart PartOf(Junction junction) =>
        junction switch
        {
            Fork fork => new("fork", fork.Name, Capacity: fork.Limit),
            Join join => new("join", join.Name, Value: QuorumOf(join)),
            Choice { Sample: int sample } choice => new("choice", choice.Name, Value: $"shortest_of_{sample}"),
            Choice choice => new("choice", choice.Name, Value: Keyword.Of(choice.Rule)),
            ClassSwitch => new("switch", junction.Name),
            Sink => new("sink", junction.Name),
            _ => new("waypoint", junction.Name),
        };

    private static object QuorumOf(Join join) =>
        join.ForClass.Count > 0 || join.Quorum.ByClass.Count > 0 ? "by_class" : join.Quorum.Tasks ?? (object)"all";

    private sealed record NetworkPart(
        string Element,
        string? Station = null,
        string? To = null,
        object? Servers = null,
        int? Capacity = null,
        object? Value = null
    );
}
