using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Rows of a log that were left out for one reason.</summary>
/// <param name="Reason">What they have in common, such as "empty".</param>
/// <param name="Lines">Their lines in the file.</param>
public sealed record SkippedRows(string Reason, IReadOnlyList<int> Lines)
{
    private const int MostNamed = 10;

    /// <inheritdoc/>
    public override string ToString()
    {
        string more = Lines.Count > MostNamed ? $" and {Lines.Count - MostNamed} more" : "";
        return Lines.Count == 1
            ? $"skipped 1 row ({Reason}): line {Lines[0]}"
            : $"skipped {Lines.Count} rows ({Reason}): lines {string.Join(", ", Lines.Take(MostNamed))}{more}";
    }
}

/// <summary>Measured times: durations, or the gaps between arrivals.</summary>
public sealed class TimeLog
{
    internal TimeLog(double[] times, LogKind kind) => (Values, Kind) = (times, kind);

    /// <summary>The durations or the gaps, in their order.</summary>
    public IReadOnlyList<double> Times => Values;

    /// <summary>What the column held.</summary>
    public LogKind Kind { get; }

    /// <summary>The unit of the times; null for plain numbers whose unit was not given.</summary>
    public TimeUnit? Unit { get; internal init; }

    /// <summary>The step to which the times were rounded; 0 if none shows.</summary>
    public double Step { get; internal init; }

    /// <summary>The rows that gave no time.</summary>
    public IReadOnlyList<SkippedRows> Skipped { get; internal init; } = [];

    /// <summary>What else was done to read it, such as sorting.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal double[] Values { get; }

    /// <summary>Where it was read from, if from a file.</summary>
    internal LogSource? Source { get; init; }

    /// <summary>The time of day from the first arrival on, where that is known.</summary>
    internal LogClock? Clock { get; init; }

    /// <summary>A day in the log's unit, if that is known.</summary>
    internal double? Day => Unit is TimeUnit unit ? (double)(TimeText.SecondsInDay / unit.Seconds()) : null;

    /// <summary>Reads a column of a CSV file, by its heading or by its number from 1.</summary>
    /// <exception cref="InvalidFileException">The column cannot be read, or may mean two things.</exception>
    public static TimeLog Read(string path, string column, LogOptions? options = null) =>
        new LogReader(InputFiles.At(path), column, options ?? new LogOptions()).Read();

    /// <summary>Takes numbers that are at hand. Timestamps may be in any order.</summary>
    public static TimeLog Of(IEnumerable<double> values, LogKind kind = LogKind.Durations, TimeUnit? unit = null)
    {
        double[] times = [.. values];
        if (kind == LogKind.Timestamps)
        {
            Array.Sort(times);
            times = [.. times.Zip(times.Skip(1), (earlier, later) => later - earlier)];
        }

        if (!times.All(time => double.IsFinite(time) && time >= 0))
            throw new SojournException("measured times must be finite, and cannot be negative");
        return new TimeLog(times, kind) { Unit = unit, Step = RoundingStep.Of(times) };
    }

    /// <summary>Whether a length in the log's unit is known to be a day.</summary>
    internal bool IsDay(double? length) => length / Day is > 0.999 and < 1.001;

    internal bool IsWeek(double? length) => IsDay(length / 7);
}
