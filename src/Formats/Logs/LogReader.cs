using System.Globalization;

namespace Sojourn.Formats;

/// <summary>Reads a column as durations or as timestamps, and refuses what may mean two things.</summary>
internal sealed class LogReader(InputFile file, string column, LogOptions options)
{
    private const int CellsSampled = 200;

    private readonly LogCells cells = new(file, column, options);

    private LogBuilder Log => field ??= new LogBuilder(file, cells, options);

    private DateColumnReader Dates => new(cells, Log, options);

    public TimeLog Read()
    {
        if (Mostly(TimeText.IsCompact))
            return Dates.Read([.. cells.All.Select(WithLetter)]);
        if (Mostly(text => Expression.IsNumber(text, out _)))
            return OfNumbers();
        if (options.InputUnit is not null)
            throw cells.Heading.Refuse("does not hold plain numbers, so it has its own unit; remove --input-unit");
        if (Mostly(IsDuration))
            return OfDurations();
        if (Mostly(MissingYears.LacksYear))
            return Dates.Read(WithYears());
        if (Mostly(DateColumnReader.IsMoment))
            return Dates.Read(cells.All);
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

    private List<Scalar> WithYears()
    {
        if (options.Year is int year)
            return MissingYears.Add(cells.All, year);
        var first = cells.All.First(cell => MissingYears.LacksYear(cell.Text));
        throw first.Refuse($"{first} has no year; give that of the earliest date, as in --dates 2026");
    }

    private TimeLog OfNumbers()
    {
        var (kept, values) = Readable(NumberIn, "a number");
        var kind = options.Kind ?? ColumnKind.OfNumbers(values, cells.Heading);
        if (kind != LogKind.Timestamps)
            return Log.Lengths(kept, values, kind, options.InputUnit, holdsNumbers: true);
        if (Epoch.Of(values, options.InputUnit) is not { } epoch)
            return Log.Numbers(kept, values, options.InputUnit, origin: null);

        var strays = new StrayMoments(values, epoch.Unit);
        foreach (var cell in kept.Where((_, place) => strays.Has(values[place])))
            cells.Reject(cell, StrayMoments.Reason, StrayMoments.Complaint(cell));
        cells.Faults.ThrowIfAny();
        kept = [.. kept.Where((_, place) => !strays.Has(values[place]))];
        Log.Notes.Add(epoch.Note);
        return Log.Numbers(kept, [.. values.Where(value => !strays.Has(value))], epoch.Unit, epoch.Origin);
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
        var kind = options.Kind ?? ColumnKind.OfClockTimes(seconds, cells.Heading);
        return kind == LogKind.Timestamps
            ? Log.TimesOfDay(kept, seconds)
            : Log.Lengths(kept, seconds, kind, TimeUnit.Seconds, holdsNumbers: false);
    }

    private ClockStyle? SettleClock()
    {
        if (options.Clock is not null || cells.All.Find(cell => DurationText.HasTwoParts(cell.Text)) is not { } cell)
            return options.Clock;
        if (cells.All.Exists(other => DurationText.ShowsSeconds(other.Text)))
            return ClockStyle.MinutesSeconds;
        throw cell.Refuse($"{cell} may be hours and minutes, or minutes and seconds; add --clock h:m or --clock m:s");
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

        cells.RefuseIfFaulty(kept);
        return (kept, [.. values]);
    }
}
