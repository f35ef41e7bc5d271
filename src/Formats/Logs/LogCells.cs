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
        Heading = new Scalar(file.Name, Math.Max(1, table.Header.Line), columnName, table.Header[columns[0]]);
        if (int.TryParse(Heading.Text, out _))
            Notes.Add(HowFound(table));
        int lastMeasured = table.Rows.FindLastIndex(row => !FooterRows.IsStatistic(row[0]));
        foreach (var (place, row) in table.Rows.Index())
        {
            if (WhyNoTime(row, columns, isFooter: place > lastMeasured) is string reason)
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

    public List<string> Notes { get; } = [];

    public SkippedRows[] Skipped => [.. skipped.Select(rows => new SkippedRows(rows.Key, rows.Value))];

    /// <summary>Leaving out a cell such as "timeout" would bias a fit, so that is for the user to choose.</summary>
    public void Reject(Scalar cell, string reason, string message)
    {
        if (skipsBad)
            Skip(cell.Line, reason);
        else
            Faults.Add(cell, $"{message}; mend it, or add --skip-bad");
    }

    public void Skip(int line, string reason)
    {
        skipped.TryAdd(reason, []);
        skipped[reason].Add(line);
    }

    public void RefuseIfFaulty(List<Scalar> kept)
    {
        Faults.ThrowIfAny();
        if (kept.Count == 0)
            throw Heading.Refuse("has no times under it that can be read");
    }

    /// <summary>A number may be a column's heading or its place.</summary>
    private string HowFound(CsvTable table)
    {
        if (!table.IsNumbered)
            return $"the {Heading.Text} on line {Heading.Line} was taken for a heading";
        string top = table.Header.Line == 0 ? "every row was taken for data" : $"line {Heading.Line} is the header";
        return $"column {Heading.Text} was counted from the left, and {top}";
    }

    private static string? WhyNoTime(Record row, int[] columns, bool isFooter)
    {
        if (FooterRows.IsFromSqlClient(row[0]) && row.Cells.All(cell => cell == "" || FooterRows.IsFromSqlClient(cell)))
            return "a rule or a count of rows";
        foreach (int column in columns)
        {
            if (row[column].Length == 0)
                return "empty";
            if (MissingMarks.Contains(row[column]))
                return "marked as missing";
        }

        return isFooter || FooterRows.IsSummary(row[0]) ? "a total or another summary" : null;
    }
}
