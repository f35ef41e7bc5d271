using static Sojourn.Model.NetworkRules;

namespace Sojourn.Model;

/// <summary>The rules that one class must meet by itself.</summary>
internal sealed class ClassRules(Network network, CustomerClass customers, ModelFaults faults)
{
    public void Check()
    {
        faults.CheckCount(customers.Population, 0, At("population"));
        CheckKind();
        CheckRoute();
        foreach (var (station, time) in AtKnownStations(customers.Service, "service"))
            faults.CheckServiceTime(time, At("service", station));
        foreach (var (station, time) in AtKnownStations(customers.Arrivals, "arrivals"))
            CheckArrivals(station, time);
        CheckVisits();
        foreach (var row in customers.Routing.GroupBy(move => move.From))
            CheckRoutingRow(row);
        if (customers.Reference is string reference && CheckKnown(reference, At("reference")) && !customers.IsClosed)
            faults.Add(At("reference"), $"is for closed classes; an open class is counted as it leaves");
    }

    private void CheckKind()
    {
        bool isOpen = customers.Arrivals.Count > 0;
        if (customers.IsClosed == isOpen)
        {
            string both = isOpen ? ", not both" : "";
            faults.Add(At(), $"needs either population (a closed class) or arrivals (an open one){both}");
        }

        int[] sizes = [customers.Route.Count, customers.Routing.Count, customers.Visits.Count];
        int waysToMove = sizes.Count(size => size > 0);
        if (waysToMove > 1 || (waysToMove == 0 && customers.IsClosed))
            faults.Add(At(), $"needs exactly one of route, routing and visits");
    }

    private void CheckRoute()
    {
        if (customers.Route.Count > MaxSteps)
            faults.Add(At("route"), $"has {customers.Route.Count} steps; the limit is {MaxSteps}");
        foreach (string station in customers.Route.Distinct())
            CheckKnown(station, At("route"));
    }

    private void CheckArrivals(string station, Distribution time)
    {
        string[] at = At("arrivals", station);
        bool neverArrives = time is Exponential { Rate: 0 };
        if (time.Mean < ShortestMean || (time.Mean > LongestMean && !neverArrives))
            faults.Add(at, $"needs a mean time between arrivals from {ShortestMean} to {LongestMean}, not {time.Mean}");
        else if (customers.Route.Count > 0 && !customers.Route.Contains(station))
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
        foreach (var (station, visits) in AtKnownStations(customers.Visits, "visits"))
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
        CheckKnown(row.Key, at);
        foreach (var (_, to, probability) in row)
        {
            if (CheckKnown(to, [.. at, to]) && probability is not (>= 0 and <= 1 + Require.SumTolerance))
                faults.Add([.. at, to], $"must be a probability from 0 to 1, not {probability}");
        }

        if (row.DistinctBy(move => move.To).Count() < row.Count())
            faults.Add(at, $"names a station twice");
        double sum = row.Sum(move => move.Probability);
        if (sum > 1 + Require.SumTolerance && row.All(move => move.Probability <= 1))
            faults.Add(at, $"adds up to {sum:G10}, which is more than 1 (fractions such as 1/3 are allowed)");
    }

    /// <summary>The entries of a table by station whose stations exist. The others are reported.</summary>
    private IEnumerable<KeyValuePair<string, T>> AtKnownStations<T>(IReadOnlyDictionary<string, T> table, string key)
    {
        foreach (var entry in table)
        {
            if (CheckKnown(entry.Key, At(key, entry.Key)))
                yield return entry;
        }
    }

    private bool CheckKnown(string station, string[] at)
    {
        if (network.IndexOf(station) >= 0)
            return true;
        string hint = Spelling.Hint(station, network.Stations.Select(known => known.Name));
        faults.Add(at, $"unknown station '{station}'{hint}");
        return false;
    }

    private string[] At(params string[] keys) => ["classes", customers.Name, .. keys];
}
