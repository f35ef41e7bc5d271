namespace Sojourn.Formats;

/// <summary>A change of the clocks, <paramref name="At"/> a true moment. They go forward by a positive shift.</summary>
internal readonly record struct ClockChange(double At, double Shift);

/// <summary>
/// Finds where a log's clock was put forward or back. Moments are in seconds from a Monday's midnight.
/// </summary>
internal static class DaylightSaving
{
    private const int Hour = 3_600;

    /// <summary>Zones that change more often than this are those of several places.</summary>
    private const int FewestDaysBetween = 28;

    /// <summary>With this many arrivals in the hour on either side, chance does not leave an hour empty.</summary>
    private const int BusyHour = 20;

    /// <summary>The changes that the stamps' own zones show.</summary>
    public static ClockChange[] InZones(List<Stamp> stamps)
    {
        if (stamps.TrueForAll(stamp => stamp.Offset == stamps[0].Offset))
            return [];
        Stamp[] rising = [.. stamps.OrderBy(stamp => stamp.Value)];
        ClockChange[] changes =
        [
            .. rising
                .Zip(rising.Skip(1), (before, after) =>
                    Between(before.Value, after.Value, after.Offset - before.Offset)
                )
                .Where(change => change.Shift != 0),
        ];
        var spacings = changes.Zip(changes.Skip(1), (earlier, later) => later.At - earlier.At);
        bool areRare = spacings.All(spacing => spacing > FewestDaysBetween * TimeText.SecondsInDay);
        return areRare && changes.All(change => Math.Abs(change.Shift) <= Hour) ? changes : [];
    }

    /// <summary>
    /// Takes a skipped or a repeated hour out of moments without a zone, which have the oldest first.
    /// </summary>
    /// <returns>Each change, and the place of the first moment after it.</returns>
    public static List<(int Place, ClockChange Change)> Undo(decimal[] moments)
    {
        int[] places = [.. Enumerable.Range(1, moments.Length - 1)];
        if (places.Any(place => StepsFarBack(moments, place) && !RepeatsHour(moments, place)))
            return [];
        int[] jumps = [.. places.Where(place => RepeatsHour(moments, place) || SkipsHour(moments, place))];
        List<(int, ClockChange)> changes = [];
        foreach (int place in jumps)
        {
            int shift = moments[place] > moments[place - 1] ? Hour : -Hour;
            for (int later = place; later < moments.Length; later++)
                moments[later] -= shift;
            changes.Add((place, Between(moments[place - 1], moments[place], shift)));
        }

        return changes;
    }

    private static ClockChange Between(decimal before, decimal after, int shift) =>
        new((double)(before + after) / 2, shift);

    private static bool StepsFarBack(decimal[] moments, int place) => moments[place - 1] - moments[place] > Hour / 2;

    private static bool RepeatsHour(decimal[] moments, int place) =>
        StepsFarBack(moments, place)
        && moments[place - 1] - moments[place] <= Hour
        && IsEarlyOnSunday(moments[place], months: [3, 4, 10, 11]);

    private static bool SkipsHour(decimal[] moments, int place)
    {
        var (before, after) = (moments[place - 1], moments[place]);
        if (after - before <= Hour || place <= BusyHour || place + BusyHour >= moments.Length)
            return false;
        bool missesOneHour = Math.Floor(after / Hour) - Math.Floor(before / Hour) == 2;
        bool isBusy = before - moments[place - 1 - BusyHour] < Hour && moments[place + BusyHour] - after < Hour;
        return missesOneHour && isBusy && IsEarlyOnSunday(after, months: [3, 9, 10]);
    }

    /// <summary>Nearly every country changes its clocks then. The months are those of both hemispheres.</summary>
    private static bool IsEarlyOnSunday(decimal moment, int[] months)
    {
        var time = DateTime.MinValue.AddSeconds((double)Math.Min(moment, DateTime.MaxValue.Ticks / 10_000_000));
        return time is { DayOfWeek: DayOfWeek.Sunday, Hour: < 5 } && months.Contains(time.Month);
    }
}
