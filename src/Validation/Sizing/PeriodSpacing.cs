using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Which periods are far enough apart that one trial can change the servers of them all.</summary>
/// <param name="Schedule">The schedule.</param>
/// <param name="Apart">The distance, in periods, at which they hardly feel each other.</param>
internal sealed record PeriodSpacing(Schedule Schedule, int Apart)
{
    private const int FarApart = 24;

    /// <summary>
    /// Under simulation, where trials are dear, this many response times between two periods will do.
    /// </summary>
    private const double ResponseTimesBetween = 10;

    private int Count => Schedule.Periods.Count;

    public static PeriodSpacing Of(Schedule schedule, SizingTrial trial)
    {
        var responses = trial.Point.Solution!.Results.Where(result => result.Measure.Metric == Metric.ResponseTime);
        double[] times = [.. responses.Select(result => result.Value).Where(double.IsFinite)];
        if (!trial.IsSimulated || times.Length == 0)
            return new(schedule, FarApart);
        double shortest = schedule.Periods.Min(period => period.Length);
        double between = Math.Ceiling(ResponseTimesBetween * times.Max() / shortest);
        return new(schedule, (int)Math.Clamp(between + 1, 2, FarApart));
    }

    public static int Distance(Schedule schedule, int first, int second)
    {
        int direct = Math.Abs(first - second);
        return schedule.Repeat ? Math.Min(direct, schedule.Periods.Count - direct) : direct;
    }

    /// <summary>All periods, in groups whose members are far apart, also across the end of a cycle.</summary>
    public int[][] Groups()
    {
        int spaced = Schedule.Repeat ? Count - (Count % Apart) : Count;
        var groups = Enumerable.Range(0, Count).GroupBy(period => period < spaced ? period % Apart : period);
        return [.. groups.Select(group => group.ToArray())];
    }

    public bool AreNear(int first, int second) => Distance(Schedule, first, second) <= Apart / 2;

    /// <summary>
    /// Whether a change in a period can tell on a check. One on the whole schedule feels every period.
    /// </summary>
    public bool Reaches(int period, TargetCheck check) => check.PeriodIndex is not int own || AreNear(period, own);
}
