namespace Sojourn.Validation;

/// <summary>When a period of a schedule starts and ends.</summary>
internal readonly record struct PeriodTimes(double Start, double End);

/// <summary>
/// periods.csv: the times of the periods that errors.csv numbers, which may differ from case to case.
/// </summary>
internal static class PeriodTable
{
    public const string FileName = "periods.csv";

    public static readonly string[] Header = ["experiment", "case", ErrorTable.PeriodColumn, "start", "end"];

    public static IEnumerable<object?[]> Rows(Job job, ErrorRow[] ofCase)
    {
        HashSet<int> measured = [.. ofCase.Select(row => row.Measure.Period).OfType<int>()];
        if (measured.Count == 0)
            yield break;
        var point = job.Definition.Design[job.Index];
        double start = 0;
        foreach (var (index, period) in job.Definition.Prepare(point).Network.Schedule!.Periods.Index())
        {
            if (measured.Contains(index + 1))
                yield return [job.Definition.Name, point.Label, index + 1, start, start + period.Length];
            start += period.Length;
        }
    }

    /// <summary>The times of some cases' periods; none if the folder has no such table.</summary>
    public static Dictionary<(string Case, int Period), PeriodTimes> Read(string folder, IReadOnlyList<ErrorRow> rows)
    {
        var wanted = rows.Where(row => row.Measure.Period is not null).Select(row => (row.Experiment, row.Case));
        HashSet<(string, string)> cases = [.. wanted];
        Dictionary<(string, int), PeriodTimes> times = [];
        foreach (var row in cases.Count > 0 ? StoredRow.Read(Path.Combine(folder, FileName)) : [])
        {
            var cells = (row.Number(ErrorTable.PeriodColumn), row.Number("start"), row.Number("end"));
            if (cases.Contains((row["experiment"], row["case"])) && cells is (double period, double start, double end))
                times[(row["case"], (int)period)] = new PeriodTimes(start, end);
        }

        return times;
    }
}
