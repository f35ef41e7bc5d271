using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>The column that a log came from.</summary>
/// <param name="File">Its file.</param>
/// <param name="Column">Its heading.</param>
/// <param name="HoldsNumbers">Whether its cells are plain numbers, which a model does not convert.</param>
/// <param name="Lines">The line of each time, or of the arrival that ends each gap.</param>
internal sealed record LogSource(InputFile File, string Column, bool HoldsNumbers, int[] Lines)
{
    /// <summary>The keys by which a model reads these same times from the file; null if it cannot.</summary>
    public Tree? KeysThatGive(TimeLog log, double[] times)
    {
        bool namesUnit = !HoldsNumbers && log.Unit != TimeUnit.Seconds;
        string? unit = namesUnit ? Keyword.Of(log.Unit!.Value) : null;
        if (unit is not null && !TimeNotation.Units.ContainsKey(unit))
            return null;
        var notation = new TimeNotation(log.Kind == LogKind.Timestamps, unit is null ? null : TimeNotation.Units[unit]);
        if (times.Length != log.Values.Length || !ModelReads(times, notation))
            return null;
        return new Tree
        {
            { "file", File.Name },
            { "column", Column },
            { "timestamps", Tree.FlagUnless(notation.AreStamps, false) },
            { "time_unit", unit },
        };
    }

    private bool ModelReads(double[] times, TimeNotation notation)
    {
        try
        {
            var read = MeasuredTimes.Read(File, Column, notation).Values;
            return read.Count == times.Length
                && read.Zip(times).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * pair.Second);
        }
        catch (InvalidFileException)
        {
            return false;
        }
    }
}
