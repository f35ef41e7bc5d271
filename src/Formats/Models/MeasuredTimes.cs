using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>How measured times are written.</summary>
/// <param name="AreStamps">Whether they are moments, whose gaps are wanted.</param>
/// <param name="Unit">The seconds in the model's unit of time, if it was given.</param>
internal readonly record struct TimeNotation(bool AreStamps, decimal? Unit)
{
    public static readonly OrderedDictionary<string, decimal> Units = new(
        Enum.GetValues<TimeUnit>()
            .Where(unit => unit is >= TimeUnit.Milliseconds and <= TimeUnit.Days)
            .Select(unit => KeyValuePair.Create(Keyword.Of(unit), unit.Seconds()))
    );
}

/// <summary>Reads measured times from a list, or from a column of a table.</summary>
internal static class MeasuredTimes
{
    /// <summary>Empty cells are passed over, since columns of measurements differ in length.</summary>
    public static Empirical Read(InputFile file, string columnName, TimeNotation notation = default)
    {
        var faults = new Faults();
        var table = new CsvTable(file, [columnName], faults);
        int column = table.Need(columnName);
        List<Scalar> cells = [];
        foreach (var row in table.Rows.Where(row => row[column].Length > 0))
        {
            if (column > 0 && (SummaryRows.IsTotal(row[0]) || SummaryRows.IsMean(row[0])))
                table.Add(row, columnName, LooksLikeSummary(row[0]));
            else
                cells.Add(table.Cell(row, column));
        }

        if (cells.Count == 0 && faults.Count == 0)
            table.Add(table.Header, columnName, "has no times under it");
        double[] times = Of(cells, notation, faults);
        faults.ThrowIfAny();
        return new Empirical(times);
    }

    /// <summary>The times that some cells give.</summary>
    public static double[] Of(IReadOnlyList<Scalar> cells, TimeNotation notation, Faults faults)
    {
        if (cells.Count == 0)
            return [];
        bool startsWithNumber = Expression.IsNumber(cells[0].Text, out _);
        if (startsWithNumber && notation.Unit is not null)
            faults.Add(cells[0], "is a plain number, which is in the model's unit already; remove time_unit");
        decimal unit = notation.Unit ?? 1;
        if (notation.AreStamps)
            return Gaps(cells, unit, faults);
        var durations = new DurationText(cells.Select(cell => cell.Text));
        string first = cells[0].Text;
        bool hasUnits = first.Contains(':', StringComparison.Ordinal) || durations.Seconds(first) is not null;
        return startsWithNumber || !hasUnits
            ? [.. cells.Select(cell => Number(cell, faults))]
            : [.. cells.Select(cell => Duration(cell, durations, faults) / (double)unit)];
    }

    private static double[] Gaps(IReadOnlyList<Scalar> cells, decimal unit, Faults faults)
    {
        var stamps = Timestamps.Read(cells, faults);
        if (stamps.Length > 0 && stamps[0].Value == stamps[^1].Value)
            faults.Add(cells[^1], "needs at least two different timestamps, to have a gap between them");
        return Timestamps.Gaps(stamps, unit);
    }

    private static double Duration(Scalar cell, DurationText durations, Faults faults)
    {
        if (durations.Seconds(cell.Text) is decimal seconds)
            return (double)seconds;
        faults.Add(cell, $"expected {DurationText.Forms}, not {cell}; a trace of moments needs timestamps: true");
        return 0;
    }

    private static double Number(Scalar cell, Faults faults)
    {
        if (!Expression.IsNumber(cell.Text, out double time))
            faults.Add(cell, $"expected a number, not {cell}");
        else if (time < 0)
            faults.Add(cell, $"a time cannot be negative, and this is {cell.Text}");
        return time;
    }

    private static string LooksLikeSummary(string label) =>
        $"the row {Faults.Quote(label)} looks like a summary and not a measurement; remove it";
}
