using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the classes of one model.</summary>
internal sealed class ClassReader(
    Scope scope,
    DistributionReader distributions,
    NameReader places,
    ScheduleSlots? slots
)
{
    private const string TimeExample = "cpu: { type: exponential, mean: 1 }";

    public CustomerClass Read(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Class);
        return new CustomerClass(name)
        {
            Population = fields["population"] is { } population ? scope.Whole(population) ?? 1 : null,
            Arrivals = ReadArrivals(name, fields["arrivals"]),
            Route = places.Several(fields["route"]),
            Routing = places.Chances(fields["routing"], "cpu", "disk"),
            Visits = places.Table(fields["visits"], "cpu: 1", visits => scope.Number(visits) ?? 1),
            Service = TimesByStation(fields["service"]),
            Reference = places.One(fields["reference"]),
            Priority = scope.Whole(fields["priority"]) ?? 0,
            Weight = scope.Number(fields["weight"]) ?? 1,
            Initial = places.Table(fields["initial"], "desk: 3", count => scope.Whole(count) ?? 0),
            Batch = CountFormat.Read(scope, fields["batch"]),
            Patience = TimesByStation(fields["patience"]),
            Balking = places.Table<IReadOnlyList<double>>(fields["balking"], "desk: [0, 0.5]", scope.Numbers),
        };
    }

    private OrderedDictionary<string, Distribution> ReadArrivals(string name, Node? node)
    {
        if (slots is null || node is null || IsBareDistribution(node))
            return TimesByStation(node);
        Distribution Read(KeyValuePair<string, Node> stream) =>
            slots.ReadArrivals(name, stream.Key, stream.Value, distributions.Read);
        return new(
            places
                .Table(node, TimeExample, time => time)
                .Select(stream => KeyValuePair.Create(stream.Key, Read(stream)))
        );
    }

    private OrderedDictionary<string, Distribution> TimesByStation(Node? node)
    {
        if (node is null || !IsBareDistribution(node))
            return places.Table(node, TimeExample, distributions.Read);
        scope.Faults.Add(node, $"needs a station in front of the distribution, such as {{ {TimeExample} }}");
        return [];
    }

    private bool IsBareDistribution(Node node) =>
        (scope.Resolve(node) as Mapping)?.Find("type") is (_, Scalar) && !places.IsDefined("type");
}
