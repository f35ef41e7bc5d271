namespace Sojourn.Formats;

/// <summary>Makes a log of the values that a column gave, in their order and in the unit that was asked for.</summary>
internal sealed class LogBuilder(InputFile file, LogCells cells, LogOptions options)
{
    public List<string> Notes { get; } = [.. cells.Notes];

    public TimeLog Lengths(List<Scalar> kept, decimal[] values, LogKind kind, TimeUnit? unit, bool holdsNumbers)
    {
        int total = FooterRows.PlaceOfTotal(values);
        if (total >= 0)
            cells.Skip(kept[total].Line, "the sum of the others");
        foreach (var cell in kept.Where((_, place) => values[place] < 0))
            cells.Reject(cell, "negative", $"a time cannot be negative, and this is {cell.Text}");
        cells.Faults.ThrowIfAny();
        int[] places = [.. Enumerable.Range(0, values.Length).Where(place => place != total && values[place] >= 0)];
        double[] times = [.. places.Select(place => (double)values[place])];
        int[] lines = [.. places.Select(place => kept[place].Line)];
        return Finish(times, kind, unit, new LogSource(file, cells.Heading.Text, holdsNumbers, lines), null);
    }

    /// <summary>Moments whose zero is <paramref name="origin"/> seconds after a Monday's midnight, if known.</summary>
    public TimeLog Numbers(List<Scalar> kept, decimal[] moments, TimeUnit? unit, decimal? origin) =>
        Arrivals(kept, moments, unit, origin is decimal known ? new LogClock(known, []) : null, holdsNumbers: true);

    /// <summary>Sorting the clock times of several days would lay the days on top of each other.</summary>
    public TimeLog TimesOfDay(List<Scalar> kept, decimal[] seconds)
    {
        int direction = ColumnKind.Direction(seconds);
        decimal farBack = (seconds.Max() - seconds.Min()) / 2;
        for (int i = 1; i < seconds.Length; i++)
        {
            if (direction * (seconds[i - 1] - seconds[i]) <= farBack)
                continue;
            const string Mend = "add the dates, or name their column with --date-column";
            throw kept[i].Refuse($"{kept[i]} comes after {kept[i - 1]}, so the log may pass midnight; {Mend}");
        }

        if (direction == 0 && !IsRising(seconds))
            Notes.Add("the times of day were taken for those of one day; if there are more, add --date-column");
        return Arrivals(kept, seconds, TimeUnit.Seconds, new LogClock(0, []));
    }

    public TimeLog LocalDates(List<Scalar> kept, decimal[] seconds)
    {
        PutOldestFirst(kept, seconds);
        var changes = DaylightSaving.Undo(seconds);
        foreach (var (place, change) in changes)
        {
            string what = change.Shift > 0 ? "is missing before" : "is repeated from";
            Notes.Add($"an hour {what} line {kept[place].Line}, which was taken for daylight saving and allowed for");
        }

        return Arrivals(kept, seconds, TimeUnit.Seconds, new LogClock(0, [.. changes.Select(found => found.Change)]));
    }

    /// <summary>Moments in UTC, of which the earliest was written <paramref name="offset"/> seconds ahead.</summary>
    public TimeLog ZonedDates(List<Scalar> kept, decimal[] seconds, int offset, ClockChange[] changes) =>
        Arrivals(kept, seconds, TimeUnit.Seconds, new LogClock(offset, changes));

    private static bool IsRising(decimal[] moments) =>
        moments.Zip(moments.Skip(1)).All(pair => pair.First <= pair.Second);

    private void PutOldestFirst(List<Scalar> kept, decimal[] moments)
    {
        if (moments[0] <= moments[^1] || ColumnKind.Direction(moments) >= 0)
            return;
        Notes.Add("the newest row is first, so the log was read from its end");
        Array.Reverse(moments);
        kept.Reverse();
    }

    private TimeLog Arrivals(
        List<Scalar> kept,
        decimal[] moments,
        TimeUnit? unit,
        LogClock? clock,
        bool holdsNumbers = false
    )
    {
        PutOldestFirst(kept, moments);
        int[] lines = [.. kept.Select(cell => cell.Line)];
        if (!IsRising(moments))
        {
            Notes.Add("the rows were sorted by time");
            Array.Sort(moments, lines);
        }

        double[] gaps = [.. moments.Zip(moments.Skip(1), (earlier, later) => (double)(later - earlier))];
        var source = new LogSource(file, cells.Heading.Text, holdsNumbers, lines[1..]);
        return Finish(gaps, LogKind.Timestamps, unit, source, clock?.From(moments[0] * unit!.Value.Seconds()));
    }

    private TimeLog Finish(double[] times, LogKind kind, TimeUnit? written, LogSource source, LogClock? clock)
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
            Source = source,
            Clock = clock,
        };
    }
}
