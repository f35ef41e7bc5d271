using static Sojourn.Model.NetworkRules;

namespace Sojourn.Model;

/// <summary>The rules that one station must meet by itself.</summary>
internal sealed class StationRules(Station station, KnownNames names, ModelFaults faults)
{
    public void Check()
    {
        faults.CheckCount(station.IsDelay ? null : station.Servers, 1, At("servers"));
        faults.CheckCount(station.Capacity, 1, At("capacity"));
        faults.CheckCount(station.HaltsBelow, 0, At("halts_below"));
        faults.CheckServiceTime(station.Service, At("service"));
        if (station.Capacity is int capacity && station.HaltsBelow > capacity)
            faults.Add(At("halts_below"), $"is above the capacity ({capacity}), so the station would never serve");
        if (!station.Speed.All(speed => speed is >= ShortestMean and <= LongestMean))
            faults.Add(At("speed"), $"must hold positive numbers; halts_below stops a station");
        var rules = names.ByClass(station.ClassWhenFull, At("class_when_full")).Select(rule => rule.Value);
        if (!Enum.IsDefined(station.Discipline) | !rules.Append(station.WhenFull).All(Enum.IsDefined))
            faults.Add(At(), $"has an unknown discipline or rule for being full");
        foreach (var (room, at) in names.ByClass(station.ClassCapacity, At("class_capacity")))
            faults.CheckCount(room, 1, at);
        if (!Enum.IsDefined(station.WhenShiftEnds))
            faults.Add(At("when_shift_ends"), $"is an unknown rule");
        faults.CheckTimer(station.Patience, At("patience"));
        faults.CheckBalking(station.Balking, At("balking"));
        new ServerRules(station, faults).Check();
        CheckOrder();
    }

    private void CheckOrder()
    {
        string discipline = Enum.IsDefined(station.Discipline) ? Keyword.Of(station.Discipline) : "unknown";
        foreach (var (weight, at) in names.ByClass(station.Weights, At("weights")))
            faults.CheckWeight(weight, at);
        if (station.Weights.Count > 0 && station.Discipline is not (Discipline.Dps or Discipline.Gps))
            faults.Add(At("weights"), $"are for the disciplines dps and gps, not {discipline}");
        bool ordersALine =
            station.Discipline is Discipline.Lcfs or Discipline.Random
            || station.Discipline is Discipline.Sjf or Discipline.Ljf or Discipline.Sept or Discipline.Lept;
        if (station.PriorityFirst && !ordersALine)
            faults.Add(At("priority_first"), $"goes with lcfs, random, sjf, ljf, sept or lept, not {discipline}");
    }

    private string[] At(params string[] keys) => ["stations", station.Name, .. keys];
}
