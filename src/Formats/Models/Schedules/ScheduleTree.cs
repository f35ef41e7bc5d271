using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Puts a schedule into the tree of its model, with a parameter for each thing that its periods set.</summary>
internal static class ScheduleTree
{
    /// <returns>
    /// The `parameters` and the `schedule`. The stations and classes are changed to use the parameters.
    /// </returns>
    public static (Tree Parameters, Tree Schedule) Of(Network network, Schedule schedule, Tree stations, Tree classes)
    {
        var first = schedule.Periods[0];
        string[] staffed = [.. first.Servers.Keys];
        var parameters = new Tree();
        foreach (var (index, station) in staffed.Index())
        {
            parameters.Add(ServersName(index), network.Stations[network.IndexOf(station)].Servers);
            ((Tree)stations[station]!)["servers"] = ServersName(index);
        }

        foreach (var (index, stream) in first.Rates.Index())
        {
            parameters.Add(RateName(index), stream.Rate);
            var arrivals = (Tree)((Tree)classes[stream.Class]!)["arrivals"]!;
            arrivals[stream.Place] = new Tree { { "type", "exponential" }, { "rate", RateName(index) } };
        }

        Tree OfPeriod(Period period) =>
            new([
                ("length", period.Length),
                .. staffed.Select((station, index) => (ServersName(index), (object?)period.Servers[station])),
                .. period.Rates.Select((stream, index) => (RateName(index), (object?)stream.Rate)),
            ]);

        Tree[] periods = [.. schedule.Periods.Select(OfPeriod)];
        return (parameters, new Tree { { "repeat", Tree.FlagUnless(schedule.Repeat, true) }, { "periods", periods } });
    }

    private static string ServersName(int index) => FormattableString.Invariant($"servers_{index + 1}");

    private static string RateName(int index) => FormattableString.Invariant($"rate_{index + 1}");
}
