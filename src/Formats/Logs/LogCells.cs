namespace Sojourn.Formats;

/// <summary>The cells of a log's column that should hold a time, and the rows that are left out.</summary>
internal sealed class LogCells
{
    private static readonly HashSet<string> MissingMarks = new(
        "na n/a n.a. #n/a nan nat null none nil missing - -- \u2013 \u2014 ? . \\n <na>".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly OrderedDictionary<string, List<int>> skipped = [];
    private readonly bool skipsBad;

    public LogCells(InputFile file, string columnName, LogOptions options)
    {
        skipsBad = options.SkipBad;
        string[] headings = options.DateColumn is null ? [columnName] : [columnName, options.DateColumn];
        var table = new CsvTable(file, headings, Faults, isLog: true);
        int[] columns = [.. headings.Select(table.Need)];
        Faults.ThrowIfAny();
        Heading = new Scalar(file.Name, table.Header.Line, columnName, table.Header[columns[0]]);
        foreach (var row in table.Rows)
        {
            if (WhyNoTime(row, columns) is string reason)
                Skip(row.Line, reason);
            else if (columns is [int time, int date])
                All.Add(new Scalar(file.Name, row.Line, Heading.Text, $"{row[date]} {row[time]}", plain: false));
            else
                All.Add(table.Cell(row, columns[0]));
        }

        Faults.ThrowIfAny();
        if (All.Count == 0)
            throw Heading.Refuse("has no times under it");
    }

    public Faults Faults { get; } = new();

    public Scalar Heading { get; }

    public List<Scalar> All { get; } = [];

    public SkippedRows[] Skipped => [.. skipped.Select(rows => new SkippedRows(rows.Key, rows.Value))];

    /// <summary>Leaving out a cell such as "timeout" would bias a fit, so that is for the user to choose.</summary>
    public void Reject(Scalar cell, string reason, string message)
    {
        if (skipsBad)
            Skip(cell.Line, reason);
        else
            Faults.Add(cell, $"{message}; mend it, or add --skip-bad");
    }

    private static string? WhyNoTime(Record row, int[] columns)
    {
        foreach (int column in columns)
        {
            if (row[column].Length == 0)
                return "empty";
            if (MissingMarks.Contains(row[column]))
                return "marked as missing";
        }

        bool hasLabel = row[0] is [char first, ..] label && char.IsLetter(first) && !char.IsAsciiDigit(label[^1]);
        return hasLabel && (SummaryRows.IsTotal(row[0]) || SummaryRows.IsMean(row[0])) ? "a total or a mean" : null;
    }

    private void Skip(int line, string reason)
    {
        skipped.TryAdd(reason, []);
        skipped[reason].Add(line);
    }
}
