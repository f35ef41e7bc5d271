using System.Globalization;
using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>How a moment is written. Moments of two forms have no common origin.</summary>
internal enum StampForm
{
    Number,
    ClockTime,
    Date,
    DateWithZone,
}

/// <summary>A moment: the number itself, or seconds from an origin. Decimals keep a small gap's digits.</summary>
internal readonly record struct Stamp(decimal Value, StampForm Form);

/// <summary>Reads durations, clock times and dates, as seconds.</summary>
internal static partial class TimeText
{
    private const int SecondsInDay = 86_400;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly string[] PlainDates =
    [
        "yyyy M d",
        "yyyy 年 M 月 d 日",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d yyyy",
        "MMMM d yyyy",
    ];

    /// <summary>
    /// The seconds in h:mm:ss; null for other text. 3:20 is left unread, as it may be hours or minutes.
    /// </summary>
    public static decimal? Duration(string text) =>
        Clock().Match(text) is { Success: true, Index: 0 } clock
        && clock.Groups["second"].Success
        && !clock.Groups["half"].Success
        && !clock.Groups["zone"].Success
            ? SecondsOf(clock)
            : null;

    /// <summary>A clock time, or a date with or without one; null for other text.</summary>
    /// <param name="text">What was written.</param>
    /// <param name="dayFirst">Whether 01/02/2024 is in February.</param>
    public static Stamp? Moment(string text, bool dayFirst)
    {
        var clock = Clock().Match(text);
        if ((clock.Success ? SecondsOf(clock) : 0) is not decimal seconds)
            return null;
        bool hasZone = clock.Groups["zone"].Success;
        if (clock is { Success: true, Index: 0 })
            return hasZone ? null : new Stamp(seconds, StampForm.ClockTime);
        string date = clock.Success ? text[..clock.Index].TrimEnd('T', 't', ' ', ',', ':') : text;
        if (seconds > SecondsInDay || DayOf(date, dayFirst) is not int day)
            return null;
        decimal moment = ((decimal)day * SecondsInDay) + seconds - OffsetOf(clock);
        return new Stamp(moment, hasZone ? StampForm.DateWithZone : StampForm.Date);
    }

    /// <summary>Whether text has the three parts of a date, real or not, and so is not meant as arithmetic.</summary>
    public static bool LooksLikeDate(string text) => ThreeParts().IsMatch(text);

    private static int? DayOf(string date, bool dayFirst)
    {
        string parts = string.Join(' ', DatePart().Matches(date).Select(part => part.Value));

        // Nobody puts the month first in a date with points.
        string yearLast = dayFirst || date.Contains('.', StringComparison.Ordinal) ? "d M yyyy" : "M d yyyy";
        return DateOnly.TryParseExact(parts, [.. PlainDates, yearLast], Invariant, DateTimeStyles.None, out var day)
            ? day.DayNumber
            : null;
    }

    private static decimal? SecondsOf(Match clock)
    {
        decimal hour = Part(clock, "hour");
        if (clock.Groups["half"] is { Success: true } half)
        {
            if (hour is < 1 or > 12)
                return null;
            hour = (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        return (3600 * hour) + (60 * Part(clock, "minute")) + Part(clock, "second");
    }

    private static decimal OffsetOf(Match clock) =>
        (clock.Groups["sign"].Value == "-" ? -60 : 60) * ((60 * Part(clock, "hours")) + Part(clock, "minutes"));

    private static decimal Part(Match clock, string name) =>
        clock.Groups[name] is { Success: true } part ? decimal.Parse(part.Value.Replace(',', '.'), Invariant) : 0;

    [GeneratedRegex(
        @"(?<![0-9])(?<hour>[0-9]{1,3}):(?<minute>[0-5][0-9])(:(?<second>[0-5][0-9]([.,][0-9]{1,12})?))?"
            + @"(\s?(?<half>[ap])\.?m\.?)?"
            + @"\s?(?<zone>Z|UTC|GMT|(?<sign>[-+])(?<hours>[01][0-9])(:?(?<minutes>[0-5][0-9]))?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^\w+([-/. ])\w+,?\1[0-9]+$")]
    private static partial Regex ThreeParts();

    [GeneratedRegex(@"[0-9]+|[^-0-9/.,\s]+")]
    private static partial Regex DatePart();
}
