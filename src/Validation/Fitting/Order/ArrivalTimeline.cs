using Sojourn.Formats;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>A log's arrivals as moments, counted from the first.</summary>
internal sealed class ArrivalTimeline
{
    private const double HoursOfBreak = 4;

    public ArrivalTimeline(TimeLog log)
    {
        Log = log;
        Moments = new double[log.Values.Length + 1];
        for (int i = 0; i < log.Values.Length; i++)
            Moments[i + 1] = Moments[i] + log.Values[i];
        Tick = log.Kind == LogKind.Timestamps ? log.Step : 0;
        bool isCoarse = Tick > 1e-3 * Span / log.Values.Length && log.Values.Min() < log.Values.Max() - (Tick / 2);
        if (isCoarse)
            SpreadWithinTicks();
        Gaps = isCoarse ? [.. Moments.Zip(Moments.Skip(1), (earlier, later) => later - earlier)] : log.Values;
        ShortestBreak = FindShortestBreak();
    }

    public TimeLog Log { get; }

    public double[] Moments { get; }

    /// <summary>The gaps between <see cref="Moments"/>.</summary>
    public double[] Gaps { get; }

    /// <summary>The step of the log's clock.</summary>
    public double Tick { get; }

    /// <summary>A gap this long is a night, a weekend or an outage; infinite if there is none.</summary>
    public double ShortestBreak { get; }

    /// <summary>When the clocks were put forward or back, in the log's unit.</summary>
    public ClockChange[] ClockChanges =>
        [.. (Log.Clock?.Changes ?? []).Select(change => new ClockChange(InUnit(change.At), InUnit(change.Shift)))];

    public double Span => Moments[^1];

    /// <summary>Whether breaks part the log into stretches of less than a day.</summary>
    public bool ClosesNightly
    {
        get
        {
            double open = 0;
            double longest = 0;
            for (int gap = 0; gap < Gaps.Length; gap++)
            {
                open = IsBreak(gap) ? 0 : open + Gaps[gap];
                longest = Math.Max(longest, open);
            }

            return longest < Log.Day && Span > Log.Day;
        }
    }

    public bool IsBreak(int gap) => Log.Values[gap] >= ShortestBreak;

    /// <summary>The time from the start of a cycle to the first arrival. Cycles start at midnight, on Monday.</summary>
    public double Phase(double cycle) => InUnit((double)(Log.Clock?.Start ?? 0)) % cycle;

    private double InUnit(double seconds) => seconds * Log.Day / TimeText.SecondsInDay ?? 0;

    /// <summary>Placing each arrival at random in its tick undoes the ties, and leaves a Poisson stream one.</summary>
    private void SpreadWithinTicks()
    {
        var random = new RandomStream(seed: 1, replication: 0, source: 0);
        for (int i = 0; i < Moments.Length; i++)
            Moments[i] += Tick * random.NextUniform();
        Array.Sort(Moments);
    }

    /// <summary>
    /// Breaks last hours, and stand clear of the other gaps, which the tail of one distribution does not.
    /// </summary>
    private double FindShortestBreak()
    {
        double least = Log.Day * HoursOfBreak / 24 ?? double.PositiveInfinity;
        double[] usual = [.. Log.Values.Where(gap => gap < least)];
        if (usual.Length == Log.Values.Length || usual.Length < 0.8 * Log.Values.Length)
            return double.PositiveInfinity;
        double shortest = Log.Values.Where(gap => gap >= least).Min();
        bool standsClear = shortest >= 3 * usual.Max() && shortest >= 20 * usual.Average() && shortest > 2 * Tick;
        return standsClear ? shortest : double.PositiveInfinity;
    }
}
