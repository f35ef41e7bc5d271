namespace Sojourn.Formats;

/// <summary>What a column of a log holds.</summary>
public enum LogKind
{
    /// <summary>How long things took, such as services.</summary>
    Durations,

    /// <summary>The times between arrivals, in their order.</summary>
    Gaps,

    /// <summary>The moments of arrivals, in any order.</summary>
    Timestamps,
}

/// <summary>Which part comes first in a date such as 03/04/26.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    DayFirst,

    /// <summary>Month, day, year.</summary>
    MonthFirst,

    /// <summary>Year, month, day.</summary>
    YearFirst,
}

/// <summary>What a time such as 1:30 means.</summary>
public enum ClockStyle
{
    /// <summary>An hour and a half.</summary>
    HoursMinutes,

    /// <summary>A minute and a half.</summary>
    MinutesSeconds,
}

/// <summary>How to read a log. What is left null must show in the column, or the log is refused.</summary>
public sealed record LogOptions
{
    /// <summary>What the column holds; the tool's <c>--as</c>.</summary>
    public LogKind? Kind { get; init; }

    /// <summary>The unit of the results, <c>--unit</c>; by default that of plain numbers, or else seconds.</summary>
    public TimeUnit? Unit { get; init; }

    /// <summary>The unit of plain numbers in the column; <c>--input-unit</c>.</summary>
    public TimeUnit? InputUnit { get; init; }

    /// <summary>The order of a date's parts; <c>--dates</c>.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>What 1:30 means; <c>--clock</c>.</summary>
    public ClockStyle? Clock { get; init; }

    /// <summary>Another column, which has the dates of the clock times; <c>--date-column</c>.</summary>
    public string? DateColumn { get; init; }

    /// <summary>The year of the earliest date, if the dates have none; <c>--dates 2026</c>.</summary>
    public int? Year { get; init; }

    /// <summary>Whether a cell that cannot be read is skipped and named, not refused; <c>--skip-bad</c>.</summary>
    public bool SkipBad { get; init; }
}
