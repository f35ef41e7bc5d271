using System.Globalization;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// Estimates percentiles from the histograms of independent groups. The share of times beyond the estimate has an
/// interval like any other ratio, and the pooled distribution turns its ends back into times.
/// </summary>
/// <param name="histograms">For each group, the histogram of each series.</param>
/// <param name="plan">The network.</param>
/// <param name="estimator">It gives the interval of a share.</param>
/// <param name="episodes">It widens that interval where the long times came in few bursts.</param>
internal sealed class Percentiles(TimeHistogram?[][] histograms, Plan plan, Estimator estimator, RareEpisodes episodes)
{
    /// <summary>No share is known to better than so many customers, since each group is cut somewhere.</summary>
    private const double FewestCustomers = 50;

    /// <summary>
    /// At a jump or at the edge of an atom no run gives a relative precision. It is enough that the share beyond is
    /// known this many times better than that.
    /// </summary>
    private const double ShareMargin = 10;

    private readonly Dictionary<Measure, PercentileRange> known = [];
    private readonly ObservedTimes pooled = new();
    private readonly ObservedTimes ofGroup = new();

    /// <summary>The share of customers that the run may have missed altogether, such as those in a trap.</summary>
    public required Func<TimeSeries, double> MissableShare { get; init; }

    public Result Of(Statistic statistic)
    {
        var interval = IntervalOf(statistic);
        return interval.IsBounded
            ? new Result(statistic.Measure, InUnits(interval.Value), InUnits(interval.HalfWidth))
            : new Result(statistic.Measure, double.NaN);
    }

    /// <summary>The same, but taken as precise once a longer run would hardly narrow it.</summary>
    public Result ForStopping(Statistic statistic, double precision)
    {
        var result = Of(statistic);
        var interval = IntervalOf(statistic);
        if (result.HalfWidth is not > 0)
            return result;
        double share = statistic.Measure.Level!.Value / 100;
        double ofShare = ShareMargin * interval.ShareError / (precision * Math.Min(share, 1 - share));
        double ofBucket = 2 * interval.Reach / interval.Resolution;
        double least = Math.Min(ofShare, ofBucket);
        double shortfall = statistic.Shortfall(result, precision);
        if (least <= 1)
            return result with { HalfWidth = 0 };
        return least < shortfall && double.IsFinite(shortfall)
            ? result with
            {
                HalfWidth = result.HalfWidth * least / shortfall,
            }
            : result;
    }

    /// <summary>A percentile that the run cannot bound, with what is known of it; null for any other.</summary>
    public string? Unbounded(Statistic statistic) =>
        IntervalOf(statistic) switch
        {
            { IsBounded: true } => null,
            { Lower: > 0 } interval => Invariant($"{statistic.Measure} (at least {InUnits(interval.Lower):G3})"),
            _ => statistic.Measure.ToString(),
        };

    private PercentileRange IntervalOf(Statistic statistic)
    {
        if (!known.TryGetValue(statistic.Measure, out var interval))
            known[statistic.Measure] = interval = Estimate(statistic.Measure, statistic.PercentileOf!);
        return interval;
    }

    private PercentileRange Estimate(Measure measure, TimeSeries series)
    {
        TimeHistogram[] groups = [.. histograms.Select(own => own[series.Index]!)];
        pooled.Reset(groups);
        if (pooled.Count == 0)
            return default;
        double share = measure.Level!.Value / 100;
        long value = pooled.Quantile(share);

        // At an atom, those beyond it say how high the percentile can be, and those short of it how low.
        double[] counts = [.. groups.Select(group => (double)group.Count)];
        double[] beyond = new double[groups.Length];
        double[] shortOf = new double[groups.Length];
        for (int group = 0; group < groups.Length; group++)
        {
            ofGroup.Reset(groups[group]);
            beyond[group] = ofGroup.CountAbove(value);
            shortOf[group] = counts[group] - ofGroup.CountAbove(value - 1);
        }

        double missable = MissableShare(series);
        double up = Math.Max(ErrorOfShare(measure, beyond, counts), episodes.ErrorOfTail(measure, beyond, counts));
        double down = ErrorOfShare(measure, shortOf, counts);
        (up, down) = (up + missable, down + missable);
        long lower = share > down ? pooled.Quantile(share - down) : 0;
        if (!(share + up < 1))
            return new PercentileRange { Lower = lower };

        long upper = pooled.Quantile(share + up);
        bool isExact = lower == upper && pooled.IsAtom(value);
        return new PercentileRange
        {
            IsBounded = true,
            Value = value,
            Lower = lower,
            Reach = Math.Max(upper - value, value - lower),
            Resolution = isExact ? 0 : TimeHistogram.Span(TimeHistogram.BucketOf(value)).Width,
            ShareError = Math.Max(up, down),
        };
    }

    private double ErrorOfShare(Measure measure, double[] some, double[] all)
    {
        var ratio = estimator.Estimate(new Statistic(measure, SumFunction.Ratio(0, 1)), [some, all]);
        return Math.Max(ratio.HalfWidth ?? 1, FewestCustomers / all.Sum());
    }

    /// <summary>The last digits are dropped, so that a constant comes back as it was written.</summary>
    private double InUnits(double ticks) =>
        double.Parse(Invariant($"{ticks / plan.TicksPerUnit:G14}"), CultureInfo.InvariantCulture);

    /// <summary>In ticks. The reach is the sampling error, and the resolution is that of the buckets.</summary>
    private readonly record struct PercentileRange(
        bool IsBounded,
        long Value,
        long Lower,
        double Reach,
        double Resolution,
        double ShareError
    )
    {
        public double HalfWidth => double.Hypot(Reach, Resolution);
    }
}
