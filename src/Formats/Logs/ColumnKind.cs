using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>Tells whether numbers or clock times are lengths of time or moments.</summary>
internal static partial class ColumnKind
{
    /// <summary>Independent times all rise over this many steps, or all fall, once in 2,520 columns.</summary>
    private const int StepsThatShowOrder = 6;

    /// <summary>Few services last this long, and most times of day are later.</summary>
    private const int SixHours = 6 * 3_600;

    public static LogKind OfNumbers(decimal[] values, Scalar heading)
    {
        if (Epoch.Of(values) is not null && (Direction(values) != 0 || NamesMoments(heading) || AreClose(values)))
            return LogKind.Timestamps;
        if (Epoch.AreSpreadsheetDays(values) && AreClose(values))
        {
            const string Mend = "add --as timestamps --input-unit days if it does, or else --as with what it holds";
            throw heading.Refuse($"may hold dates that a spreadsheet saved as numbers; {Mend}");
        }

        return ByOrderAndName(values, heading);
    }

    /// <summary>Of cells such as 9:30:00, in seconds.</summary>
    public static LogKind OfClockTimes(decimal[] seconds, Scalar heading)
    {
        bool areLate = 2 * seconds.Count(time => time > SixHours) > seconds.Length;
        if (areLate && seconds.Max() < TimeText.SecondsInDay && !NamesMoments(heading))
        {
            const string Mend = "name the dates with --date-column, or add --as timestamps or --as durations";
            throw heading.Refuse($"may hold times of day or long durations; {Mend}");
        }

        return ByOrderAndName(seconds, heading);
    }

    /// <summary>1 if nearly all steps are upwards, -1 if nearly all are downwards, and otherwise 0.</summary>
    public static int Direction(decimal[] values)
    {
        var (rises, falls) = Steps(values);
        bool isOneWay = Math.Min(rises, falls) <= (rises + falls) / 10;
        if (rises + falls >= StepsThatShowOrder && isOneWay)
            return Math.Sign(rises - falls);

        // Moments that were logged a little late are in order over longer strides.
        const int Strides = 40;
        if (values.Length < 10 * Strides)
            return 0;
        return Direction([.. Enumerable.Range(0, Strides).Select(i => values[i * (values.Length / Strides)])]);
    }

    private static (int Rises, int Falls) Steps(decimal[] values)
    {
        int rises = 0;
        int falls = 0;
        for (int i = 1; i < values.Length; i++)
        {
            rises += values[i] > values[i - 1] ? 1 : 0;
            falls += values[i] < values[i - 1] ? 1 : 0;
        }

        return (rises, falls);
    }

    /// <summary>Times in order may be moments or sorted durations, and only the heading or the user can tell.</summary>
    private static LogKind ByOrderAndName(decimal[] values, Scalar heading) =>
        (Direction(values) != 0, NamesMoments(heading)) switch
        {
            (true, true) => LogKind.Timestamps,
            (true, false) => throw heading.Refuse(
                "is in order of size, so it may hold moments or sorted durations; add --as timestamps or --as durations"
            ),
            (false, true) => throw heading.Refuse(
                "is named as if it held moments, but they are not in order; add --as timestamps, gaps or durations"
            ),
            _ => GapWords().IsMatch(heading.Text) ? LogKind.Gaps : LogKind.Durations,
        };

    /// <summary>Whether most lie within 2% of one another, as dates do and durations seldom.</summary>
    private static bool AreClose(decimal[] values)
    {
        decimal middle = values.Order().ElementAt(values.Length / 2);
        decimal reach = middle / 100;
        return values.Count(value => Math.Abs(value - middle) > reach) <= values.Length / 10;
    }

    private static bool NamesMoments(Scalar heading) =>
        MomentWords().IsMatch(heading.Text) && !GapWords().IsMatch(heading.Text);

    [GeneratedRegex(@"inter.?arriv|between|(?<![a-z])(gaps?|iat|headway)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex GapWords();

    [GeneratedRegex(@"stamp|arriv|epoch|[_ ]at$|^ts$", RegexOptions.IgnoreCase)]
    private static partial Regex MomentWords();
}
