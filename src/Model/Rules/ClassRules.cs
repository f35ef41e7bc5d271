using static Sojourn.Model.NetworkRules;

namespace Sojourn.Model;

/// <summary>The rules that one class must meet by itself.</summary>
internal sealed class ClassRules(Network network, CustomerClass customers, KnownNames names, ModelFaults faults)
{
    private bool IsOpen => customers.Arrivals.Count > 0;

    public void Check()
    {
        faults.CheckCount(customers.Population, 0, At("population"));
        faults.CheckWeight(customers.Weight, At("weight"));
        CheckKind();
        CheckRoute();
        foreach (var (station, time) in AtKnown(customers.Service, "service", names.CheckStation))
            faults.CheckServiceTime(time, At("service", station));
        foreach (var (station, time) in AtKnown(customers.Arrivals, "arrivals", names.CheckPlace))
            CheckArrivals(station, time);
        foreach (var (station, time) in AtKnown(customers.Patience, "patience", names.CheckStation))
            faults.CheckTimer(time, At("patience", station));
        foreach (var (station, chances) in AtKnown(customers.Balking, "balking", names.CheckStation))
            faults.CheckBalking(chances, At("balking", station));
        CheckBatch();
        CheckVisits();
        foreach (var row in customers.Routing.GroupBy(move => move.From))
            CheckRoutingRow(row);
        if (customers.Reference is string reference && names.CheckPlace(reference, At("reference")) && IsOpen)
            faults.Add(At("reference"), $"is for closed classes; an open class is counted as it leaves");
    }

    private void CheckKind()
    {
        bool isFed = JunctionRules.Feeds(network, customers);
        if (customers.IsClosed == IsOpen && (IsOpen || !isFed))
        {
            string both = IsOpen ? ", not both" : "";
            faults.Add(At(), $"needs either population (a closed class) or arrivals (an open one){both}");
        }

        if (isFed && customers.Visits.Count > 0)
            faults.Add(At("visits"), $"cannot say where the class goes from the junction that feeds it; use routing");
        int[] sizes = [customers.Route.Count, customers.Routing.Count, customers.Visits.Count];
        int waysToMove = sizes.Count(size => size > 0);
        if (waysToMove > 1 || (waysToMove == 0 && customers.IsClosed))
            faults.Add(At(), $"needs exactly one of route, routing and visits");
    }

    private void CheckBatch()
    {
        if (customers.Batch is not null && !IsOpen)
            faults.Add(At("batch"), $"goes with arrivals");
        else if (customers.Batch?.Max == 0)
            faults.Add(At("batch"), $"must be able to hold a customer");
        if (
            customers.Arrivals.Values.Any(time => time is Saturated)
            && customers.Visits.Count > 0
            && customers.Arrivals.Count > 1
        )
            faults.Add(At("visits"), $"cannot be shared out between a saturated source and others; use routing");
    }

    private void CheckRoute()
    {
        if (customers.Route.Count > MaxSteps)
            faults.Add(At("route"), $"has {customers.Route.Count} steps; the limit is {MaxSteps}");
        foreach (string place in customers.Route.Distinct())
            names.CheckPlace(place, At("route"));
        var route = Routes.WithoutBranches(network, customers);
        foreach (var (place, next) in route.Zip(route.Skip(1)))
        {
            if (network.FindJunction(place) is Sink)
                faults.Add(At("route"), $"goes on after {place}, which is a sink");
            else if (
                network.FindJunction(next) is not Join
                && Routes.BranchesAt(network, place, customers).Contains(next)
            )
                faults.Add(At("route"), $"names {next} after {place}, of which it is one branch; name all or none");
        }
    }

    private void CheckArrivals(string station, Distribution time)
    {
        string[] at = At("arrivals", station);
        bool neverArrives = time is Exponential { Rate: 0 };
        if ((time.Mean < ShortestMean && time is not Saturated) || (time.Mean > LongestMean && !neverArrives))
            faults.Add(at, $"needs a mean time between arrivals from {ShortestMean} to {LongestMean}, not {time.Mean}");
        else if (customers.Route.Count > 0 && !Routes.WithoutBranches(network, customers).Contains(station))
            faults.Add(at, $"is not on the route");
        else if (customers.Visits.Count > 0)
            CheckArrivalsAreVisits(station, at);
    }

    private void CheckArrivalsAreVisits(string station, string[] at)
    {
        double visits = customers.Visits.GetValueOrDefault(station);
        double share = ClassRouting.ArrivalShare(customers, station);
        if (visits == 0 || visits < share * (1 - Require.SumTolerance))
            faults.Add(at, $"brings {share:G6} visits per arrival, but visits gives the station {visits}");
    }

    private void CheckVisits()
    {
        foreach (var (station, visits) in AtKnown(customers.Visits, "visits", names.CheckStation))
        {
            if (visits is not (>= 0 and <= LongestMean))
                faults.Add(At("visits", station), $"must be zero or a positive number, not {visits}");
        }

        if (customers.Visits.Count > 0 && customers.Visits.Values.All(visits => visits == 0))
            faults.Add(At("visits"), $"are all zero");
    }

    private void CheckRoutingRow(IGrouping<string, Move> row)
    {
        string[] at = At("routing", row.Key);
        faults.CheckChances(row, at, names.CheckPlace);
        if (network.FindJunction(row.Key) is Fork or Choice or Sink)
            faults.Add(at, $"is a row for a junction that itself says where customers go; remove it");
    }

    /// <summary>The entries of a table whose keys are known. The others are reported.</summary>
    private IEnumerable<KeyValuePair<string, T>> AtKnown<T>(
        IReadOnlyDictionary<string, T> table,
        string key,
        Func<string, string[], bool> checkKnown
    ) => table.Where(entry => checkKnown(entry.Key, At(key, entry.Key)));

    private string[] At(params string[] keys) => ["classes", customers.Name, .. keys];
}
