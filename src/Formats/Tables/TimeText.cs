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
internal readonly record struct Stamp(decimal Value, StampForm Form, int Offset = 0);

/// <summary>A moment whose date has yet to be read, since that takes the whole column.</summary>
/// <param name="Date">The date as written; empty if there is none.</param>
/// <param name="Time">The seconds from that date's midnight in UTC, or the number itself.</param>
/// <param name="Form">How it was written.</param>
/// <param name="Offset">The seconds by which its zone is ahead of UTC.</param>
internal readonly record struct WrittenMoment(string Date, decimal Time, StampForm Form, int Offset = 0);

/// <summary>Reads clock times and dates, as seconds.</summary>
internal static partial class TimeText
{
    public const int SecondsInDay = 86_400;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly string[] PlainDates =
    [
        "yyyy M d",
        "yyyy 年 M 月 d 日",
        "yyyy 년 M 월 d 일",
        "d MMM yyyy",
        "d MMMM yyyy",
        "d MMM yy",
        "MMM d yyyy",
        "MMMM d yyyy",
        "ddd d MMM yyyy",
        "ddd MMM d yyyy",
        "dddd d MMMM yyyy",
        "dddd MMMM d yyyy",
    ];

    /// <summary>
    /// The hours by which zones are ahead of UTC. A name that several zones share keeps its gaps right.
    /// </summary>
    private static readonly Dictionary<string, int> ZoneHours = new(StringComparer.OrdinalIgnoreCase)
    {
        ["BST"] = 1,
        ["CET"] = 1,
        ["CEST"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["CST"] = -6,
        ["CDT"] = -5,
        ["MST"] = -7,
        ["MDT"] = -6,
        ["PST"] = -8,
        ["PDT"] = -7,
    };

    /// <summary>Parts a clock time from the text before it, which is taken for a date. Null for no real time.</summary>
    public static WrittenMoment? Moment(string text)
    {
        if (IsoMoment.Read(text) is { } plain)
            return plain;
        text = text.Trim('[', ']');
        if (text.Length >= 14 && char.IsAsciiDigit(text[4]))
            text = Compact().Replace(text, "$1-$2-$3 $4:$5:$6");
        var clock = Clock().Match(text);
        if (!clock.Success)
            return new WrittenMoment(text, 0, StampForm.Date);
        if (SecondsOf(clock) is not decimal seconds)
            return null;
        bool hasZone = clock.Groups["zone"].Success;
        if (clock.Index == 0)
            return hasZone ? null : new WrittenMoment("", seconds, StampForm.ClockTime);
        if (seconds > SecondsInDay)
            return null;
        string date = text.AsSpan(0, clock.Index).TrimEnd("Tt ,:").ToString();
        int offset = hasZone ? OffsetOf(clock) : 0;
        return new WrittenMoment(date, seconds - offset, hasZone ? StampForm.DateWithZone : StampForm.Date, offset);
    }

    /// <summary>Whether text is a date and time without separators, such as 20240301093015.</summary>
    public static bool IsCompact(string text) => Compact().IsMatch(text);

    /// <summary>Whether text has the three parts of a date, real or not, and so is not meant as arithmetic.</summary>
    public static bool LooksLikeDate(string text) => ThreeParts().IsMatch(text);

    /// <summary>The number of a date's day, counted from a Monday; null if it is no date in that order.</summary>
    public static int? DayOf(string date, DateOrder order)
    {
        string parts = string.Join(' ', DatePart().Matches(date).Select(part => part.Value));
        string[] ordered = order switch
        {
            DateOrder.DayFirst => ["d M yyyy", "d M yy"],
            DateOrder.MonthFirst => ["M d yyyy", "M d yy"],
            _ => ["yy M d"],
        };
        return DateOnly.TryParseExact(parts, [.. PlainDates, .. ordered], Invariant, DateTimeStyles.None, out var day)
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

    private static int OffsetOf(Match clock)
    {
        if (ZoneHours.TryGetValue(clock.Groups["zone"].Value, out int hours))
            return 3_600 * hours;
        int minutes = (int)((60 * Part(clock, "hours")) + Part(clock, "minutes"));
        return (clock.Groups["sign"].Value == "-" ? -60 : 60) * minutes;
    }

    private static decimal Part(Match clock, string name) =>
        clock.Groups[name] is { Success: true } part ? decimal.Parse(part.Value.Replace(',', '.'), Invariant) : 0;

    [GeneratedRegex(
        @"(?<![0-9])(?<hour>[0-9]{1,3}):(?<minute>[0-5][0-9])(:(?<second>[0-5][0-9]([.,][0-9]{1,12})?))?"
            + @"(\s?(?<half>[ap])\.?m\.?)?"
            + @"\s?(?<zone>Z|UTC|GMT|BST|[CE]ES?T|[ECMP][SD]T"
            + @"|(UTC|GMT)?(?<sign>[-+])(?<hours>[01][0-9])(:?(?<minutes>[0-5][0-9]))?)?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])[T_ ]?([0-2][0-9])([0-5][0-9])([0-5][0-9])(?![0-9])")]
    private static partial Regex Compact();

    [GeneratedRegex(@"^\w+([-/. ])\w+,?\1[0-9]+$")]
    private static partial Regex ThreeParts();

    [GeneratedRegex(@"[0-9]+|[^-0-9/.,\s]+")]
    private static partial Regex DatePart();
}
