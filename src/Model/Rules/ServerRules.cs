using static Sojourn.Model.NetworkRules;

namespace Sojourn.Model;

/// <summary>The rules for servers that fail or are unlike.</summary>
internal sealed class ServerRules(Station station, ModelFaults faults)
{
    public void Check()
    {
        if (station.ServerSpeeds.Count > 0)
            CheckSpeeds();
        if (station.Breakdowns is { } breakdowns)
            CheckBreakdowns(breakdowns);
    }

    private void CheckSpeeds()
    {
        string[] at = At("server_speeds");
        if (!station.ServerSpeeds.All(speed => speed is >= LeastWeight and <= 1 / LeastWeight))
            faults.Add(at, $"must hold numbers from {LeastWeight} to {1 / LeastWeight}");
        if (station.ServerSpeeds.Count > MaxUnlikeServers)
            faults.Add(at, $"has {station.ServerSpeeds.Count} entries; the limit is {MaxUnlikeServers}");
        if (station.GivenServers != 1 && station.GivenServers != station.Servers)
            faults.Add(at, $"stands in place of servers, and the two do not agree; leave servers out");
        if (station.Speed.Count > 0)
            faults.Add(at, $"does not go with speed, which gives the speed of all servers together");
        if (station.Shares)
            faults.Add(at, $"does not go with sharing, in which no customer has a server of its own");
    }

    private void CheckBreakdowns(Breakdowns breakdowns)
    {
        faults.CheckTimer(breakdowns.Up, At("breakdowns", "up"));
        faults.CheckTimer(breakdowns.Down, At("breakdowns", "down"));
        if (breakdowns.Up.Mean == 0)
            faults.Add(At("breakdowns", "up"), $"is 0, so the station would never serve");
        if (double.IsInfinity(breakdowns.Down.Mean))
            faults.Add(At("breakdowns", "down"), $"has rate 0, so a repair would never end");
        if (!Enum.IsDefined(breakdowns.FailsWhen) || !Enum.IsDefined(breakdowns.AfterRepair))
            faults.Add(At("breakdowns"), $"has an unknown rule");
        if (station.IsDelay)
            faults.Add(At("breakdowns"), $"needs a finite number of servers");
        else if (station.Servers > 1 && (station.Shares || station.Speed.Count > 0))
            faults.Add(At("breakdowns"), $"needs one server under sharing or speed, where several work as one");
    }

    private string[] At(params string[] keys) => ["stations", station.Name, .. keys];
}
