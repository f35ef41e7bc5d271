using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the stations of one model.</summary>
internal sealed class StationReader(Scope scope, DistributionReader distributions, NameReader classes)
{
    private static readonly string[] WordsForInfinite = ["infinite", "infinity", "inf", ".inf", "∞"];

    public Station Read(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Station);
        if (fields["speed"] is Sequence { Items.Count: 0 } empty)
            scope.Faults.Add(empty, "must not be empty");
        return new Station(name)
        {
            Service = fields["service"] is { } service ? distributions.Read(service) : null,
            Servers = ReadServers(fields["servers"]),
            Capacity = scope.Whole(fields["capacity"]),
            WhenFull = ReadRule(fields["when_full"]),
            ClassCapacity = classes.WholeNumbers(fields["class_capacity"]),
            ClassWhenFull = classes.Table(fields["class_when_full"], "big: drop", ReadRule),
            BlockedKeepsPlace = fields["blocked_keeps_place"] is not { } keeps || scope.Flag(keeps),
            Discipline = scope.Word<Discipline>(fields["discipline"]) ?? Discipline.Fcfs,
            PriorityFirst = scope.Flag(fields["priority_first"]),
            Weights = classes.Table(fields["weights"], "big: 2", weight => scope.Number(weight) ?? 1),
            HaltsBelow = scope.Whole(fields["halts_below"]),
            Speed = scope.Numbers(fields["speed"]),
        };
    }

    private WhenFull ReadRule(Node? node) => scope.Word<WhenFull>(node) ?? WhenFull.Block;

    private int ReadServers(Node? node)
    {
        if (node is not null && scope.Resolve(node) is Scalar word && WordsForInfinite.Contains(Fields.Fold(word.Text)))
            return Station.InfiniteServers;
        return scope.Whole(node) ?? 1;
    }
}
