namespace Sojourn.Model;

/// <summary>
/// What one class says about its moves, whether by a route, a routing table or visits, as steps numbered from 0.
/// </summary>
/// <param name="Places">The name of each step's station or junction.</param>
/// <param name="Branches">The ways on from each step; their probabilities are positive and add up to 1.</param>
internal sealed record ClassRouting(string[] Places, Branch[][] Branches)
{
    public static ClassRouting Of(CustomerClass customers, bool isClosed)
    {
        if (customers.Route.Count > 0)
            return FromRoute(customers, isClosed);
        return customers.Visits.Count > 0 ? FromVisits(customers) : FromTable(customers);
    }

    /// <summary>The part of a class's external arrivals that comes to one station.</summary>
    public static double ArrivalShare(CustomerClass customers, string station)
    {
        if (!customers.Arrivals.TryGetValue(station, out var here))
            return 0;
        if (customers.Arrivals.Count == 1)
            return 1;
        double total = customers.Arrivals.Values.Sum(time => 1 / time.Mean);
        return total > 0 ? 1 / here.Mean / total : 1.0 / customers.Arrivals.Count;
    }

    private static ClassRouting FromRoute(CustomerClass customers, bool isClosed)
    {
        var branches = new Branch[customers.Route.Count][];
        for (int step = 0; step < branches.Length - 1; step++)
            branches[step] = [new Branch(step + 1, 1)];
        branches[^1] = [new Branch(isClosed ? 0 : RoutingGraph.Exit, 1)];
        return new ClassRouting([.. customers.Route], branches);
    }

    /// <summary>Every step has the same ways on, so they share one array.</summary>
    private static ClassRouting FromVisits(CustomerClass customers)
    {
        string[] places = [.. customers.Visits.Where(visit => visit.Value > 0).Select(visit => visit.Key)];
        double total = customers.Visits.Values.Sum();
        double ShareFromInside(string place) => (customers.Visits[place] - ArrivalShare(customers, place)) / total;
        Branch[] onward = WithExit(places.Select((place, step) => new Branch(step, ShareFromInside(place))));
        return new ClassRouting(places, [.. places.Select(_ => onward)]);
    }

    private static ClassRouting FromTable(CustomerClass customers)
    {
        var named = customers.Routing.SelectMany(move => new[] { move.From, move.To });
        string[] places = [.. named.Concat(customers.Arrivals.Keys).Distinct()];
        var stepOf = places.Index().ToDictionary(step => step.Item, step => step.Index);
        var rows = customers.Routing.ToLookup(move => move.From, move => new Branch(stepOf[move.To], move.Probability));
        return new ClassRouting(places, [.. places.Select(place => WithExit(rows[place]))]);
    }

    private static Branch[] WithExit(IEnumerable<Branch> onward)
    {
        Branch[] branches = [.. onward.Where(branch => branch.Probability > 0)];
        double sum = branches.Sum(branch => branch.Probability);
        return sum < 1 - Require.SumTolerance
            ? [.. branches, new Branch(RoutingGraph.Exit, 1 - sum)]
            : [.. branches.Select(branch => branch with { Probability = branch.Probability / sum })];
    }
}
