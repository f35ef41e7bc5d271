namespace Sojourn.Model;

/// <summary>The limits of a network, and the rules that its parts must meet before their routing is laid out.</summary>
internal static class NetworkRules
{
    public const int MaxStations = 2_000;
    public const int MaxClasses = 1_000;
    public const int MaxCustomers = 1_000_000;
    public const int MaxSteps = 2_000;

    /// <summary>Of all classes together. Solvers and the simulator keep figures for each.</summary>
    public const int MaxStepsInAll = 20_000;

    public const double ShortestMean = 1e-100;
    public const double LongestMean = 1e100;

    /// <exception cref="InvalidModelException">A part is not valid by itself; it lists every fault.</exception>
    public static void CheckParts(Network network)
    {
        var faults = new ModelFaults();
        CheckNames("stations", [.. network.Stations.Select(station => station.Name)], MaxStations, faults);
        CheckNames("classes", [.. network.Classes.Select(customers => customers.Name)], MaxClasses, faults);
        faults.ThrowIfAny();

        faults.CheckCount(network.PopulationLimit, 1, ["population_limit"]);
        if (network.PopulationLimit is not null && network.IsClosed)
            faults.Add(["population_limit"], $"limits open classes, and there is none");
        if (!Enum.IsDefined(network.WhenLimitReached))
            faults.Add(["population_limit"], $"has an unknown rule for being reached");
        foreach (var station in network.Stations)
            CheckStation(station, faults);
        foreach (var customers in network.Classes)
            new ClassRules(network, customers, faults).Check();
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

    private static void CheckStation(Station station, ModelFaults faults)
    {
        string[] At(params string[] keys) => ["stations", station.Name, .. keys];
        faults.CheckCount(station.IsDelay ? null : station.Servers, 1, At("servers"));
        faults.CheckCount(station.Capacity, 1, At("capacity"));
        faults.CheckCount(station.HaltsBelow, 0, At("halts_below"));
        faults.CheckServiceTime(station.Service, At("service"));
        if (station.Capacity is int capacity && station.HaltsBelow > capacity)
            faults.Add(At("halts_below"), $"is above the capacity ({capacity}), so the station would never serve");
        if (!station.Speed.All(speed => speed is >= ShortestMean and <= LongestMean))
            faults.Add(At("speed"), $"must hold positive numbers; halts_below stops a station");
        if (!Enum.IsDefined(station.Discipline) || !Enum.IsDefined(station.WhenFull))
            faults.Add(At(), $"has an unknown discipline or rule for being full");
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
