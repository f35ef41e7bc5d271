namespace Sojourn.Model;

/// <summary>
/// The positions that one class can be in: those that it writes, and those to which junctions send it.
/// </summary>
internal sealed class ClassPositions
{
    private static readonly Branch[] Out = [new(RoutingGraph.Exit, 1)];
    private static readonly Branch[] ToStart = [new(0, 1)];

    private readonly bool isRoute;
    private readonly int written;
    private readonly List<string> places;
    private readonly List<Branch[]> rows;
    private readonly Dictionary<string, int> firstOf = [];
    private readonly Dictionary<(string Place, Branch[] Row), int> added = [];

    /// <param name="network">The network, for its junctions.</param>
    /// <param name="customers">The class.</param>
    /// <param name="isClosed">Whether its route is a cycle.</param>
    public ClassPositions(Network network, CustomerClass customers, bool isClosed)
    {
        var routing = ClassRouting.Of(customers with { Route = Routes.WithoutBranches(network, customers) }, isClosed);
        isRoute = customers.Route.Count > 0;
        places = [.. routing.Places];
        rows = [.. routing.Branches];
        written = places.Count;
        foreach (var (position, place) in places.Index())
            firstOf.TryAdd(place, position);
    }

    public IEnumerable<int> Written => Enumerable.Range(0, written);

    public string PlaceOf(int position) => places[position];

    /// <summary>The ways on from a position, to positions of this class.</summary>
    public Branch[] RowOf(int position) => rows[position];

    /// <summary>Where a customer stands that comes to a place from outside, or from another class.</summary>
    public int Entering(string place) =>
        firstOf.TryGetValue(place, out int position) ? position : Add(place, isRoute ? ToStart : Out);

    /// <summary>
    /// The ways on of a customer that a switch has turned into this class. A route that ends there starts anew.
    /// </summary>
    public Branch[] RowAfterSwitch(string place)
    {
        int position = Entering(place);
        return isRoute && written > 1 && position == written - 1 ? ToStart : rows[position];
    }

    /// <summary>
    /// Where a junction of this class sends it. A route goes on from there as it does from the junction.
    /// </summary>
    public int SentTo(string place, int junction) => isRoute ? Add(place, rows[junction]) : Entering(place);

    /// <summary>The ways on of a parent after its join, where no task of its own class shows the position.</summary>
    public Branch[] RowAfter(string join, int fork)
    {
        if (!isRoute)
            return rows[Entering(join)];
        var later = Written.Where(position => position > fork).Concat(Written);
        return rows[later.FirstOrDefault(position => places[position] == join, fork)];
    }

    private int Add(string place, Branch[] row)
    {
        if (added.TryGetValue((place, row), out int position))
            return position;
        places.Add(place);
        rows.Add(row);
        return added[(place, row)] = places.Count - 1;
    }
}
