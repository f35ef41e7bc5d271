using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Builds one network from a model's nodes.</summary>
internal sealed class NetworkReader(Fields top, Scope scope, DistributionReader distributions, ScheduleReader? schedule)
{
    /// <summary>The network; null if its parts break the network's own rules, which are reported.</summary>
    public Network? Read()
    {
        var parts = ReadParts();
        if (scope.Faults.Count > 0 && (parts.Stations.Count == 0 || parts.Classes.Count == 0))
            return null;
        try
        {
            return new Network(parts);
        }
        catch (InvalidModelException invalid)
        {
            new FaultLocator(top.Node, scope).Report(invalid.Faults);
            return null;
        }
    }

    private static T[] ReadEach<T>(IEnumerable<(Scalar Key, Node Value)> entries, Func<string, Node, T> read) =>
        [.. entries.Select(entry => read(entry.Key.Text, entry.Value))];

    private NetworkParts ReadParts()
    {
        var stations = scope.Entries(top.Need("stations"), "cpu: { service: ... }");
        var classes = scope.Entries(top.Need("classes"), "jobs: { population: 3, route: [cpu] }");
        var junctions = scope.Entries(top["junctions"], "split: { fork: [a, b] }");
        var regions = scope.Entries(top["regions"], "cell: { stations: [a, b], limit: 5 }");
        var placeNames = NamesOf(stations.Concat(junctions), "station");
        var classNames = NamesOf(classes, "class");
        if (top["when_limit_reached"] is { } rule && top["population_limit"] is null)
            scope.Faults.Add(rule, "needs a population_limit");
        return new NetworkParts
        {
            Stations = ReadEach(stations, new StationReader(scope, distributions, classNames, schedule?.Slots).Read),
            Junctions = ReadEach(junctions, new JunctionReader(scope, placeNames, classNames).Read),
            Regions = ReadEach(regions, new RegionReader(scope, placeNames, classNames).Read),
            Classes = ReadEach(classes, new ClassReader(scope, distributions, placeNames, schedule?.Slots).Read),
            PopulationLimit = scope.Whole(top["population_limit"]),
            WhenLimitReached = scope.Word<WhenFull>(top["when_limit_reached"]) ?? WhenFull.Block,
            Name = scope.Text(top["name"]),
            Schedule = schedule?.Read(),
        };
    }

    private NameReader NamesOf(IEnumerable<(Scalar Key, Node Value)> entries, string kind) =>
        new(scope, new Names(entries.Select(entry => entry.Key.Text)), kind);
}
