using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A station in the shape of a model file.</summary>
internal static class StationTree
{
    public static Tree Of(Station station) =>
        new()
        {
            { "servers", station.ServerSpeeds.Count > 0 ? null : Servers(station) },
            { "server_speeds", station.ServerSpeeds },
            { "when_shift_ends", Tree.WordUnless(station.WhenShiftEnds, WhenShiftEnds.Finish) },
            { "capacity", station.Capacity },
            { "when_full", Tree.WordUnless(station.WhenFull, WhenFull.Block) },
            { "class_capacity", Tree.Of(station.ClassCapacity, room => room) },
            { "class_when_full", Tree.Of(station.ClassWhenFull, Keyword.Of) },
            { "blocked_keeps_place", Tree.FlagUnless(station.BlockedKeepsPlace, true) },
            { "discipline", Tree.WordUnless(station.Discipline, Discipline.Fcfs) },
            { "priority_first", Tree.FlagUnless(station.PriorityFirst, false) },
            { "weights", Tree.Of(station.Weights, weight => weight) },
            { "halts_below", station.HaltsBelow },
            { "speed", station.Speed },
            { "service", station.Service is null ? null : DistributionTree.Of(station.Service) },
            { "breakdowns", station.Breakdowns is null ? null : OfBreakdowns(station.Breakdowns) },
            { "patience", station.Patience is null ? null : DistributionTree.Of(station.Patience) },
            { "balking", station.Balking },
        };

    private static Tree OfBreakdowns(Breakdowns breakdowns) =>
        new()
        {
            { "up", DistributionTree.Of(breakdowns.Up) },
            { "down", DistributionTree.Of(breakdowns.Down) },
            { "fails_when", Tree.WordUnless(breakdowns.FailsWhen, FailsWhen.Busy) },
            { "after_repair", Tree.WordUnless(breakdowns.AfterRepair, AfterRepair.Resume) },
        };

    private static object? Servers(Station station) =>
        station.Servers switch
        {
            1 => null,
            Station.InfiniteServers => "infinite",
            int servers => servers,
        };
}
