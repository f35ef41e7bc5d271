using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A JMT model in the shape of a model file.</summary>
internal sealed class JmtTree
{
    private readonly Dictionary<Tree, int> lines = [];

    /// <summary>A time that all of a station's visitors share is written once, on the station.</summary>
    private readonly Dictionary<string, JmtTime> sharedService;

    public JmtTree(JmtModel model)
    {
        sharedService = model
            .Classes.SelectMany(customers => customers.Service)
            .GroupBy(service => service.Key, service => service.Value)
            .Where(AreAlike)
            .ToDictionary(times => times.Key, times => times.First());
        var parameters = new Tree();
        if (model.WhatIf is { } whatIf)
            parameters.Add(whatIf.Parameter, whatIf.InModel);
        Root = new()
        {
            { "name", string.IsNullOrWhiteSpace(model.Title) ? null : model.Title },
            { "parameters", parameters },
            { "population_limit", model.PopulationLimit },
            { "when_limit_reached", model.DropsAtLimit ? "drop" : null },
            { "stations", Tree.Of(model.Stations, station => station.Name, Of) },
            { "junctions", Tree.Of(model.Junctions.Values, junction => junction.Name, Of) },
            { "regions", Tree.Of(model.Regions.Values, region => region.Name, Of) },
            { "classes", Tree.Of(model.Classes, customers => customers.Name, Of) },
        };
    }

    public Tree Root { get; }

    /// <summary>The line of the XML that each station, class and time came from.</summary>
    public IReadOnlyDictionary<Tree, int> Lines => lines;

    /// <summary>Each class replays a trace from a position of its own.</summary>
    private static bool AreAlike(IEnumerable<JmtTime> times) =>
        !times.Any(time => time.IsTrace) && times.DistinctBy(time => time.Keys.ToYaml()).Count() == 1;

    private Tree Of(JmtPart part) => At(part.Line, part.Keys);

    private Tree Of(JmtTime time) => At(time.Line, time.Keys);

    private Tree Of(JmtStation station)
    {
        var keys = new Tree
        {
            { "servers", station.Servers is 1.0 ? null : station.Servers },
            { "capacity", station.Capacity },
            { "when_full", Tree.WordUnless(station.WhenFull, WhenFull.Block) },
            { "class_capacity", station.ClassCapacity },
            { "class_when_full", Tree.Of(station.DroppedClasses, name => name, _ => Keyword.Of(WhenFull.Drop)) },
            { "blocked_keeps_place", Tree.FlagUnless(station.BlockedKeepsPlace, true) },
            { "discipline", Tree.WordUnless(station.Discipline, Discipline.Fcfs) },
            { "priority_first", Tree.FlagUnless(station.PriorityFirst, false) },
            { "weights", station.Weights },
            { "speed", station.Speed },
            { "service", sharedService.TryGetValue(station.Name, out var service) ? Of(service) : null },
        };
        return At(station.Line, keys);
    }

    private Tree Of(JmtClass customers)
    {
        var routing = customers.Routing.Where(row => row.Value.Count > 0);
        var ownService = customers.Service.Where(service => !sharedService.ContainsKey(service.Key));
        var keys = new Tree
        {
            { "population", customers.Population },
            { "reference", customers.Reference },
            { "priority", customers.Priority == 0 ? null : customers.Priority },
            { "arrivals", Tree.Of(customers.Arrivals, Of) },
            { "routing", Tree.Of(routing, row => Tree.Of(row, chance => chance)) },
            { "visits", Tree.Of(customers.Visits, visits => visits) },
            { "service", Tree.Of(ownService, Of) },
            { "patience", Tree.Of(customers.Patience, Of) },
            { "balking", Tree.Of(customers.Balking, chances => chances) },
        };
        return At(customers.Line, keys);
    }

    private Tree At(int line, Tree tree)
    {
        lines[tree] = line;
        return tree;
    }
}
