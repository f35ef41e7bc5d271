using System.Globalization;
using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Simulation;

/// <summary>
/// Estimates a percentile from the samples of independent groups. The share of times up to the estimate has an interval
/// like any other ratio, and the pooled distribution turns its ends back into times.
/// </summary>
internal sealed class SamplePercentiles(Estimator estimator, double missable, double ticksPerUnit)
{
    /// <summary>It has no value where too few times were seen to bound it.</summary>
    public Result Of(Measure measure, TimeSample?[] groups)
    {
        TimeSample[] samples = [.. groups.OfType<TimeSample>()];
        if (samples.Length < 2)
            return new Result(measure, double.NaN);
        double share = measure.Level!.Value / 100;
        long value = Quantile(samples, share);
        double[] seen = [.. groups.Select(sample => (double)(sample?.Seen ?? 0))];
        double least = missable / samples.Sum(sample => sample.Kept);

        double ErrorOfShareUpTo(long ticks)
        {
            double[] within = [.. groups.Select(sample => sample?.CountUpTo(ticks) ?? 0)];
            var ratio = estimator.Estimate(new Statistic(measure, SumFunction.Ratio(0, 1)), [within, seen]);
            return Math.Max(ratio.HalfWidth ?? 1, least);
        }

        // At an atom, those beyond it say how high the percentile can be, and those short of it how low.
        double highest = share + ErrorOfShareUpTo(value);
        double lowest = share - ErrorOfShareUpTo(value - 1);
        if (highest >= 1)
            return new Result(measure, double.NaN);
        long reach = Math.Max(Quantile(samples, highest) - value, value - Quantile(samples, lowest));
        return new Result(measure, InUnits(value), InUnits(reach));
    }

    /// <summary>The least time that a share of the times do not exceed.</summary>
    private static long Quantile(TimeSample[] samples, double share)
    {
        double rank = share * samples.Sum(sample => sample.Seen);
        var (low, high) = (0L, samples.Max(sample => sample.Longest));
        while (low < high)
        {
            long middle = low + ((high - low) / 2);
            double count = 0;
            foreach (var sample in samples)
                count += sample.CountUpTo(middle);
            (low, high) = count >= rank ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>The last digits are dropped, so that a constant comes back as it was written.</summary>
    private double InUnits(long ticks) =>
        double.Parse(Invariant($"{ticks / ticksPerUnit:G14}"), CultureInfo.InvariantCulture);
}
