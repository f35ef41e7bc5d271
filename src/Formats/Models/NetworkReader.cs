using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Builds one network from a model's nodes, and finds the line of each fault that the network's own rules report.</summary>
internal sealed class NetworkReader(Fields top, Scope scope, DistributionReader distributions)
{
    private const string TimeExample = "cpu: { type: exponential, mean: 1 }";

    private Names stationNames = new([]);

    public Network? Read()
    {
        var stationNodes = scope.Entries(top.Need("stations"), "cpu: { service: ... }");
        var classNodes = scope.Entries(top.Need("classes"), "jobs: { population: 3, route: [cpu] }");
        stationNames = new Names(stationNodes.Select(entry => entry.Key.Text));
        Station[] stations = [.. stationNodes.Select(entry => ReadStation(entry.Key.Text, entry.Value))];
        CustomerClass[] classes = [.. classNodes.Select(entry => ReadClass(entry.Key.Text, entry.Value))];
        int? limit = scope.Whole(top["population_limit"]);
        var whenReached = scope.Word<WhenFull>(top["when_limit_reached"]) ?? WhenFull.Block;
        if (top["when_limit_reached"] is { } rule && top["population_limit"] is null)
            scope.Faults.Add(rule, "needs a population_limit");
        string? name = scope.Text(top["name"]);
        if (scope.Faults.Count > 0 && (stations.Length == 0 || classes.Length == 0))
            return null;
        try
        {
            return new Network(stations, classes, limit, whenReached, name);
        }
        catch (InvalidModelException invalid)
        {
            // Where a value could not be read, the rules have only seen its stand-in.
            foreach (
                var (at, fault) in invalid
                    .Faults.Select(fault => (Locate(fault.Path), fault))
                    .Where(found => !FollowsFromEarlierFault(found.Item1, found.fault))
                    .ToArray()
            )
                scope.Faults.Add(
                    new FileFault(
                        at.File,
                        at.Line,
                        string.Join('.', fault.Path.Prepend(top.Node.Path).Where(key => key.Length > 0)),
                        fault.Message
                    )
                );
            return null;
        }
    }

    private bool FollowsFromEarlierFault(Node at, ModelFault fault) =>
        !fault.Message.StartsWith("unknown station", StringComparison.Ordinal) && scope.Faults.AnyUnder(at);

    private Node Locate(IReadOnlyList<string> path)
    {
        Node at = top.Node,
            inside = top.Node;
        foreach (string key in path)
        {
            if ((scope.Resolve(inside) as Mapping)?.Find(key) is not var (name, value))
                break;
            (at, inside) = (name, value);
        }

        return at;
    }

    private Station ReadStation(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Station);
        bool isDelay =
            fields["servers"] is { } servers
            && scope.Resolve(servers) is Scalar word
            && Fields.Fold(word.Text) is "infinite" or "infinity" or "inf" or ".inf" or "∞";
        if (fields["speed"] is Sequence { Items.Count: 0 } empty)
            scope.Faults.Add(empty, "must not be empty");
        return new Station(name, fields["service"] is { } service ? distributions.Read(service) : null)
        {
            Servers = isDelay ? Station.InfiniteServers : scope.Whole(fields["servers"]) ?? 1,
            Capacity = scope.Whole(fields["capacity"]),
            WhenFull = scope.Word<WhenFull>(fields["when_full"]) ?? WhenFull.Block,
            Discipline = scope.Word<Discipline>(fields["discipline"]) ?? Discipline.Fcfs,
            HaltsBelow = scope.Whole(fields["halts_below"]),
            Speed = scope.Numbers(fields["speed"]),
        };
    }

    private CustomerClass ReadClass(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Class);
        return new CustomerClass(name)
        {
            Population = fields["population"] is { } population ? scope.Whole(population) ?? 1 : null,
            Arrivals = TimesByStation(fields["arrivals"]),
            Route = [.. (
                    fields["route"] is Sequence route ? route.Items
                    : fields["route"] is { } only ? [only]
                    : []
                ).Select(StationName).OfType<string>()],
            Routing =
            [
                .. ByStation(fields["routing"], "cpu: { disk: 0.5 }", row =>
                        ByStation(row, "disk: 0.5", chance => scope.Number(chance) ?? 0)
                    )
                    .SelectMany(row => row.Value.Select(to => new Move(row.Key, to.Key, to.Value))),
            ],
            Visits = ByStation(fields["visits"], "cpu: 1", visits => scope.Number(visits) ?? 1),
            Service = TimesByStation(fields["service"]),
            Reference = fields["reference"] is { } reference ? StationName(reference) : null,
            Priority = scope.Whole(fields["priority"]) ?? 0,
        };
    }

    private string? StationName(Node node) =>
        scope.Text(node) is string typed ? stationNames.Find(typed) ?? typed : null;

    private OrderedDictionary<string, Distribution> TimesByStation(Node? node)
    {
        if (
            node is not null
            && scope.Resolve(node) is Mapping mapping
            && mapping.Find("type") is (_, Scalar)
            && stationNames.Find("type") is null
        )
        {
            scope.Faults.Add(node, $"needs a station in front of the distribution, such as {{ {TimeExample} }}");
            return [];
        }

        return ByStation(node, TimeExample, distributions.Read);
    }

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
