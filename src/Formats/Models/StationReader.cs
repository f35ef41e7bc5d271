using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the stations of one model.</summary>
internal sealed class StationReader(
    Scope scope,
    DistributionReader distributions,
    NameReader classes,
    ScheduleSlots? slots
)
{
    private static readonly string[] WordsForInfinite = ["infinite", "infinity", "inf", ".inf", "∞"];

    public Station Read(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Station);
        foreach (
            var empty in new[] { fields["speed"], fields["server_speeds"] }.Where(list =>
                list is Sequence { Items.Count: 0 }
            )
        )
            scope.Faults.Add(empty!, "must not be empty");
        return new Station(name)
        {
            Service = fields["service"] is { } service ? distributions.Read(service) : null,
            Servers = fields["servers"] is { } servers
                ? slots?.ReadServers(name, servers, ReadServers) ?? ReadServers(servers)
                : 1,
            WhenShiftEnds = scope.Word<WhenShiftEnds>(fields["when_shift_ends"]) ?? WhenShiftEnds.Finish,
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
            ServerSpeeds = scope.Numbers(fields["server_speeds"]),
            Breakdowns = fields["breakdowns"] is { } breakdowns ? ReadBreakdowns(breakdowns) : null,
            Patience = fields["patience"] is { } patience ? distributions.Read(patience) : null,
            Balking = scope.Numbers(fields["balking"]),
        };
    }

    private Breakdowns? ReadBreakdowns(Node node)
    {
        var fields = scope.Fields(scope.Resolve(node), ModelKeys.Breakdowns);
        if ((fields.Need("up"), fields.Need("down")) is not ({ } up, { } down))
            return null;
        return new Breakdowns(distributions.Read(up), distributions.Read(down))
        {
            FailsWhen = scope.Word<FailsWhen>(fields["fails_when"]) ?? FailsWhen.Busy,
            AfterRepair = scope.Word<AfterRepair>(fields["after_repair"]) ?? AfterRepair.Resume,
        };
    }

    private WhenFull ReadRule(Node? node) => scope.Word<WhenFull>(node) ?? WhenFull.Block;

    private int ReadServers(Node node)
    {
        if (scope.Resolve(node) is Scalar word && WordsForInfinite.Contains(Fields.Fold(word.Text)))
            return Station.InfiniteServers;
        return scope.Whole(node) ?? 1;
    }
}
