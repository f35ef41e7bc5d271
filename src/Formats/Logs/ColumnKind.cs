using System.Text.RegularExpressions;

namespace Sojourn.Formats;

/// <summary>Tells whether numbers or clock times are lengths of time or moments.</summary>
internal static partial class ColumnKind
{
    /// <summary>The years 2001 and 2096, in Unix seconds.</summary>
    private const decimal EarliestEpoch = 1e9m;
    private const decimal LatestEpoch = 4e9m;

    /// <summary>Independent times all rise over this many steps, or all fall, once in 2,520 columns.</summary>
    private const int StepsThatShowOrder = 6;

    private static readonly TimeUnit[] EpochUnits =
    [
        TimeUnit.Seconds,
        TimeUnit.Milliseconds,
        TimeUnit.Microseconds,
        TimeUnit.Nanoseconds,
    ];

    /// <summary>Times in order may be moments or sorted durations, and only the heading or the user can tell.</summary>
    public static LogKind Of(decimal[] values, Scalar heading, bool mayBeEpochs)
    {
        bool namesGaps = NamesGaps().IsMatch(heading.Text);
        bool namesMoments = !namesGaps && NamesMoments().IsMatch(heading.Text);
        bool isInOrder = Direction(values) != 0;
        bool areEpochs = mayBeEpochs && EpochUnit(values) is not null;
        bool areClose = values.Max() - values.Min() < values.Min() / 100;
        if ((isInOrder && namesMoments) || (areEpochs && (isInOrder || areClose || namesMoments)))
            return LogKind.Timestamps;
        if (isInOrder)
        {
            const string Mend = "add --as timestamps or --as durations";
            throw heading.Refuse($"is in order of size, so it may hold moments or sorted durations; {Mend}");
        }

        if (namesMoments)
        {
            const string Mend = "add --as timestamps, --as gaps or --as durations";
            throw heading.Refuse($"is named as if it held moments, but they are not in order; {Mend}");
        }

        return namesGaps ? LogKind.Gaps : LogKind.Durations;
    }

    /// <summary>The unit in which all the numbers are Unix times of this century, if there is one.</summary>
    public static TimeUnit? EpochUnit(decimal[] values)
    {
        var (least, most) = (values.Min(), values.Max());
        bool Suits(TimeUnit unit) => least * unit.Seconds() >= EarliestEpoch && most * unit.Seconds() < LatestEpoch;
        return EpochUnits.Where(Suits).Cast<TimeUnit?>().FirstOrDefault();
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

    public static (int Rises, int Falls) Steps(decimal[] values)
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

    [GeneratedRegex(@"inter.?arriv|between|(?<![a-z])(gaps?|iat|headway)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex NamesGaps();

    [GeneratedRegex(@"stamp|arriv|epoch|[_ ]at$|^ts$", RegexOptions.IgnoreCase)]
    private static partial Regex NamesMoments();
}
