using MathNet.Numerics.Statistics;
using Sojourn.Formats;

namespace Sojourn.Validation;

/// <summary>Tests for a drift first and takes it out, since a drift makes neighbouring times alike as well.</summary>
internal static class OrderTests
{
    public const int LeastTimes = 50;

    /// <summary>Periods only approximate a rate, so what they leave must be stronger than this to count.</summary>
    private const double LeastCorrelationLeft = 0.05;

    /// <summary>A rate that goes up and down fewer times than this in the log is a drift, and not bursts.</summary>
    private const int LeastRoundTrips = 8;

    /// <summary>
    /// Bursts favour the slowest waves a little, so a trend that leaves them unexplained must be surer.
    /// </summary>
    private const double TrendAmidBursts = 1e-4;

    public static OrderDiagnosis Of(TimeLog log, FitOptions options) =>
        log.Kind == LogKind.Durations ? OfDurations(log.Values) : OfArrivals(new ArrivalTimeline(log), options);

    private static OrderDiagnosis OfDurations(double[] times)
    {
        var untested = new OrderDiagnosis { Kept = times };
        if (times.Length < LeastTimes)
            return untested;
        var series = new RankSeries(times);
        var trend = series.Trend();
        var tested = untested with { Drifts = trend.IsFound, DriftPValue = trend.PValue };
        return trend.IsFound
            ? WithCorrelation(tested, new RankSeries(WithinBlocks(times)), LeastCorrelationLeft)
            : WithCorrelation(tested, series);
    }

    /// <summary>Each time's place among its neighbours, from 0 to 1, which a slow drift does not change.</summary>
    private static double[] WithinBlocks(double[] times)
    {
        int size = (int)Math.Max(25, 2 * Math.Sqrt(times.Length));
        return [.. times.Chunk(size).SelectMany(block => block.Ranks().Select(rank => (rank - 0.5) / block.Length))];
    }

    private static OrderDiagnosis OfArrivals(ArrivalTimeline timeline, FitOptions options)
    {
        double[] Open(double[] gaps) => [.. gaps.Where((_, gap) => !timeline.IsBreak(gap))];
        var diagnosis = new OrderDiagnosis { Kept = Open(timeline.Log.Values) };
        bool isAskedFor = (options.Cycle ?? options.Period) is not null;
        if (diagnosis.Kept.Length < LeastTimes)
            return isAskedFor ? diagnosis with { Profile = new(timeline, options.Cycle, options.Period) } : diagnosis;

        double[] gaps = Open(timeline.Gaps);
        var series = new RankSeries(gaps, timeline.Tick);
        var trend = series.Trend();
        var cycles = new CycleSearch(timeline);
        var (peak, chanceOfCycle) = cycles.Find();
        diagnosis = diagnosis with { DriftPValue = Math.Min(trend.PValue, chanceOfCycle) };
        OrderDiagnosis? Scheduled(double? cycle, bool drifts = true) =>
            WithSchedule(diagnosis with { Drifts = drifts }, timeline, options.Cycle ?? cycle, options.Period);
        double? repeat = Confirmed(peak, timeline);
        var drifting = repeat is not null || trend.IsFound ? Scheduled(repeat) : null;
        if (drifting is not null && (repeat is not null || !drifting.IsCorrelated || trend.PValue < TrendAmidBursts))
            return drifting;

        var steady = WithCorrelation(diagnosis, series);
        if (steady is { IsCorrelated: true, Correlation: > 0 })
        {
            var fit = ModulatedFit.Of(gaps);
            double? wave = Confirmed(cycles.WaveBetterThan(fit.Gain(gaps)), timeline);
            bool switchesRarely = gaps.Sum() < LeastRoundTrips * fit.RoundTrip;
            if ((wave is not null || switchesRarely) && Scheduled(wave) is { } slow)
                return slow;
            steady = steady with { Mmpp = fit.Process, MmppResembles = fit.Resembles(gaps, series.Correlations) };
        }

        return isAskedFor ? Scheduled(null, drifts: false)! : steady;
    }

    /// <summary>
    /// One surge has peaks in its spectrum too, but a cycle then explains little of what the rate does.
    /// </summary>
    private static double? Confirmed(double? cycle, ArrivalTimeline timeline)
    {
        if (cycle is null)
            return null;
        return new RateProfile(timeline, cycle, null).Gain >= new RateProfile(timeline, null, null).Gain / 2
            ? cycle
            : null;
    }

    /// <summary>Null if a drift was suspected, but one period describes the log as well as several.</summary>
    private static OrderDiagnosis? WithSchedule(
        OrderDiagnosis diagnosis,
        ArrivalTimeline timeline,
        double? cycle,
        double? period
    )
    {
        var profile = new RateProfile(timeline, cycle, period);
        double[] rescaled = profile.RescaledGaps();

        // Arrivals that cluster would otherwise be given a period for each cluster.
        if (period is null && Scv(rescaled) > 1.2)
        {
            profile = new RateProfile(timeline, cycle, period, Scv(rescaled));
            rescaled = profile.RescaledGaps();
        }

        double[] open = [.. rescaled.Where(double.IsFinite)];
        if (diagnosis.Drifts && (profile.Periods.Length == 1 || open.Length < LeastTimes / 2))
            return null;
        var series = new RankSeries(open, timeline.Tick * profile.Periods.Max(each => each.Rate));
        return WithCorrelation(diagnosis, series, LeastCorrelationLeft) with
        {
            Profile = profile,
            ScvWithinPeriods = Scv(open),
            Kept = [.. timeline.Log.Values.Where((_, gap) => double.IsFinite(rescaled[gap]))],
        };
    }

    private static double Scv(double[] gaps)
    {
        var (mean, variance) = gaps.Where(double.IsFinite).MeanVariance();
        return variance / (mean * mean);
    }

    private static OrderDiagnosis WithCorrelation(OrderDiagnosis diagnosis, RankSeries series, double least = 0)
    {
        var (chance, isFound) = series.SerialCorrelation(least);
        return diagnosis with
        {
            IsCorrelated = isFound,
            Correlation = series.Correlations[0],
            Strongest = series.Correlations.Select((r, i) => (i + 1, r)).MaxBy(lag => Math.Abs(lag.r)),
            CorrelationPValue = chance,
        };
    }
}
