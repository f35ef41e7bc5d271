using System.Globalization;
using Sojourn.Formats;
using Sojourn.Validation;

namespace Sojourn.Tests;

/// <summary>Logs that pass a change of the clocks or a holiday. Their arrivals are evenly spaced.</summary>
public class CalendarTests : Sandbox
{
    private static readonly DateTime SummerStarts = new(2026, 3, 29, 1, 0, 0);
    private static readonly DateTime SummerEnds = new(2026, 10, 25, 1, 0, 0);

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    public void A_skipped_or_repeated_hour_is_allowed_for(bool isSpring, bool isNewestFirst)
    {
        var change = isSpring ? SummerStarts : SummerEnds;
        var local = Enumerable.Range(-200, 400).Select(i => change.AddMinutes(i)).Select(utc => utc + OffsetAt(utc));
        var log = Read((isNewestFirst ? local.Reverse() : local).Select(Iso));
        Assert.Equal(Enumerable.Repeat(1.0, 399), log.Times);
        Assert.Contains("daylight saving", log.Notes[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_hour_on_another_day_stays_a_gap()
    {
        var minutes = Enumerable.Range(0, 400).Where(minute => minute is < 120 or >= 180);
        Assert.Equal(61, Read(minutes.Select(minute => Iso(new DateTime(2026, 3, 28).AddMinutes(minute)))).Times.Max());
    }

    [Theory]
    [InlineData(3, 16)]
    [InlineData(10, 12)]
    public void Office_hours_stay_when_the_zone_changes(int month, int monday)
    {
        var calls = OfficeCalls(new DateTime(2026, month, monday));
        HasOfficeHours(Read(calls.Select(call => $"{Iso(call)}+0{OffsetAt(call).Hours}:00")));
    }

    [Fact]
    public void A_holiday_does_not_lower_the_rate_of_its_weekday()
    {
        var calls = OfficeCalls(new DateTime(2026, 5, 4)).Where(call => call.Day is not (14 or 25));
        Assert.Equal(2, HasOfficeHours(Read(calls.Select(Iso))).Slots.Holidays);
    }

    [Fact]
    public void A_spreadsheets_day_numbers_keep_their_weekday_and_hour()
    {
        var days = OfficeCalls(new DateTime(2026, 5, 4)).Select(call => call.ToOADate());
        var options = new LogOptions { Kind = LogKind.Timestamps, InputUnit = TimeUnit.Days };
        HasOfficeHours(Read(days.Select(day => day.ToString("F9", CultureInfo.InvariantCulture)), options));
    }

    private static TimeSpan OffsetAt(DateTime utc) =>
        TimeSpan.FromHours(utc >= SummerStarts && utc < SummerEnds ? 2 : 1);

    private static string Iso(DateTime moment) => moment.ToString("s", CultureInfo.InvariantCulture);

    /// <summary>Four weeks with a call every five minutes, from nine to five and from Monday to Friday.</summary>
    private static IEnumerable<DateTime> OfficeCalls(DateTime monday) =>
        Enumerable
            .Range(0, 28 * 24 * 12)
            .Select(i => monday.AddMinutes((5 * i) + 1 + (i % 2 / 7.0)))
            .Where(call => call is { Hour: >= 9 and < 17, DayOfWeek: >= DayOfWeek.Monday and <= DayOfWeek.Friday });

    private static RateProfile HasOfficeHours(TimeLog log)
    {
        var profile = OrderTests.Of(log, new FitOptions()).Profile!;
        RatePeriod[] open = [.. profile.Periods.Where(period => period.Rate > 0)];
        Assert.Equal([9, 33, 57, 81, 105], open.Select(period => period.Start / 60));
        Assert.All(open, period => Assert.Equal(480, period.Length));
        Assert.All(open, period => Expect.Close(0.2, period.Rate, 0.005));
        return profile;
    }

    private TimeLog Read(IEnumerable<string> rows, LogOptions? options = null) =>
        TimeLog.Read(
            Write("log.csv", "t\n" + string.Join('\n', rows)),
            "t",
            (options ?? new LogOptions()) with
            {
                Unit = TimeUnit.Minutes,
            }
        );
}
