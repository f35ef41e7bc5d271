namespace Sojourn.Simulation;

/// <summary>
/// Takes the times of one <see cref="TimeSeries"/> in one replication. It knows nothing of their engine.
/// </summary>
internal sealed class TimeRecorder(TimeSeries series)
{
    private readonly long[] limits = [.. series.Late.Keys];
    private readonly long[] late = new long[series.Late.Count];
    private long served;
    private long delayed;
    private long missed;
    private long impatient;
    private double sum;

    /// <summary>The times since the last <see cref="TakeHistogram"/>, if a percentile is wanted.</summary>
    public TimeHistogram? Histogram { get; private set; } = series.KeepsHistogram ? new() : null;

    public void Add(long ticks)
    {
        served++;
        sum += ticks;
        delayed += ticks > 0 ? 1 : 0;
        for (int limit = 0; limit < limits.Length; limit++)
            late[limit] += ticks > limits[limit] ? 1 : 0;
        Histogram?.Add(ticks);
    }

    /// <summary>Notes an arrival that is never served, and that no column of the series' own list counts.</summary>
    public void Miss() => missed++;

    /// <summary>
    /// Notes one who joined and gave up after such a time. The series' own list counts it as unserved.
    /// </summary>
    public void AddImpatient(long ticks)
    {
        impatient++;
        delayed += ticks > 0 ? 1 : 0;
    }

    /// <summary>Writes the counts in a row that already has its other sums, and starts them from zero.</summary>
    public void MoveTo(double[] row)
    {
        double unserved = missed + series.Unserved.Sum(column => row[column]);
        row[series.Served] = served;
        row[series.Sum] = sum;
        row[series.Ended] = served + unserved;
        row[series.Joined] = served + impatient;
        row[series.Delayed] = delayed;
        for (int limit = 0; limit < limits.Length; limit++)
            row[series.Late.Values[limit]] = late[limit] + unserved;
        Array.Clear(late);
        sum = served = delayed = missed = impatient = 0;
    }

    public TimeHistogram? TakeHistogram()
    {
        var taken = Histogram;
        Histogram = taken is null ? null : new TimeHistogram();
        return taken;
    }
}
