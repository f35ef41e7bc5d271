using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Reads a series of moments, all written in one form, and takes the gaps between them.</summary>
internal static class Timestamps
{
    public const string Forms = "a number, a clock time such as 09:30:15 or a date such as 2024-03-01 09:30:15";

    /// <summary>The moments, in rising order; empty after a fault. Numbers must have a decimal point by now.</summary>
    public static Stamp[] Read(IReadOnlyList<Scalar> cells, Faults faults)
    {
        int faultsBefore = faults.Count;
        var stamps = Parse(cells, null, "write dates as 2024-03-01", faults);
        if (faults.Count > faultsBefore)
            return [];
        foreach (var (cell, _) in cells.Zip(stamps).Where(pair => pair.Second is null))
            faults.Add(cell, $"expected {Forms}, not {cell}");
        if (faults.Count > faultsBefore)
            return [];
        Stamp[] read = [.. stamps.Select(stamp => stamp!.Value)];
        for (int i = 1; i < read.Length; i++)
        {
            if (read[i].Form != read[i - 1].Form)
                faults.Add(cells[i], ChangesForm(cells[i], read[i], read[i - 1]));
            else if (read[i].Value < read[i - 1].Value)
                faults.Add(cells[i], RunsBackwards(cells[i], cells[i - 1], read[i].Form));
        }

        return faults.Count > faultsBefore ? [] : read;
    }

    /// <summary>The gaps: of numbers as they are, and of the other forms in a unit of so many seconds.</summary>
    public static double[] Gaps(Stamp[] stamps, decimal unit) =>
        [
            .. stamps
                .Zip(stamps.Skip(1), (earlier, later) => later.Value - earlier.Value)
                .Select(gap => (double)gap / (stamps[0].Form == StampForm.Number ? 1 : (double)unit)),
        ];

    /// <summary>Each cell's moment, or null. The order of a date's parts must be stated, show, or not matter.</summary>
    public static Stamp?[] Parse(IReadOnlyList<Scalar> cells, DateOrder? stated, string mend, Faults faults)
    {
        WrittenMoment?[] written = [.. cells.Select(cell => Written(cell.Text))];
        string[] dates = [.. written.Select(moment => moment?.Date ?? "").Where(date => date.Length > 0).Distinct()];
        var (days, doubtful) = DateReading.Of(dates, stated);
        if (doubtful is not null)
        {
            var cell = cells[Array.FindIndex(written, moment => moment?.Date == doubtful.Date)];
            faults.Add(cell, $"{cell} may have {doubtful.Choices} first; {mend}");
        }

        Stamp? Dated(WrittenMoment moment) =>
            (moment.Date.Length == 0 ? 0 : days[moment.Date]) is int day
                ? new Stamp(((decimal)day * TimeText.SecondsInDay) + moment.Time, moment.Form, moment.Offset)
                : null;
        return [.. written.Select(moment => moment is null ? null : Dated(moment.Value))];
    }

    public static string ChangesForm(Scalar cell, Stamp stamp, Stamp before) =>
        $"{cell} is {Name(stamp)}, and the one before it is {Name(before)}";

    private static WrittenMoment? Written(string text)
    {
        if (text.Length == 0)
            return null;
        bool isNumber =
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            && Math.Abs(number) < decimal.MaxValue / 2;
        return isNumber ? new WrittenMoment("", number, StampForm.Number) : TimeText.Moment(text);
    }

    private static string RunsBackwards(Scalar cell, Scalar before, StampForm form) =>
        $"timestamps run backwards: {cell} comes after {before}; sort them"
        + form switch
        {
            StampForm.ClockTime => ", or add the dates if they pass midnight",
            StampForm.Date => ", or add the zone if the clocks were put back",
            _ => "",
        };

    private static string Name(Stamp stamp) =>
        stamp.Form switch
        {
            StampForm.Number => "a number",
            StampForm.ClockTime => "a clock time without a date",
            StampForm.Date => "a date without a zone",
            _ => "a date with a zone",
        };
}
