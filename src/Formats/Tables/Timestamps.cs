using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Reads a series of moments, all written in one form, and takes the gaps between them.</summary>
internal static class Timestamps
{
    private const string Forms = "a number, a clock time such as 09:30:15 or a date such as 2024-03-01 09:30:15";

    /// <summary>The moments, in rising order; empty after a fault. Numbers must have a decimal point by now.</summary>
    public static Stamp[] Read(IReadOnlyList<Scalar> cells, Faults faults)
    {
        int faultsBefore = faults.Count;
        var stamps = InTheirDateOrder(cells, faults);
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
                faults.Add(cells[i], $"{cells[i]} is {Name(read[i])}, and the one before it is {Name(read[i - 1])}");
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

    /// <summary>Whether the day or the month comes first must show in the dates, or make no difference.</summary>
    private static Stamp?[] InTheirDateOrder(IReadOnlyList<Scalar> cells, Faults faults)
    {
        Stamp?[] dayFirst = [.. cells.Select(cell => Number(cell.Text) ?? TimeText.Moment(cell.Text, dayFirst: true))];
        if (dayFirst.All(stamp => stamp?.Form is StampForm.Number or StampForm.ClockTime))
            return dayFirst;
        Stamp?[] monthFirst = [.. cells.Select(cell => Number(cell.Text) ?? TimeText.Moment(cell.Text, false))];
        if (dayFirst.Contains(null) || monthFirst.Contains(null))
            return monthFirst.Count(stamp => stamp is null) < dayFirst.Count(stamp => stamp is null)
                ? monthFirst
                : dayFirst;

        decimal[] shifts = [.. dayFirst.Zip(monthFirst, (one, other) => one!.Value.Value - other!.Value.Value)];
        if (shifts.Any(shift => shift != shifts[0]))
        {
            var cell = cells[Array.FindIndex(shifts, shift => shift != 0)];
            faults.Add(cell, $"{cell} may have the day or the month first; write dates as 2024-03-01");
        }

        return dayFirst;
    }

    private static Stamp? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && Math.Abs(number) < decimal.MaxValue / 2
            ? new Stamp(number, StampForm.Number)
            : null;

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
