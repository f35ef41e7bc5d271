using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A way of writing a date as a number.</summary>
/// <param name="Unit">What the number counts.</param>
/// <param name="Origin">The seconds from a Monday's midnight to its zero.</param>
/// <param name="Note">Tells the user that it was read so.</param>
internal sealed record Epoch(TimeUnit Unit, decimal Origin, string Note)
{
    private static readonly TimeUnit[] UnixUnits =
    [
        TimeUnit.Seconds,
        TimeUnit.Milliseconds,
        TimeUnit.Microseconds,
        TimeUnit.Nanoseconds,
    ];

    /// <summary>The way in which most of the numbers are dates of this century, if there is one.</summary>
    public static Epoch? Of(decimal[] values, TimeUnit? stated = null)
    {
        // A spreadsheet's days start on a Saturday, and Unix time on a Thursday.
        if (stated == TimeUnit.Days && AreSpreadsheetDays(values))
            return new Epoch(TimeUnit.Days, 5 * TimeText.SecondsInDay, "read as a spreadsheet's dates");
        foreach (var unit in UnixUnits.Where(unit => unit == (stated ?? unit)))
        {
            string note = $"read as Unix times in {Keyword.Of(unit)}; times of day are in UTC";
            if (AreMostlyBetween(values, 1e9m / unit.Seconds(), 4e9m / unit.Seconds()))
                return new Epoch(unit, 3 * TimeText.SecondsInDay, note);
        }

        return null;
    }

    public static bool AreSpreadsheetDays(decimal[] values) => AreMostlyBetween(values, 36_526, 73_050);

    private static bool AreMostlyBetween(decimal[] values, decimal least, decimal most) =>
        values.Count(value => value < least || value >= most) <= values.Length / 10;
}
