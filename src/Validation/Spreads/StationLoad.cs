using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>How much of a station's capacity is taken.</summary>
/// <param name="Station">A station with a finite number of servers.</param>
/// <param name="Busy">Its utilization.</param>
/// <param name="Down">The share of its servers that have broken down.</param>
/// <param name="HalfWidth">Half the interval of the two together; 0 unless they were simulated.</param>
internal sealed record StationLoad(string Station, double Busy, double Down, double HalfWidth)
{
    private const double Rounding = 1e-6;

    /// <summary>Blocked time is left out, since a blocked server is held up by some other station.</summary>
    public double Share => Busy + Down;

    /// <summary>The loads that a solution gives, the highest first.</summary>
    public static StationLoad[] Ranked(Network network, Solution solution)
    {
        var loads = network.Stations.Where(station => !station.IsDelay).Select(station => Of(station, solution));
        return [.. loads.OfType<StationLoad>().OrderByDescending(load => Math.Round(load.Share / Rounding))];
    }

    /// <summary>The highest of some ranked loads, and those that cannot be told from it.</summary>
    public static StationLoad[] Bottlenecks(StationLoad[] ranked) =>
        ranked is [{ Share: > 0 } highest, ..] ? [.. ranked.Where(highest.IsLevelWith)] : [];

    private static StationLoad? Of(Station station, Solution solution)
    {
        if (solution.Find(new Measure(Metric.Utilization, station.Name)) is not { Value: >= 0 } busy)
            return null;

        // Time spent halted is unavailable too, but it is no load.
        bool isDownOnlyByFailure = station is { Breakdowns.Happen: true, HaltsBelow: null };
        var up = isDownOnlyByFailure ? solution.Find(new Measure(Metric.Availability, station.Name)) : null;
        return new(station.Name, busy.Value, 1 - (up?.Value ?? 1), (busy.HalfWidth ?? 0) + (up?.HalfWidth ?? 0));
    }

    private bool IsLevelWith(StationLoad other) => Share - other.Share <= HalfWidth + other.HalfWidth + Rounding;
}
