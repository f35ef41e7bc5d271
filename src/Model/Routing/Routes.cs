namespace Sojourn.Model;

/// <summary>How a route reads where it names a fork or a choice.</summary>
internal static class Routes
{
    /// <summary>The places to which a fork or a choice can send a class; none for any other place.</summary>
    public static string[] BranchesAt(Network network, string place, CustomerClass customers) =>
        network.FindJunction(place) switch
        {
            Choice choice => [.. choice.Among],
            Fork fork => [.. fork.SplitFor(customers.Name).Branches.Select(branch => branch.To).Distinct()],
            _ => [],
        };

    /// <summary>
    /// A route may list all the branches of a junction after it. They are side by side, not in a row.
    /// </summary>
    public static IReadOnlyList<string> WithoutBranches(Network network, CustomerClass customers)
    {
        if (network.Junctions.Count == 0)
            return customers.Route;
        List<string> route = [];
        for (int position = 0; position < customers.Route.Count; position++)
        {
            route.Add(customers.Route[position]);
            string[] branches = BranchesAt(network, route[^1], customers);
            var following = customers.Route.Skip(position + 1).Take(branches.Length).ToHashSet();
            bool onlyJoins = branches.All(branch => network.FindJunction(branch) is Join);
            if (!onlyJoins && following.SetEquals(branches))
                position += branches.Length;
        }

        return route;
    }
}
