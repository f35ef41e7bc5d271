namespace Sojourn.Simulation;

/// <summary>
/// A stream under a schedule. A gap is drawn at the mean rate, and each period uses it up at its own pace. That
/// inverts the cumulative rate, so a Poisson stream is exact across the periods' ends.
/// </summary>
internal sealed class ScheduledArrivals(int step, TimeSource gaps, double[]? paces, PeriodClock clock)
    : ArrivalProcess(step)
{
    public const long Never = TimeScale.LongestDelay;

    private readonly PeriodPlan periods = clock.Periods;

    /// <summary>The ticks that are added to the next gap alone.</summary>
    public long Lag { get; set; }

    public override long NextGap(int present)
    {
        long gap = Lag + (paces is null ? gaps.Next() : Stretch(gaps.Next(), paces));
        Lag = 0;
        return periods.Repeats || gap < periods.Cycle - clock.TimeInCycle ? gap : Never;
    }

    private long Stretch(double left, double[] paces)
    {
        double passed = 0;
        int period = clock.Period;
        long length = periods.EndOf(period) - clock.TimeInCycle;
        while (left >= paces[period] * length)
        {
            left -= paces[period] * length;
            passed += length;
            if (++period == periods.Count)
            {
                if (!periods.Repeats)
                    return Never;

                // The mean pace is 1, so a whole cycle uses up its own length.
                double skipped = left - (left % periods.Cycle);
                (left, passed, period) = (left - skipped, passed + skipped, 0);
            }

            length = periods.LengthOf(period);
        }

        // Rounding must not carry an arrival into the next period, which may have none.
        return TimeScale.Round(passed + Math.Min(left / paces[period], length - 1));
    }
}
