using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A class of customers in the shape of a model file.</summary>
internal static class ClassTree
{
    public static Tree Of(CustomerClass customers) =>
        new()
        {
            { "population", customers.Population },
            { "arrivals", Tree.Of(customers.Arrivals, DistributionTree.Of) },
            { "route", customers.Route },
            { "routing", OfChances(customers.Routing) },
            { "visits", Tree.Of(customers.Visits, visits => visits) },
            { "service", Tree.Of(customers.Service, DistributionTree.Of) },
            { "reference", customers.Reference },
            { "priority", customers.Priority == 0 ? null : customers.Priority },
            { "weight", customers.Weight == 1 ? null : customers.Weight },
            { "initial", Tree.Of(customers.Initial, count => count) },
            { "batch", CountFormat.Write(customers.Batch) },
            { "patience", Tree.Of(customers.Patience, DistributionTree.Of) },
            { "balking", Tree.Of(customers.Balking, chances => chances) },
        };

    public static Tree OfChances(IEnumerable<Move> moves) =>
        Tree.Of(moves.GroupBy(move => move.From), row => row.Key, RoutingRow);

    private static Tree RoutingRow(IEnumerable<Move> moves) =>
        Tree.Of(moves, move => move.To, move => move.Probability);
}
