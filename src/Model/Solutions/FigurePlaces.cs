namespace Sojourn.Model;

/// <summary>The names that can stand in the station column: stations, forks, joins, sinks and regions.</summary>
internal static class FigurePlaces
{
    public static IEnumerable<string> All(Network network) =>
        [
            .. network.Stations.Select(station => station.Name),
            .. network.Junctions.Where(junction => junction is Fork or Join or Sink).Select(junction => junction.Name),
            .. network.Regions.Select(region => region.Name),
        ];

    /// <summary>The classes that can come to a place; all of them for the whole network.</summary>
    public static IEnumerable<ClassFlow> Visitors(Network network, string? place)
    {
        if (place is null)
            return network.Flows;
        if (network.IndexOf(place) is >= 0 and int station)
            return network.Visitors(station);
        IReadOnlyList<string> inside = FindRegion(network, place)?.Stations ?? [place];
        bool IsInside(int step) => inside.Contains(network.PlaceOf(network.Graph.Steps[step]));
        return network.Flows.Where(flow => flow.Steps.Any(IsInside));
    }

    /// <summary>Whether a metric means something at a place, or for the whole network if that is null.</summary>
    public static bool Has(Network network, string? place, Metric metric)
    {
        if (place is null)
            return HasForNetwork(network, metric);
        if (network.IndexOf(place) >= 0)
            return metric != Metric.InterdepartureVariance;
        if (metric.MeanOfSameTime() is Metric mean)
            return Has(network, place, mean) && !PartsAFork(network, FindRegion(network, place));
        bool isOfPassage = metric is Metric.Throughput or Metric.ResponseTime;
        bool isOfStay = isOfPassage || metric is Metric.Population or Metric.ResidenceTime;
        if (FindRegion(network, place) is not { } region)
            return network.FindJunction(place) is Sink ? isOfPassage : isOfStay;
        if (metric == Metric.LossProbability)
            return Drops(region);
        return isOfStay || metric is Metric.WaitingTime or Metric.ArrivalRate or Metric.DropRate;
    }

    /// <summary>Whether some who come to a station or region, of one class or of any, may be lost there.</summary>
    public static bool MayLose(Network network, string place, string? className)
    {
        if (FindRegion(network, place) is { } region)
            return Drops(region);
        int index = network.IndexOf(place);
        bool IsExposed(ClassFlow flow) =>
            (className ?? flow.Class.Name) == flow.Class.Name
            && (!flow.IsClosed || network.Stations[index].WhenFullFor(flow.Class) == WhenFull.Drop);
        return (network.CanTurnAway(index) || network.HasRulesByClass(index)) && network.Visitors(index).Any(IsExposed);
    }

    private static bool HasForNetwork(Network network, Metric metric) =>
        metric switch
        {
            Metric.ArrivalRate or Metric.DropRate => !network.IsClosed,
            Metric.WaitingTime
            or Metric.WaitingTimePercentile
            or Metric.WaitingTimeWithin
            or Metric.WaitingProbability => network.Graph.Forks.Count == 0,
            _ => metric.IsOfNetwork(),
        };

    /// <summary>Those who enter a region with a fork but not its join are not those who leave it.</summary>
    private static bool PartsAFork(Network network, Region? region) =>
        region is not null
        && network.Graph.Forks.Values.Any(fork =>
            region.Stations.Contains(fork.Fork.Name) != region.Stations.Contains(network.Junctions[fork.Join].Name)
        );

    private static Region? FindRegion(Network network, string name) =>
        network.Regions.FirstOrDefault(region => region.Name == name);

    private static bool Drops(Region region) =>
        region.WhenFull == WhenFull.Drop || region.ClassWhenFull.Values.Contains(WhenFull.Drop);
}
