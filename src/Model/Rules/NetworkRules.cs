namespace Sojourn.Model;

/// <summary>The limits of a network, and the rules that its parts must meet before their routing is laid out.</summary>
internal static class NetworkRules
{
    public const int MaxStations = 2_000;
    public const int MaxClasses = 1_000;
    public const int MaxCustomers = 1_000_000;
    public const int MaxSteps = 2_000;
    public const int MaxJunctions = 2_000;
    public const int MaxRegions = 1_000;
    public const int MaxForkDepth = 16;
    public const int MaxUnlikeServers = 10_000;

    /// <summary>In one round of a weighted round robin.</summary>
    public const int MaxTurns = 10_000;

    /// <summary>Of all classes together. Solvers and the simulator keep figures for each.</summary>
    public const int MaxStepsInAll = 20_000;

    public const double ShortestMean = 1e-100;
    public const double LongestMean = 1e100;
    public const double LeastWeight = 1e-6;

    /// <exception cref="InvalidModelException">A part is not valid by itself; it lists every fault.</exception>
    public static void CheckParts(Network network)
    {
        var faults = new ModelFaults();
        CheckNames("stations", [.. network.Stations.Select(station => station.Name)], MaxStations, faults);
        CheckNames("classes", [.. network.Classes.Select(customers => customers.Name)], MaxClasses, faults);
        CheckOtherNames(network, faults);
        faults.ThrowIfAny();

        faults.CheckCount(network.PopulationLimit, 1, ["population_limit"]);
        if (network.PopulationLimit is not null && network.IsClosed)
            faults.Add(["population_limit"], $"limits open classes, and there is none");
        faults.CheckBlockOrDrop(network.WhenLimitReached, ["when_limit_reached"]);
        var names = new KnownNames(network, faults);
        foreach (var station in network.Stations)
            new StationRules(station, names, faults).Check();
        foreach (var junction in network.Junctions)
            new JunctionRules(junction, names, faults).Check();
        foreach (var region in network.Regions)
            new RegionRules(network, region, names, faults).Check();
        foreach (var customers in network.Classes)
            new ClassRules(network, customers, names, faults).Check();
        CheckStepsInAll(network, faults);
        faults.ThrowIfAny();
    }

    private static void CheckNames(string key, string[] names, int limit, ModelFaults faults)
    {
        if (names.Length == 0 || names.Length > limit)
            faults.Add([key], $"has {names.Length} entries; it needs from 1 to {limit}");
        if (names.Any(string.IsNullOrWhiteSpace))
            faults.Add([key], $"has an entry with no name");
        foreach (var repeated in names.CountBy(name => name ?? "").Where(name => name.Value > 1))
            faults.Add([key, repeated.Key], $"is named twice");
    }

    /// <summary>Stations, junctions and regions share one column of the results, so no two may have one name.</summary>
    private static void CheckOtherNames(Network network, ModelFaults faults)
    {
        string[] junctions = [.. network.Junctions.Select(junction => junction.Name)];
        string[] regions = [.. network.Regions.Select(region => region.Name)];
        if (junctions.Length > 0)
            CheckNames("junctions", junctions, MaxJunctions, faults);
        if (regions.Length > 0)
            CheckNames("regions", regions, MaxRegions, faults);
        foreach (string name in junctions.Intersect(network.Stations.Select(station => station.Name)))
            faults.Add(["junctions", name], $"has the name of a station");
        foreach (string name in regions.Intersect(network.PlaceNames))
            faults.Add(["regions", name], $"has the name of a station or a junction");
        bool isFedFromNowhere = network.Classes.All(customers => !customers.IsClosed && customers.Arrivals.Count == 0);
        if (junctions.Length > 0 && network.Classes.Count > 0 && isFedFromNowhere)
            faults.Add(["classes"], $"need population or arrivals in at least one of them");
    }

    private static void CheckStepsInAll(Network network, ModelFaults faults)
    {
        long steps = network.Classes.Sum(StepsWritten);
        if (steps <= MaxStepsInAll)
            return;
        faults.Add(
            ["classes"],
            $"name {steps} stations in their routes, routing and visits together; the limit is {MaxStepsInAll}"
        );
    }

    private static long StepsWritten(CustomerClass customers)
    {
        var inTable = customers.Routing.SelectMany(move => new[] { move.From, move.To }).Distinct();
        return (long)customers.Route.Count + customers.Visits.Count + inTable.Count();
    }
}
