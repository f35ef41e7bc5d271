using System.Globalization;
using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>Logs as people save them. In each case a bar parts the rows.</summary>
public class LogReadingTests : Sandbox
{
    [Theory]
    [InlineData("1:23:45|0:00:01.5", 5025, 1.5)]
    [InlineData("2m 30s|1h5m", 150, 3900)]
    [InlineData("PT5M|P1DT0.5S", 300, 86400.5)]
    [InlineData("150 ms|20 µs", 0.15, 2e-5)]
    [InlineData("1,5 min|1,250 s", 90, 1.25)]
    [InlineData("2 hours, 1 minute|0", 7260, 0)]
    [InlineData("1 days 00:00:30|1.00:01:00", 86430, 86460)]
    [InlineData("1:30|0:02.5", 90, 2.5)]
    [InlineData("1,5|2,25", 1.5, 2.25)]
    public void Durations_are_read(string rows, double first, double second) =>
        Assert.Equal([first, second], Read(rows).Times);

    [Theory]
    [InlineData("2026-03-02 09:00:00|2026-03-02T09:00:30|2026-03-02 09:02")]
    [InlineData("2026-03-02T09:02:00Z|2026-03-02T10:00:30+01:00|2026-03-02T04:00:00-0500")]
    [InlineData("3/13/2026 11:59:30 AM|3/13/2026 12:00:00 PM|3/13/2026 12:01:30 pm")]
    [InlineData("03/04/2026 09:00:00|03/04/2026 09:00:30|03/04/2026 09:02:00")]
    [InlineData("31.03.2026 23:59:30|01.04.2026 00:01:30|01.04.2026 00:00:00")]
    [InlineData("3/31/26 23:59:30|4/1/26 0:00|4/1/26 0:01:30")]
    [InlineData("[02/Mar/2026:09:00:00 +0000]|[02/Mar/2026:09:00:30 +0000]|Mon, 02 Mar 2026 09:02:00 GMT")]
    [InlineData("20260302085930|20260302090000|20260302090130")]
    [InlineData("1772442000|1772442120|1772442030")]
    [InlineData("1772442000000|1772442030000|1772442120000")]
    [InlineData("1772442000000000001|1772442030000000001|1772442120000000001")]
    [InlineData("2026-03-29 01:59:30 CET|2026-03-29 03:00:00 CEST|2026-03-29 01:01:30 UTC")]
    [InlineData("2026-03-02T09:00:00.25-03:30|2026-03-02 12:30:30.250Z|2026-03-02 13:32:00,25+01")]
    [InlineData("9:00 AM|9:00:30 AM|9:02 AM")]
    public void Timestamps_in_any_order_give_their_gaps(string rows)
    {
        var log = Read(rows);
        Assert.Equal((LogKind.Timestamps, TimeUnit.Seconds), (log.Kind, log.Unit));
        Assert.All(log.Times.Zip([30.0, 90]), pair => Expect.Close(pair.Second, pair.First));
    }

    [Theory]
    [InlineData("03/04/2026|04/04/2026", "log.csv:2: t: '03/04/2026' may have the day or the month first; add --dates")]
    [InlineData("14/03/26|15/03/26", "the day or the year first")]
    [InlineData("1:30|2:45", "--clock h:m or --clock m:s")]
    [InlineData("1|2|3|5|8|13|21", "--as timestamps or --as durations")]
    [InlineData("1|timeout|3", "log.csv:3: t: expected a number, not 'timeout'; mend it, or add --skip-bad")]
    [InlineData("1|-2|3", "cannot be negative")]
    [InlineData("5 s|P1M|7 s", "not 'P1M'")]
    [InlineData("5 s|1,500 s|7 s", "not '1,500 s'")]
    [InlineData("2026-03-02 09:00|2026-03-02 10:00Z", "without a zone")]
    [InlineData("14:10:00|9:15:00|11:00:30", "may hold times of day")]
    [InlineData("46085.5|46083.25|46090.75", "--as timestamps --input-unit days")]
    [InlineData("Mar  2 09:00:00|Mar  2 09:00:30", "--dates 2026")]
    [InlineData("2026-03-02 09:00:00|2026-03-02 09:00:60|2026-03-02 09:01:00", "not '2026-03-02 09:00:60'")]
    [InlineData("a|b", "expected a column of numbers")]
    public void What_may_mean_two_things_is_refused(string rows, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidFileException>(() => Read(rows)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Options_settle_what_the_column_does_not()
    {
        const string Dates = "03/04/2026|04/04/2026";
        Assert.Equal([1], Read(Dates, new() { Dates = DateOrder.DayFirst, Unit = TimeUnit.Days }).Times);
        Assert.Equal([31], Read(Dates, new() { Dates = DateOrder.MonthFirst, Unit = TimeUnit.Days }).Times);
        Assert.Equal([5400], Read("1:30", new() { Clock = ClockStyle.HoursMinutes }).Times);
        Assert.Equal([90], Read("1:30", new() { Clock = ClockStyle.MinutesSeconds }).Times);
        Assert.Equal([1.5], Read("90", new() { InputUnit = TimeUnit.Seconds, Unit = TimeUnit.Minutes }).Times);
        Assert.Equal([1, 3], Read("5|2|1", new() { Kind = LogKind.Timestamps }).Times);
        Assert.Throws<InvalidFileException>(() => Read("90", new() { Unit = TimeUnit.Minutes }));
    }

    [Fact]
    public void Clock_times_that_pass_midnight_need_their_dates()
    {
        var rows = Enumerable.Range(0, 40).Select(i => $"2026-03-0{2 + (i / 20)},{i % 20}:15:00\n");
        string path = Write("days.csv", "day,arrived\n" + string.Concat(rows));
        var refusal = Assert.Throws<InvalidFileException>(() => TimeLog.Read(path, "arrived"));
        Assert.Contains("days.csv:22:", refusal.Message, StringComparison.Ordinal);
        var log = TimeLog.Read(path, "arrived", new() { DateColumn = "day", Unit = TimeUnit.Hours });
        Assert.Equal(43, log.Times.Sum());
    }

    [Fact]
    public void Skipped_rows_are_counted_and_named()
    {
        string path = Write("log.csv", "id,t\na,1\nb,\nc,N/A\nd,timeout\ne,-1\nf,\ng,2\nTotal,3\n");
        var log = TimeLog.Read(path, "t", new() { SkipBad = true });
        Assert.Equal([1, 2], log.Times);
        Assert.Equal("skipped 2 rows (empty): lines 3, 7", log.Skipped[0].ToString());
        Assert.Equal([3, 7, 4, 9, 5, 6], log.Skipped.SelectMany(rows => rows.Lines));
    }

    [Theory]
    [InlineData(",54", 1)]
    [InlineData(",54|,4.5", 1)]
    [InlineData("Max,9|Std dev,2.5|Count,12|Sum,54", 4)]
    [InlineData("--,---|(12 rows affected)", 2)]
    public void Rows_under_the_log_are_no_times(string footer, int skipped)
    {
        const string Rows = "Ann,3|Max,1|Bo,4|Max,1|Bo,5|Ann,9|Bo,2|Max,6|Bo,5|Ann,3|Max,7|Bo,8|";
        var log = TimeLog.Read(Write("log.csv", $"clerk,t|{Rows}{footer}".Replace('|', '\n')), "t");
        Assert.Equal([3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 7, 8], log.Times.Take(12));
        Assert.Equal(Enumerable.Range(14, skipped), log.Skipped.SelectMany(rows => rows.Lines));
    }

    [Theory]
    [InlineData("2026-03-02 09:00:{0:00}", "1900-01-01 00:00:00")]
    [InlineData("17724420{0:00}", "0")]
    public void A_date_that_stands_for_none_is_refused_or_skipped(string form, string none)
    {
        var stamps = Enumerable.Range(0, 20).Select(i => string.Format(CultureInfo.InvariantCulture, form, i));
        string rows = $"{string.Join('|', stamps)}|{none}";
        var refusal = Assert.Throws<InvalidFileException>(() => Read(rows));
        Assert.Contains($"log.csv:22: t: '{none}' lies years", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(Enumerable.Repeat(1.0, 19), Read(rows, new() { SkipBad = true }).Times);
    }

    [Theory]
    [InlineData("Dec 31 23:59:30|Jan  1 00:00:00|Mar  1 00:00:00", 2026, 59)]
    [InlineData("Mar  1 00:00:00|Jan  1 00:00:00|Dec 31 23:59:30", 2027, 60)]
    public void Dates_without_a_year_pass_new_year_and_the_leap_day(string rows, int year, int days) =>
        Assert.Equal([30, days * 86_400], Read(rows, new() { Year = year }).Times);

    [Theory]
    [InlineData("1.5\n1\n2\n", "1")]
    [InlineData("a,1.5\nb,1\n1,2\n", "2")]
    [InlineData("7;1,5\n8;1\n1;2\n", "2")]
    [InlineData("id,took\na,1.5\nb,1\nc,2\n", "2")]
    [InlineData("0,1,2\n7,1.5,9\n8,1,9\n7,2,9\n", "1")]
    [InlineData("2025,2026\n7,1.5\n8,1\n7,2\n", "2026")]
    public void A_number_is_a_columns_place_unless_it_is_its_heading(string text, string column) =>
        Assert.Equal([1.5, 1, 2], TimeLog.Read(Write("log.csv", text), column).Times);

    [Fact]
    public void Without_a_header_a_comma_between_whole_numbers_is_in_doubt() =>
        Assert.Throws<InvalidFileException>(() => TimeLog.Read(Write("log.csv", "1,5\n2,25\n"), "1"));

    [Theory]
    [InlineData(1, 3.0, 1, 0, 7)]
    [InlineData(60, 0, 60, 0, 60)]
    [InlineData(0.01, 1.23, 4.56, 7.8, 0.5)]
    [InlineData(0.0166667, 0.0166667, 0.05, 0.0333333, 2.5)]
    [InlineData(0, Math.PI, Math.E, 1, 2)]
    public void The_step_of_rounding_is_found(double step, double a, double b, double c, double d) =>
        Expect.Within(step, TimeLog.Of([a, b, c, d]).Step, 1e-7);

    private TimeLog Read(string rows, LogOptions? options = null) =>
        TimeLog.Read(
            Write("log.csv", "t;id\n" + rows.Replace("|", ";x\n", StringComparison.Ordinal) + ";x\n"),
            "t",
            options
        );
}
