namespace Sojourn.Model;

/// <summary>The rules that make a network valid. Each stage reports all of its faults together.</summary>
internal sealed class NetworkRules(Network network)
{
    public const int MaxStations = 2_000;
    public const int MaxClasses = 1_000;
    public const int MaxCustomers = 1_000_000;
    public const int MaxSteps = 2_000;

    /// <summary>Of all classes together. Solvers and the simulator keep figures for each.</summary>
    public const int MaxStepsInAll = 20_000;

    public const double ShortestMean = 1e-100;
    public const double LongestMean = 1e100;

    private const int MaxFaults = 200;

    private readonly List<ModelFault> faults = [];

    /// <summary>Checks each station and class by itself, so that paths can be built from them.</summary>
    public void CheckParts()
    {
        CheckNames("stations", [.. network.Stations.Select(station => station.Name)], MaxStations);
        CheckNames("classes", [.. network.Classes.Select(customers => customers.Name)], MaxClasses);
        ThrowIfAny();
        CheckCount(network.PopulationLimit, 1, ["population_limit"]);
        if (network.PopulationLimit is not null && network.IsClosed)
            Add(["population_limit"], $"limits open classes, and there is none");
        foreach (var station in network.Stations)
            CheckStation(station);
        foreach (var customers in network.Classes)
            CheckClass(customers);
        long steps = network.Classes.Sum(customers =>
            (long)customers.Route.Count
            + customers.Visits.Count
            + customers.Routing.SelectMany(move => new[] { move.From, move.To }).Distinct().Count()
        );
        if (steps > MaxStepsInAll)
            Add(
                ["classes"],
                $"name {steps} stations in their routes, routing and visits together; the limit is {MaxStepsInAll}"
            );
        ThrowIfAny();
    }

    /// <summary>Checks that every customer can be served wherever it goes, and can get where it must.</summary>
    public void CheckPaths()
    {
        foreach (var path in network.Paths)
            CheckPath(path);
        ThrowIfAny();
        foreach (var path in network.Paths.Where(path => path.Class.IsClosed))
            CheckRoom(path);
        ThrowIfAny();
    }

    private void CheckNames(string key, string[] names, int most)
    {
        if (names.Length == 0 || names.Length > most)
            Add([key], $"has {names.Length} entries; it needs from 1 to {most}");
        if (names.Any(string.IsNullOrWhiteSpace))
            Add([key], $"has an entry with no name");
        foreach (var repeated in names.CountBy(name => name ?? "").Where(name => name.Value > 1))
            Add([key, repeated.Key], $"is named twice");
    }

    private void CheckStation(Station station)
    {
        string[] At(string key) => ["stations", station.Name, key];
        CheckCount(station.IsDelay ? null : station.Servers, 1, At("servers"));
        CheckCount(station.Capacity, 1, At("capacity"));
        CheckCount(station.HaltsBelow, 0, At("halts_below"));
        CheckService(station.Service, At("service"));
        if (station.HaltsBelow > station.Capacity)
            Add(At("halts_below"), $"is above the capacity ({station.Capacity}), so the station would never serve");
        if (!station.Speed.All(speed => speed is >= ShortestMean and <= LongestMean))
            Add(At("speed"), $"must hold positive numbers; halts_below stops a station");
        if (!Enum.IsDefined(station.Discipline) || !Enum.IsDefined(station.WhenFull))
            Add(["stations", station.Name], $"has an unknown discipline or rule for being full");
    }

    private void CheckClass(CustomerClass customers)
    {
        string[] At(params string[] keys) => ["classes", customers.Name, .. keys];
        CheckCount(customers.Population, 0, At("population"));
        if (customers.IsClosed == customers.Arrivals.Count > 0)
            Add(
                At(),
                $"needs either population (a closed class) or arrivals (an open one){(customers.IsClosed ? ", not both" : "")}"
            );
        int ways = new[] { customers.Route.Count, customers.Routing.Count, customers.Visits.Count }.Count(count =>
            count > 0
        );
        if (ways > 1 || (ways == 0 && customers.IsClosed))
            Add(At(), $"needs exactly one of route, routing and visits");
        if (customers.Route.Count > MaxSteps)
            Add(At("route"), $"has {customers.Route.Count} steps; the limit is {MaxSteps}");

        foreach (string name in customers.Route.Distinct())
            CheckKnown(name, At("route"));
        foreach (
            var (name, time) in customers.Service.Where(service => CheckKnown(service.Key, At("service", service.Key)))
        )
            CheckService(time, At("service", name));
        foreach (
            var (name, time) in customers.Arrivals.Where(stream => CheckKnown(stream.Key, At("arrivals", stream.Key)))
        )
            CheckArrivals(customers, name, time, At("arrivals", name));
        foreach (var (name, visits) in customers.Visits.Where(visit => CheckKnown(visit.Key, At("visits", visit.Key))))
        {
            if (visits is not (>= 0 and <= LongestMean))
                Add(At("visits", name), $"must be zero or a positive number, not {visits}");
        }

        if (customers.Visits.Count > 0 && customers.Visits.Values.All(visits => visits == 0))
            Add(At("visits"), $"are all zero");
        foreach (var row in customers.Routing.GroupBy(move => move.From))
            CheckRoutingRow(row, At("routing", row.Key));
        if (customers.Reference is not null && CheckKnown(customers.Reference, At("reference")) && !customers.IsClosed)
            Add(At("reference"), $"is for closed classes; an open class is counted as it leaves");
    }

    private void CheckArrivals(CustomerClass customers, string station, Distribution time, string[] at)
    {
        if (time.Mean < ShortestMean || (time.Mean > LongestMean && time is not Exponential { Rate: 0 }))
            Add(at, $"needs a mean time between arrivals from {ShortestMean} to {LongestMean}, not {time.Mean}");
        else if (customers.Route.Count > 0 && !customers.Route.Contains(station))
            Add(at, $"is not on the route");
        else if (
            customers.Visits.Count > 0
            && customers.Visits.GetValueOrDefault(station) is var visits
            && (visits == 0 || visits < ClassPath.ArrivalShare(customers, station) * (1 - Require.SumTolerance))
        )
        {
            Add(
                at,
                $"brings {ClassPath.ArrivalShare(customers, station):G6} visits per arrival, but visits gives the station {visits}"
            );
        }
    }

    private void CheckRoutingRow(IGrouping<string, Move> row, string[] at)
    {
        CheckKnown(row.Key, at);
        foreach (
            var move in row.Where(move =>
                CheckKnown(move.To, [.. at, move.To]) && move.Probability is not (>= 0 and <= 1 + Require.SumTolerance)
            )
        )
            Add([.. at, move.To], $"must be a probability from 0 to 1, not {move.Probability}");
        if (row.DistinctBy(move => move.To).Count() < row.Count())
            Add(at, $"names a station twice");
        if (
            row.All(move => move.Probability <= 1)
            && row.Sum(move => move.Probability) is > 1 + Require.SumTolerance and var sum
        )
            Add(at, $"adds up to {sum:G10}, which is more than 1 (fractions such as 1/3 are allowed)");
    }

    private void CheckPath(ClassPath path)
    {
        string[] at = ["classes", path.Class.Name];
        string NameOf(int step) => network.Stations[path.StationOf[step]].Name;
        foreach (int station in path.StationOf.Distinct().Where(station => path.ServiceAt(station) is null))
            Add(
                ["stations", network.Stations[station].Name],
                $"has no service time for class {path.Class.Name}; give service on the station or on the class"
            );

        int[] steps = [.. Enumerable.Range(0, path.StationOf.Length)];
        int[] exits = [.. steps.Where(step => path.Branches[step][^1].To == ClassPath.Exit)];
        if (path.Class.IsClosed && exits.Length > 0)
        {
            foreach (int step in exits)
                Add(
                    [.. at, "routing", NameOf(step)],
                    $"adds up to {1 - path.Branches[step][^1].Probability:G10}; a closed class cannot leave, so it must add up to 1 (fractions such as 1/3 are allowed)"
                );
            return;
        }

        if (path.Class.IsClosed && !path.GoesTo(path.ReferenceStation))
            Add([.. at, "reference"], $"is a station that the class never visits");
        if (path.Class.Routing.Count == 0)
            return;
        var sources = steps
            .SelectMany(step => path.Branches[step].Select(branch => (From: step, branch.To)))
            .ToLookup(arc => arc.To, arc => new Branch(arc.From, 1));
        string trapped = string.Join(
            ", ",
            steps
                .Except(
                    ClassPath.Reachable(
                        [.. steps.Select(step => sources[step].ToArray())],
                        path.Class.IsClosed ? [0] : exits
                    )
                )
                .Select(NameOf)
        );
        if (trapped.Length > 0)
            Add(
                [.. at, "routing"],
                $"gives customers at {trapped} no way {(path.Class.IsClosed ? $"back to {NameOf(0)}" : "out of the network")}"
            );
    }

    private void CheckRoom(ClassPath path)
    {
        int[] stations = [.. path.StationOf.Distinct()];
        long room = stations.Sum(station => (long)(network.Stations[station].Capacity ?? int.MaxValue));
        if (room < path.Class.Population)
            Add(
                ["classes", path.Class.Name, "population"],
                $"is {path.Class.Population}, but its stations have room for {room}"
            );
        foreach (
            int station in stations.Where(station =>
                network.Stations[station].WhenFull == WhenFull.Drop && network.CanTurnAway(station)
            )
        )
            Add(
                ["stations", network.Stations[station].Name, "when_full"],
                $"is drop, which would empty the closed class {path.Class.Name}; use block"
            );
    }

    private void CheckService(Distribution? time, string[] at)
    {
        if (time is { Mean: not (0 or (>= ShortestMean and <= LongestMean)) })
            Add(
                at,
                $"needs a mean from {ShortestMean} to {LongestMean}, not {time.Mean}{(double.IsInfinity(time.Mean) ? " (rate 0 never finishes)" : "")}"
            );
    }

    private void CheckCount(int? count, int least, string[] at)
    {
        if (count < least || count > MaxCustomers)
            Add(at, $"must be from {least} to {MaxCustomers}, not {count}");
    }

    private bool CheckKnown(string station, string[] at)
    {
        if (network.IndexOf(station) < 0)
            Add(
                at,
                $"unknown station '{station}'{Spelling.Hint(station, network.Stations.Select(known => known.Name))}"
            );
        return network.IndexOf(station) >= 0;
    }

    private void Add(string[] at, FormattableString message)
    {
        faults.Add(new ModelFault(at, FormattableString.Invariant(message)));
        if (faults.Count >= MaxFaults)
            ThrowIfAny();
    }

    private void ThrowIfAny()
    {
        if (faults.Count > 0)
            throw new InvalidModelException(faults);
    }
}
