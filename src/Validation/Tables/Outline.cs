using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>The tables that describe an experiment, so that its report needs nothing but tables.</summary>
internal static class Outline
{
    public static readonly string[] ExperimentsHeader =
    [
        "experiment",
        "title",
        "description",
        "source",
        "design",
        "headline",
        "bound",
    ];
    public static readonly string[] NetworksHeader =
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

    public static object?[] Describe(Definition definition) =>
        [
            definition.Name,
            definition.Title,
            definition.Description,
            definition.Source,
            definition.Design.Factors.Any(factor => factor is LatinHypercube) ? "random" : "grid",
            string.Join('|', definition.Headline),
            definition.Claims.Max(claim => claim.ErrorBound) ?? definition.Limits.Max(limit => limit.MaxRelativeError),
        ];

    /// <summary>The stations and moves of a case. A move's value is its probability, where all classes that make it agree.</summary>
    public static IEnumerable<object?[]> Network(Job job)
    {
        var point = job.Definition.Design[job.Index];
        var network = job.Definition.Prepare(point).Network;
        object?[] Row(
            string element,
            string? station,
            string? to = null,
            object? servers = null,
            int? capacity = null,
            double? value = null
        ) => [job.Definition.Name, point.Label, element, station, to, servers, capacity, value];
        string? Name(int step) =>
            step == RoutingGraph.Exit ? null : network.Stations[network.Graph.StationOf(step)].Name;

        foreach (var station in network.Stations)
            yield return Row(
                "station",
                station.Name,
                null,
                station.IsDelay ? "infinite" : station.Servers,
                station.Capacity
            );
        foreach (string station in network.Classes.SelectMany(customers => customers.Arrivals.Keys).Distinct())
            yield return Row("move", null, station);
        var moves = network.Flows.SelectMany(path =>
            path.Class.Visits.Count > 0
                ? path.Steps.Select(step =>
                    (
                        From: Name(step),
                        To: step < path.Steps[^1] ? Name(step + 1)
                        : path.Class.IsClosed ? Name(path.Steps[0])
                        : null,
                        Chance: double.NaN
                    )
                )
                : path.Steps.SelectMany(step =>
                    network
                        .Graph.Branches[step]
                        .Select(branch =>
                            (From: Name(step), To: Name(branch.To), Chance: Math.Round(branch.Probability, 10))
                        )
                )
        );
        foreach (var move in moves.GroupBy(move => (move.From, move.To), move => move.Chance))
            yield return Row(
                "move",
                move.Key.From,
                move.Key.To,
                value: move.Distinct().Count() == 1 ? move.First() : null
            );
        if (network.Classes.Any(customers => customers.Visits.Count > 0))
            yield return Row("visits", null);
        if (network.Classes.Sum(customers => customers.Population ?? 0) is > 0 and int population)
            yield return Row("population", null, value: population);
        if (network.PopulationLimit is int tokens)
            yield return Row("population_limit", null, value: tokens);
    }
}
