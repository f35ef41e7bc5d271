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
