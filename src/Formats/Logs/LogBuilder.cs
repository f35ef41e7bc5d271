namespace Sojourn.Formats;

/// <summary>Makes a log of the values that a column gave, in their order and in the unit that was asked for.</summary>
internal sealed class LogBuilder(InputFile file, LogCells cells, LogOptions options)
{
    public List<string> Notes { get; } = [];

    public TimeLog Lengths(List<Scalar> kept, decimal[] values, LogKind kind, TimeUnit? unit, bool holdsNumbers)
    {
        foreach (var (cell, _) in kept.Zip(values).Where(pair => pair.Second < 0))
            cells.Reject(cell, "negative", $"a time cannot be negative, and this is {cell.Text}");
        cells.Faults.ThrowIfAny();
        double[] times = [.. values.Where(value => value >= 0).Select(value => (double)value)];
        return Finish(times, kind, unit, holdsNumbers);
    }

    /// <summary>The gaps between moments, whose zero is <paramref name="origin"/> seconds after a midnight.</summary>
    public TimeLog Arrivals(decimal[] moments, TimeUnit? unit, decimal? origin, bool hasDates, bool holdsNumbers)
    {
        PutInOrder(moments);
        double[] gaps = [.. moments.Zip(moments.Skip(1), (earlier, later) => (double)(later - earlier))];
        decimal? start = origin + (moments[0] * unit?.Seconds());
        return Finish(gaps, LogKind.Timestamps, unit, holdsNumbers, start, hasDates);
    }

    private void PutInOrder(decimal[] moments)
    {
        var (rises, falls) = ColumnKind.Steps(moments);
        if (falls == 0)
            return;
        Notes.Add(
            rises == 0 ? "the newest row is first, so the log was read from its end" : "the rows were sorted by time"
        );
        if (rises == 0)
            Array.Reverse(moments);
        else
            Array.Sort(moments);
    }

    private TimeLog Finish(
        double[] times,
        LogKind kind,
        TimeUnit? written,
        bool holdsNumbers,
        decimal? start = null,
        bool hasDates = false
    )
    {
        if (written is null && options.Unit is not null)
            throw cells.Heading.Refuse("holds plain numbers, so --unit needs --input-unit to say what they count");
        var unit = options.Unit ?? options.InputUnit ?? (written is null ? null : TimeUnit.Seconds);
        double perUnit = (double)(unit?.Seconds() / written?.Seconds() ?? 1);
        return new TimeLog([.. times.Select(time => time / perUnit)], kind)
        {
            Unit = unit,
            Step = RoundingStep.Of(times) / perUnit,
            Skipped = cells.Skipped,
            Notes = Notes,
            Source = new LogSource(file, cells.Heading.Text, holdsNumbers),
            SecondOfDay = (double?)(start % TimeText.SecondsInDay),
            SecondOfWeek = hasDates ? (double?)(start % TimeUnit.Weeks.Seconds()) : null,
        };
    }
}
