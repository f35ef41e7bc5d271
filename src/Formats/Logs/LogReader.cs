using System.Globalization;
using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a column as durations or as timestamps, and refuses what may mean two things.</summary>
internal sealed class LogReader(InputFile file, string column, LogOptions options)
{
    private const int CellsSampled = 200;

    private readonly LogCells cells = new(file, column, options);

    private LogBuilder Log => field ??= new LogBuilder(file, cells, options);

    public TimeLog Read()
    {
        if (Mostly(TimeText.IsCompact))
            return OfMoments([.. cells.All.Select(WithLetter)]);
        if (Mostly(text => Expression.IsNumber(text, out _)))
            return OfNumbers();
        if (options.InputUnit is not null)
            throw cells.Heading.Refuse("does not hold plain numbers, so it has its own unit; remove --input-unit");
        if (Mostly(IsDuration))
            return OfDurations();
        if (Mostly(IsMoment))
            return OfMoments(cells.All);
        var first = cells.All.Find(cell => !Expression.IsNumber(cell.Text, out _)) ?? cells.All[0];
        const string Forms = "numbers, durations such as 1:23:45 or 2m 30s, or dates such as 2024-03-01 09:30:15";
        throw first.Refuse($"expected a column of {Forms}, all of one sort, but found {first}");
    }

    /// <summary>Whether text is a duration, whatever its decimal mark and its clock turn out to mean.</summary>
    private static bool IsDuration(string text)
    {
        var durations = new DurationText([], ClockStyle.MinutesSeconds);
        return text == "0" || (durations.Seconds(text) ?? durations.Seconds(text.Replace(',', '.'))) is not null;
    }

    private static bool IsMoment(string text) =>
        TimeText.Moment(text) is { } moment
        && (
            moment.Form == StampForm.ClockTime
            || Enum.GetValues<DateOrder>().Any(order => TimeText.DayOf(moment.Date, order) is not null)
        );

    /// <summary>A date without separators, marked so that it is not taken for a number.</summary>
    private static Scalar WithLetter(Scalar cell) =>
        cell.Text.Length > 8 && char.IsAsciiDigit(cell.Text[8])
            ? new Scalar(cell.File, cell.Line, cell.Path, cell.Text.Insert(8, "T"))
            : cell;

    private bool Mostly(Func<string, bool> holds)
    {
        int sampled = Math.Min(cells.All.Count, CellsSampled);
        var places = Enumerable.Range(0, sampled).Select(i => (int)((long)i * cells.All.Count / sampled));
        return 2 * places.Count(place => holds(cells.All[place].Text)) > sampled;
    }

    private TimeLog OfNumbers()
    {
        var (kept, values) = Readable(NumberIn, "a number");
        var kind = options.Kind ?? ColumnKind.Of(values, cells.Heading, mayBeEpochs: true);
        if (kind != LogKind.Timestamps)
            return Log.Lengths(kept, values, kind, options.InputUnit, holdsNumbers: true);
        var epochs =
            ColumnKind.EpochUnit(values) is TimeUnit shown && (options.InputUnit ?? shown) == shown
                ? shown
                : (TimeUnit?)null;
        if (epochs is TimeUnit unit)
            Log.Notes.Add($"read as Unix times in {Keyword.Of(unit)}; times of day are in UTC");

        // Unix time starts on a Thursday.
        decimal? origin = epochs is null ? null : 3 * TimeText.SecondsInDay;
        return Log.Arrivals(values, epochs ?? options.InputUnit, origin, hasDates: true, holdsNumbers: true);
    }

    private static decimal? NumberIn(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        && Math.Abs(number) < 1e22m
            ? number
            : null;

    private TimeLog OfDurations()
    {
        var durations = new DurationText(cells.All.Select(cell => cell.Text), SettleClock());
        var (kept, seconds) = Readable(text => text == "0" ? 0 : durations.Seconds(text), DurationText.Forms);
        var kind = options.Kind ?? ColumnKind.Of(seconds, cells.Heading, mayBeEpochs: false);
        if (kind != LogKind.Timestamps)
            return Log.Lengths(kept, seconds, kind, TimeUnit.Seconds, holdsNumbers: false);
        RefuseSeveralDays(kept, seconds);
        return Log.Arrivals(seconds, TimeUnit.Seconds, origin: 0, hasDates: false, holdsNumbers: false);
    }

    private ClockStyle? SettleClock()
    {
        if (options.Clock is not null || cells.All.Find(cell => DurationText.HasTwoParts(cell.Text)) is not { } cell)
            return options.Clock;
        if (cells.All.Exists(other => DurationText.ShowsSeconds(other.Text)))
            return ClockStyle.MinutesSeconds;
        throw cell.Refuse($"{cell} may be hours and minutes, or minutes and seconds; add --clock h:m or --clock m:s");
    }

    private TimeLog OfMoments(List<Scalar> written)
    {
        if (options.Kind is LogKind.Durations or LogKind.Gaps)
            throw written[0].Refuse($"{written[0]} is a moment and not a length of time; remove --as");
        const string Mend = "add --dates day-first, --dates month-first or --dates year-first";
        var stamps = Timestamps.Parse(written, options.Dates, Mend, cells.Faults);
        cells.Faults.ThrowIfAny();
        List<Scalar> kept = [];
        List<Stamp> read = [];
        foreach (var (cell, stamp) in written.Zip(stamps))
        {
            if (stamp is not { Form: not StampForm.Number } moment)
            {
                cells.Reject(cell, "unreadable", $"expected a date or a time of day like the others, not {cell}");
                continue;
            }

            if (read.Count > 0 && read[^1].Form != moment.Form)
                cells.Faults.Add(cell, Timestamps.ChangesForm(cell, moment, read[^1]));
            kept.Add(cell);
            read.Add(moment);
        }

        RefuseIfFaulty(kept);
        decimal[] seconds = [.. read.Select(stamp => stamp.Value)];
        bool hasDates = read[0].Form != StampForm.ClockTime;
        if (!hasDates)
            RefuseSeveralDays(kept, seconds);
        int offset = TimeText.Moment(kept[Array.IndexOf(seconds, seconds.Min())].Text)!.Value.Offset;
        return Log.Arrivals(seconds, TimeUnit.Seconds, offset, hasDates, holdsNumbers: false);
    }

    /// <summary>Sorting the clock times of several days would lay the days on top of each other.</summary>
    private static void RefuseSeveralDays(List<Scalar> kept, decimal[] seconds)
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
    }

    private (List<Scalar> Kept, decimal[] Values) Readable(Func<string, decimal?> read, string expected)
    {
        List<Scalar> kept = new(cells.All.Count);
        List<decimal> values = new(cells.All.Count);
        foreach (var cell in cells.All)
        {
            if (read(cell.Text) is decimal value)
            {
                kept.Add(cell);
                values.Add(value);
            }
            else
            {
                cells.Reject(cell, "unreadable", $"expected {expected}, not {cell}");
            }
        }

        RefuseIfFaulty(kept);
        return (kept, [.. values]);
    }

    private void RefuseIfFaulty(List<Scalar> kept)
    {
        cells.Faults.ThrowIfAny();
        if (kept.Count == 0)
            throw cells.Heading.Refuse("has no times under it that can be read");
    }
}
