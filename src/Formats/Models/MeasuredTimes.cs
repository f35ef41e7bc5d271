using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads measured times from a column of a table.</summary>
internal static class MeasuredTimes
{
    /// <summary>Empty cells are passed over, since columns of measurements differ in length.</summary>
    public static Empirical Read(InputFile file, string columnName)
    {
        var faults = new Faults();
        var table = new CsvTable(file, [columnName], faults);
        int column = table.Need(columnName);
        List<double> times = [];
        foreach (var row in table.Rows.Where(row => row[column].Length > 0))
        {
            double time = table.Number(row, column) ?? 0;
            if (column > 0 && (SummaryRows.IsTotal(row[0]) || SummaryRows.IsMean(row[0])))
                table.Add(row, columnName, LooksLikeSummary(row[0]));
            else if (time < 0)
                table.Add(row, columnName, $"a time cannot be negative, and this is {row[column]}");
            else
                times.Add(time);
        }

        if (times.Count == 0 && faults.Count == 0)
            table.Add(table.Header, columnName, "has no times under it");
        faults.ThrowIfAny();
        return new Empirical(times);
    }

    private static string LooksLikeSummary(string label) =>
        $"the row {Faults.Quote(label)} looks like a summary and not a measurement; remove it";
}
