using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the classes of one model.</summary>
internal sealed class ClassReader(Scope scope, DistributionReader distributions, Names stationNames)
{
    private const string TimeExample = "cpu: { type: exponential, mean: 1 }";

    public CustomerClass Read(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Class);
        return new CustomerClass(name)
        {
            Population = fields["population"] is { } population ? scope.Whole(population) ?? 1 : null,
            Arrivals = TimesByStation(fields["arrivals"]),
            Route = ReadRoute(fields["route"]),
            Routing = ReadRouting(fields["routing"]),
            Visits = ByStation(fields["visits"], "cpu: 1", visits => scope.Number(visits) ?? 1),
            Service = TimesByStation(fields["service"]),
            Reference = StationName(fields["reference"]),
            Priority = scope.Whole(fields["priority"]) ?? 0,
        };
    }

    private string[] ReadRoute(Node? node)
    {
        if (node is null)
            return [];
        var steps = (node as Sequence)?.Items ?? [node];
        return [.. steps.Select(StationName).OfType<string>()];
    }

    private List<Move> ReadRouting(Node? node)
    {
        List<Move> moves = [];
        foreach (var (from, row) in ByStation(node, "cpu: { disk: 0.5 }", ReadRoutingRow))
        {
            foreach (var (to, probability) in row)
                moves.Add(new Move(from, to, probability));
        }

        return moves;
    }

    private OrderedDictionary<string, double> ReadRoutingRow(Node row) =>
        ByStation(row, "disk: 0.5", probability => scope.Number(probability) ?? 0);

    /// <summary>The name as the station has it; an unknown one is kept for the network's rules to report.</summary>
    private string? StationName(Node? node) =>
        scope.Text(node) is string typed ? stationNames.Find(typed) ?? typed : null;

    private OrderedDictionary<string, Distribution> TimesByStation(Node? node)
    {
        if (node is null || !IsBareDistribution(node))
            return ByStation(node, TimeExample, distributions.Read);
        scope.Faults.Add(node, $"needs a station in front of the distribution, such as {{ {TimeExample} }}");
        return [];
    }

    private bool IsBareDistribution(Node node) =>
        (scope.Resolve(node) as Mapping)?.Find("type") is (_, Scalar) && stationNames.Find("type") is null;

    private OrderedDictionary<string, T> ByStation<T>(Node? node, string example, Func<Node, T> read)
    {
        OrderedDictionary<string, T> byStation = [];
        foreach (var (key, value) in scope.Entries(node, example))
        {
            if (StationName(key) is string station && !byStation.TryAdd(station, read(value)))
                scope.Faults.Add(key, $"names station {station} a second time; keep one");
        }

        return byStation;
    }
}
