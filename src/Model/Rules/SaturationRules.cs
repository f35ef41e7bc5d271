namespace Sojourn.Model;

/// <summary>Checks that something holds each saturated source back.</summary>
internal static class SaturationRules
{
    public static void Check(Network network, ModelFaults faults)
    {
        HashSet<int> saturated = [];
        foreach (var entry in network.Graph.Entries.Where(entry => entry.IsSaturated))
        {
            var step = network.Graph.Steps[entry.Step];
            string[] at = ["classes", network.Classes[step.Class].Name, "arrivals", network.PlaceOf(step)];
            if (WhyNotHeldBack(network, step) is string reason)
                faults.Add(at, $"is saturated with nothing to hold it back: {reason}");
            else if (!saturated.Add(step.Station))
                faults.Add(at, $"is a second saturated source at one station; keep one, and mix classes with a switch");
            else if (network.Classes[step.Class].Batch is { Sizes: not [1] })
                faults.Add(at, $"is saturated, which does not go with batch");
            else if (network.Stations[step.Station].HaltsBelow > network.Stations[step.Station].Servers)
                faults.Add(at, $"is saturated, so nobody waits, and halts_below would stop the station for good");
        }
    }

    private static string? WhyNotHeldBack(Network network, Step step)
    {
        if (!step.IsStation)
            return "a junction has no servers; put a station in front";
        var station = network.Stations[step.Station];
        if (network.Flows[step.Class].ServiceAt(step.Station) is { Mean: 0 })
            return "its service takes no time";
        bool IsInARegion(Region region) =>
            region.Stations.Contains(station.Name)
            && region.Constraints(network.Classes).Any(constraint => constraint.Weights[step.Class] > 0);
        bool isLimited =
            network.PopulationLimit is not null
            || station.Capacity is not null
            || station.ClassCapacity.ContainsKey(network.Classes[step.Class].Name)
            || network.Regions.Any(IsInARegion);
        return station.IsDelay && !isLimited ? "its station has infinite servers and no capacity or limit" : null;
    }
}
