using MathNet.Numerics.RootFinding;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Percentiles of the waits of those who are served, as the times at which service levels reach them. That takes many
/// service levels, so they are left out where those are costly.
/// </summary>
internal sealed class WaitPercentiles(ScheduledStation station, PeriodTotals[] totals, ShiftStates[] starts)
{
    private const double AffordableVisits = 4 * WorkAllowance.VisitsPerSecond;

    /// <summary>About how often a percentile needs each period's service level, for the period and the whole.</summary>
    private const int LevelsPerPercentile = 16;

    /// <summary>Service levels do not resolve the percentile of a tail with a smaller share of the arrivals.</summary>
    private const double LeastTail = 1e-5;
    private const double Tolerance = 1e-7;

    public List<Result> Of(ChainBudget budget)
    {
        MetricName[] names = [.. budget.Metrics.Where(name => name.Metric == Metric.WaitingTimePercentile).Distinct()];
        ServiceLevels Within(double visits) => new(station, new ShiftWalk(station, budget with { Work = new(visits) }));
        int[] all = [.. Enumerable.Range(0, station.Periods)];
        try
        {
            // One pass at a part of the allowance shows early that the whole would not do.
            var trial = Within(AffordableVisits / LevelsPerPercentile / names.Length);
            _ = StartedWithin(trial, all, MeanOfThoseWhoWait(all));
            var levels = Within(2 * AffordableVisits);
            return
            [
                .. from period in all.Select(at => (int?)at).Prepend(null)
                from name in names
                let value = Percentile(levels, period is int only ? [only] : all, name.Level!.Value / 100)
                where value is not null
                from place in (string?[])[null, station.Network.Stations[0].Name]
                from whose in (string?[])[null, station.Network.Classes[0].Name]
                select new Result(name.At(place, whose) with { Period = period + 1 }, value.Value),
            ];
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }

    /// <summary>NaN if nobody is served, and null if it is not resolved.</summary>
    private double? Percentile(ServiceLevels levels, int[] periods, double share)
    {
        double Sum(Func<PeriodTotals, double> part) => periods.Sum(period => part(totals[period]));
        double served = Sum(its => its.Joined - its.Abandoned);
        double prompt = Sum(its => its.Joined - its.Queued!.Value);
        if (Sum(its => its.Joined) == 0)
            return double.NaN;
        if (served > 0 && prompt >= share * served)
            return 0;
        double tail = (1 - share) * served;
        if (Math.Min(tail, share * served) < LeastTail * Sum(its => its.Arrivals))
            return null;

        // A tail falls about exponentially, so its logarithm is nearly a straight line.
        Dictionary<double, double> known = new() { [0] = Math.Log((served - prompt) / tail) };
        double scale = MeanOfThoseWhoWait(periods) * (1 + known[0]);
        double Excess(double scaled)
        {
            if (known.TryGetValue(scaled, out double excess))
                return excess;
            double late = served - StartedWithin(levels, periods, scaled * scale);
            excess = Math.Log(Math.Max(late / tail, Tolerance));
            return known[scaled] = Math.Abs(excess) < Tolerance ? 0 : excess;
        }

        var (low, high) = (0.0, 1.0);
        while (Excess(high) > 0)
            (low, high) = (high, 2 * high);
        return Brent.TryFindRoot(Excess, low, high, Tolerance, maxIterations: 100, out double root)
            ? root * scale
            : null;
    }

    private double StartedWithin(ServiceLevels levels, int[] periods, double time) =>
        periods.Sum(period => levels.StartedWithin(time, period, starts[period]));

    private double MeanOfThoseWhoWait(int[] periods)
    {
        double queued = periods.Sum(period => totals[period].Queued!.Value);
        return queued > 0 ? periods.Sum(period => totals[period].Waited) / queued : 0;
    }
}
