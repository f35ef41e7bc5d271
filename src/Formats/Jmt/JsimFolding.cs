namespace Sojourn.Formats;

/// <summary>Takes routers, sources and sinks out of one class's routing, wherever that changes nothing.</summary>
internal sealed class JsimFolding(JmtClass customers, JsimPlaces places, HashSet<string> sinks, JsimBudget budget)
{
    private OrderedDictionary<string, OrderedDictionary<string, double>> Rows => customers.Routing;

    /// <summary>Folds a router into the probabilities of the places before it.</summary>
    public void Fold(JsimNode router)
    {
        if (!Rows.Remove(router.Name, out var onward))
            return;
        onward.Remove(router.Name);
        if (onward.Count == 0)
            throw router.Refuse($"class {customers.Name} goes round routers here for ever");
        double leaves = Functions.Snap(onward.Values.Sum());
        budget.Spend(Rows.Count);
        foreach (var row in Rows.Values)
        {
            if (!row.Remove(router.Name, out double through))
                continue;
            budget.Spend(onward.Count);
            foreach (var (next, chance) in onward)
                row[next] = row.GetValueOrDefault(next) + (through * chance / leaves);
        }
    }

    /// <summary>
    /// Gives the class a source's arrivals. A Poisson stream can be split and merged. Any other that is, keeps its
    /// source as a station that takes no time, because its parts are not independent.
    /// </summary>
    public void AddArrivals(JsimNode source, JmtTime interarrival)
    {
        bool isHeld = customers.Service.ContainsKey(source.Name);
        if (isHeld && !interarrival.IsExponential)
            throw source.Lacks("BAS blocking of a source that is not Poisson");
        var row = Rows[source.Name];
        bool canSplit = row.Count <= 1 || interarrival.IsExponential;
        if (isHeld || !canSplit || !row.Keys.All(next => CanArriveAt(next, interarrival)))
        {
            places.PassStop(source, JsimPlaces.Unlimited(source, source.Name), customers);
            customers.Arrivals[source.Name] = interarrival;
            return;
        }

        Rows.Remove(source.Name);
        foreach (var (next, chance) in row)
        {
            double rateSoFar = customers.Arrivals.GetValueOrDefault(next)?.Rate ?? 0;
            customers.Arrivals[next] = interarrival.IsExponential
                ? JmtTime.WithRate((chance * interarrival.Rate) + rateSoFar, interarrival.Line)
                : interarrival;
        }
    }

    /// <summary>An open class leaves with the remainder of a row.</summary>
    public void RemoveSinks()
    {
        foreach (var row in Rows.Values)
        {
            foreach (string sink in row.Keys.Where(sinks.Contains).ToArray())
                row.Remove(sink);
        }
    }

    private bool CanArriveAt(string place, JmtTime interarrival)
    {
        var other = customers.Arrivals.GetValueOrDefault(place);
        return !sinks.Contains(place) && (other is null || (other.IsExponential && interarrival.IsExponential));
    }
}
