namespace Sojourn.Formats;

/// <summary>A unit of time.</summary>
public enum TimeUnit
{
    /// <summary>Nanoseconds.</summary>
    Nanoseconds,

    /// <summary>Microseconds.</summary>
    Microseconds,

    /// <summary>Milliseconds.</summary>
    Milliseconds,

    /// <summary>Seconds.</summary>
    Seconds,

    /// <summary>Minutes.</summary>
    Minutes,

    /// <summary>Hours.</summary>
    Hours,

    /// <summary>Days of 24 hours.</summary>
    Days,

    /// <summary>Weeks.</summary>
    Weeks,
}

/// <summary>The lengths of the units, and how people spell them.</summary>
internal static class TimeUnits
{
    private static readonly (decimal Seconds, string Spellings)[] InOrder =
    [
        (1e-9m, "ns nsec nanosecond nanoseconds"),
        (1e-6m, "us \u00b5s \u03bcs usec microsecond microseconds"),
        (1e-3m, "ms msec msecs millis millisecond milliseconds"),
        (1, "s sec secs second seconds"),
        (60, "m min mins minute minutes"),
        (3_600, "h hr hrs hour hours"),
        (86_400, "d day days"),
        (604_800, "w wk week weeks"),
    ];

    private static readonly Dictionary<string, TimeUnit> BySpelling = Enum.GetValues<TimeUnit>()
        .SelectMany(unit => InOrder[(int)unit].Spellings.Split(' ').Select(spelling => (spelling, unit)))
        .ToDictionary();

    public static decimal Seconds(this TimeUnit unit) => InOrder[(int)unit].Seconds;

    public static TimeUnit? Named(string spelling) =>
        BySpelling.TryGetValue(spelling.ToLowerInvariant(), out var unit) ? unit : null;
}
