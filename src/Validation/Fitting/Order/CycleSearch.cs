using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Sojourn.Validation;

/// <summary>Looks for a cycle in the rate of arrivals: a day or a week, or else one of any length.</summary>
internal sealed class CycleSearch(ArrivalTimeline timeline)
{
    private const double Level = 0.002;
    private const int FewestWaves = 3;
    private const int LeastArrivalsInCycle = 20;

    /// <summary>An hour, a day and a week, in the units that logs are kept in.</summary>
    private static readonly double[] CalendarLengths = [24, 168, 1_440, 10_080, 3_600, 86_400, 604_800, 864e5, 6_048e5];

    private readonly Periodogram spectrum = new(timeline.Moments, 2 * timeline.Span / timeline.Log.Day ?? 0);

    /// <summary>How many numbers of waves are searched.</summary>
    private int Tried => Math.Min(spectrum.MostWaves, timeline.Moments.Length / LeastArrivalsInCycle) - FewestWaves;

    /// <summary>The cycle's length, if there is one, and the least chance that a test left to noise.</summary>
    public (double? Cycle, double PValue) Find()
    {
        double least = 1;
        if (timeline.Log.Day is double day)
        {
            least = timeline.ClosesNightly ? 0 : ChanceOfDailyWave(timeline.Span / day);
            double weekly = ChanceOfLikeWeekdays(day);
            if (weekly < (least < Level ? 0.01 : Level / 2))
                return (7 * day, Math.Min(least, weekly));
            if (least < Level)
                return (day, least);
        }

        var (waves, chance) = StrongestPeak();
        return chance < Level ? (Length(waves), chance) : (null, Math.Min(least, chance));
    }

    /// <summary>The length of the strongest sine wave, if it gains more log-likelihood than a rival model.</summary>
    public double? WaveBetterThan(double gain)
    {
        if (Tried < 1)
            return null;
        int peak = Enumerable.Range(FewestWaves, Tried).MaxBy(spectrum.Power);
        double gainOfWave = spectrum.PowerAt(Sharpened(peak, 0.05)) / timeline.Moments.Length;
        return gainOfWave > gain ? Length(peak) : null;
    }

    /// <summary>A day may have one hump or two.</summary>
    private double ChanceOfDailyWave(double days) =>
        days < 1.9 || 2 * days > spectrum.MostWaves ? 1 : Math.Min(1, 2 * Math.Min(Chance(days), Chance(2 * days)));

    private double Chance(double waves) => spectrum.ChanceOfPeak(waves, spectrum.PowerAt(waves));

    /// <summary>Compares the totals of whole days by the day of the week.</summary>
    private double ChanceOfLikeWeekdays(double day)
    {
        double phase = timeline.Phase(day);
        double days = Math.Floor((phase + timeline.Span) / day);
        if (timeline.Span < 7 * day || days > 100_000)
            return 1;
        double[] totals = new double[(int)days + 1];
        foreach (double moment in timeline.Moments)
            totals[(int)((phase + moment) / day)]++;
        double[][] byWeekday =
        [
            .. totals[1..^1].Index().GroupBy(x => x.Index % 7, x => x.Item).Select(x => x.ToArray()),
        ];
        double[] means = [.. byWeekday.Select(ArrayStatistics.Mean)];
        if (timeline.ClosesNightly && means.Min() == 0 && means.Median() >= LeastArrivalsInCycle)
            return 0;
        return means.Max() - means.Min() < 0.1 * means.Average() ? 1 : AnalysisOfVariance(byWeekday);
    }

    /// <summary>The square roots of counts have about the same variance at any mean.</summary>
    private static double AnalysisOfVariance(double[][] counts)
    {
        double[][] roots = [.. counts.Select(group => group.Select(Math.Sqrt).ToArray())];
        int freedom = roots.Sum(group => group.Length - 1);
        double grand = roots.SelectMany(group => group).Average();
        double between = roots.Sum(group => group.Length * Math.Pow(group.Average() - grand, 2)) / (roots.Length - 1);
        double within = roots.Sum(group => group.Length * ArrayStatistics.PopulationVariance(group)) / freedom;
        return freedom == 0 ? 1 : FisherSnedecor.CDF(freedom, roots.Length - 1, within / between);
    }

    /// <summary>The strongest wave that is not noise, with a chance that allows for how many were tried.</summary>
    private (int Waves, double PValue) StrongestPeak()
    {
        if (Tried < 1)
            return (0, 1);
        (int Waves, double PValue) Tested(int waves) =>
            (waves, Math.Min(1, Tried * spectrum.ChanceOfPeak(waves, spectrum.Power(waves))));
        (int Waves, double PValue)[] peaks = [.. Enumerable.Range(FewestWaves, Tried).Select(Tested)];
        return peaks.Any(peak => peak.PValue < Level)
            ? peaks.Where(peak => peak.PValue < Level).MaxBy(peak => spectrum.Power(peak.Waves))
            : peaks.MinBy(peak => peak.PValue);
    }

    /// <summary>The strongest wave may be an overtone, as the day is of the week.</summary>
    private double Length(int peak)
    {
        double waves = Sharpened(Sharpened(peak, 0.05), 0.0025);
        double leakage = 0.2 / waves;
        double tolerance = ((3 * spectrum.Uncertainty(waves)) + leakage) / waves;
        int[] overtones = [7, 3, 2];
        int overtone = overtones.FirstOrDefault(k => waves / k >= 2 && Chance(waves / k) < Level / 10, 1);
        return Roundest(overtone * timeline.Span / waves, tolerance);
    }

    private double Sharpened(double waves, double step) =>
        Enumerable.Range(-20, 41).Select(steps => waves + (steps * step)).MaxBy(spectrum.PowerAt);

    private double Roundest(double length, double tolerance)
    {
        double[] natural = timeline.Log.Day is double day ? [day / 1_440, day / 24, day, 7 * day] : CalendarLengths;
        var rounded = Enumerable.Range(1, 8).Select(digits => new ShortNumbers(digits).Of(length));
        return natural.Concat(rounded).FirstOrDefault(near => Math.Abs(near - length) <= tolerance * length, length);
    }
}
