using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>
/// A network in the shape of a model file. Stored simulations are found by this text, so whatever can change an answer
/// must be in it. A key at its default is left out, which keeps the text of older models as it is.
/// </summary>
internal static class ModelTree
{
    public static Tree Of(Network network)
    {
        bool hasOwnRule = network is { PopulationLimit: not null, WhenLimitReached: not WhenFull.Block };
        var stations = Tree.Of(network.Stations, station => station.Name, StationTree.Of);
        var classes = Tree.Of(network.Classes, customers => customers.Name, ClassTree.Of);
        var (parameters, schedule) = network.Schedule is { } given
            ? ScheduleTree.Of(network, given, stations, classes)
            : default;
        return new()
        {
            { "name", network.Name },
            { "population_limit", network.PopulationLimit },
            { "when_limit_reached", hasOwnRule ? Keyword.Of(network.WhenLimitReached) : null },
            { "parameters", parameters },
            { "stations", stations },
            { "junctions", Tree.Of(network.Junctions, junction => junction.Name, JunctionTree.Of) },
            { "regions", Tree.Of(network.Regions, region => region.Name, RegionTree.Of) },
            { "classes", classes },
            { "schedule", schedule },
        };
    }
}
