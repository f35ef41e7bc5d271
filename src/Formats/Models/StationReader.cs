using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the stations of one model.</summary>
internal sealed class StationReader(Scope scope, DistributionReader distributions)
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
            WhenFull = scope.Word<WhenFull>(fields["when_full"]) ?? WhenFull.Block,
            Discipline = scope.Word<Discipline>(fields["discipline"]) ?? Discipline.Fcfs,
            HaltsBelow = scope.Whole(fields["halts_below"]),
            Speed = scope.Numbers(fields["speed"]),
        };
    }

    private int ReadServers(Node? node)
    {
        if (node is not null && scope.Resolve(node) is Scalar word && WordsForInfinite.Contains(Fields.Fold(word.Text)))
            return Station.InfiniteServers;
        return scope.Whole(node) ?? 1;
    }
}
