namespace Sojourn.Formats;

/// <summary>A date that can be read in two ways, and what may come first in it.</summary>
internal sealed record DoubtfulDate(string Date, string Choices);

/// <summary>The days that a column's dates stand for, in one order of their parts.</summary>
internal sealed record DateReading(DateOrder Order, Dictionary<string, int?> Days)
{
    private int Failures => Days.Values.Count(day => day is null);

    /// <summary>The reading that makes sense of the most dates, and a date that a rival reads otherwise.</summary>
    public static (Dictionary<string, int?> Days, DoubtfulDate? Doubt) Of(string[] dates, DateOrder? stated)
    {
        if (stated is DateOrder known)
            return (dates.ToDictionary(date => date, date => TimeText.DayOf(date, known)), null);
        DateReading[] readings = [.. Enum.GetValues<DateOrder>().Select(order => Unstated(dates, order))];
        var best = readings.MinBy(reading => reading.Failures)!;
        var rival = readings.FirstOrDefault(other => other.Failures == best.Failures && !best.HasGapsOf(other));
        if (rival is null)
            return (best.Days, null);
        string doubtful = dates.First(date => best.Days[date] != rival.Days[date]);
        return (best.Days, new DoubtfulDate(doubtful, $"{FirstPart(best.Order)} or {FirstPart(rival.Order)}"));
    }

    /// <summary>Nobody puts the month first in a date with points.</summary>
    private static DateReading Unstated(string[] dates, DateOrder order)
    {
        DateOrder OrderOf(string date) =>
            order == DateOrder.MonthFirst && date.Contains('.', StringComparison.Ordinal) ? DateOrder.DayFirst : order;
        return new DateReading(order, dates.ToDictionary(date => date, date => TimeText.DayOf(date, OrderOf(date))));
    }

    private static string FirstPart(DateOrder order) =>
        order switch
        {
            DateOrder.DayFirst => "the day",
            DateOrder.MonthFirst => "the month",
            _ => "the year",
        };

    private bool HasGapsOf(DateReading other)
    {
        var readByEither = Days.Keys.Where(date => (Days[date] ?? other.Days[date]) is not null);
        int?[] shifts = [.. readByEither.Select(date => Days[date] - other.Days[date])];
        return shifts.All(shift => shift is not null && shift == shifts[0]);
    }
}
