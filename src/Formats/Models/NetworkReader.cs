using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Builds one network from a model's nodes.</summary>
internal sealed class NetworkReader(Fields top, Scope scope, DistributionReader distributions)
{
    /// <summary>The network; null if its parts break the network's own rules, which are reported.</summary>
    public Network? Read()
    {
        var stationNodes = scope.Entries(top.Need("stations"), "cpu: { service: ... }");
        var classNodes = scope.Entries(top.Need("classes"), "jobs: { population: 3, route: [cpu] }");
        var stationNames = new Names(stationNodes.Select(entry => entry.Key.Text));
        var stationReader = new StationReader(scope, distributions);
        var classReader = new ClassReader(scope, distributions, stationNames);
        Station[] stations = [.. stationNodes.Select(entry => stationReader.Read(entry.Key.Text, entry.Value))];
        CustomerClass[] classes = [.. classNodes.Select(entry => classReader.Read(entry.Key.Text, entry.Value))];
        var (limit, whenReached) = ReadPopulationLimit();
        string? name = scope.Text(top["name"]);
        if (scope.Faults.Count > 0 && (stations.Length == 0 || classes.Length == 0))
            return null;
        try
        {
            return new Network(stations, classes, limit, whenReached, name);
        }
        catch (InvalidModelException invalid)
        {
            new FaultLocator(top.Node, scope).Report(invalid.Faults);
            return null;
        }
    }

    private (int? Limit, WhenFull WhenReached) ReadPopulationLimit()
    {
        int? limit = scope.Whole(top["population_limit"]);
        var whenReached = scope.Word<WhenFull>(top["when_limit_reached"]) ?? WhenFull.Block;
        if (top["when_limit_reached"] is { } rule && top["population_limit"] is null)
            scope.Faults.Add(rule, "needs a population_limit");
        return (limit, whenReached);
    }
}
