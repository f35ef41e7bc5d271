using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Sojourn.Validation;

/// <summary>A test's chance of so strong a sign if there were no effect, and whether the effect counts.</summary>
internal readonly record struct Evidence(double PValue, bool IsFound);

/// <summary>Tests on the order of some times. They use ranks, so they hold for any distribution.</summary>
internal sealed class RankSeries
{
    /// <summary>A smaller correlation is not worth a model, however many rows show it.</summary>
    private const double LeastCorrelation = 0.02;

    /// <summary>A clock that ticks no faster than arrivals come can itself leave this much at the later lags.</summary>
    private const double FromCoarseClock = 0.05;

    private const int MostLags = 10;
    private const double CorrelationLevel = 0.01;

    private const int SlowWaves = 6;
    private const int FasterWaves = 24;
    private const int MostBlocks = 1_024;
    private const double TrendLevel = 0.004;

    /// <summary>The least share of the ranks' variance that a trend must explain.</summary>
    private const double LeastTrend = 0.001;

    /// <summary>The ranks, with mean 0 and variance 1.</summary>
    private readonly double[] scores;

    private readonly double faintest;

    /// <param name="times">The times, in their order.</param>
    /// <param name="tick">For gaps between moments, the step to which the moments were rounded.</param>
    public RankSeries(double[] times, double tick = 0)
    {
        double[] rising = [.. times];
        int[] places = [.. Enumerable.Range(0, times.Length)];
        Array.Sort(rising, places);
        scores = Scores(rising, places);
        Correlations = [.. Enumerable.Range(1, Math.Clamp(times.Length / 10, 1, MostLags)).Select(Correlation)];
        faintest =
            LeastCorrelation + (tick > 0 ? FromCoarseClock * Math.Min(1, tick / ArrayStatistics.Mean(times)) : 0);
        if (tick > 0 && Correlations[0] < 0)
            Correlations[0] = Math.Min(0, Correlations[0] + RoundingAllowance(rising, tick));
    }

    /// <summary>The correlation of each rank with the next, with the one after that, and so on.</summary>
    public double[] Correlations { get; }

    /// <summary>The Ljung-Box test.</summary>
    public Evidence SerialCorrelation(double least = 0)
    {
        double count = scores.Length;
        double statistic = count * (count + 2) * Correlations.Select((r, lag) => r * r / (count - lag - 1)).Sum();
        double chance = SpecialFunctions.GammaUpperRegularized(Correlations.Length / 2.0, statistic / 2);
        return new Evidence(
            chance,
            chance < CorrelationLevel && Correlations.Max(Math.Abs) >= Math.Max(least, faintest)
        );
    }

    /// <summary>
    /// An F test of the slowest cosine waves against the next faster. Correlation that dies out well within the log
    /// strengthens both alike, and a drift strengthens only the slowest.
    /// </summary>
    public Evidence Trend()
    {
        double[] blocks = new double[Math.Min(scores.Length, MostBlocks)];
        for (int i = 0; i < scores.Length; i++)
            blocks[(long)i * blocks.Length / scores.Length] += scores[i];
        double slow = Enumerable.Range(1, SlowWaves).Average(wave => Power(blocks, wave));
        double faster = Enumerable.Range(SlowWaves + 1, FasterWaves).Average(wave => Power(blocks, wave));
        double chance = slow > 0 ? FisherSnedecor.CDF(FasterWaves, SlowWaves, faster / slow) : 1;
        double explained = SlowWaves * (slow - faster) / scores.Length;
        return new Evidence(chance, chance < TrendLevel && explained >= LeastTrend);
    }

    /// <summary>A moment's error lengthens one gap and shortens the next. Its variance is tick squared / 6.</summary>
    private static double RoundingAllowance(double[] rising, double tick)
    {
        double deviation = SortedArrayStatistics.InterquartileRange(rising) / 1.35;
        return 1.5 * tick * tick / 6 / (deviation * deviation);
    }

    private static double[] Scores(double[] rising, int[] places)
    {
        double[] centred = new double[rising.Length];
        for (int start = 0, end = 0; start < rising.Length; start = end)
        {
            while (end < rising.Length && rising[end] - rising[start] <= 1e-9 * rising[start])
                end++;
            for (int tied = start; tied < end; tied++)
                centred[places[tied]] = (start + end - rising.Length) / 2.0;
        }

        double deviation = ArrayStatistics.RootMeanSquare(centred);
        return deviation == 0 ? centred : [.. centred.Select(rank => rank / deviation)];
    }

    private double Correlation(int lag)
    {
        double sum = 0;
        for (int i = lag; i < scores.Length; i++)
            sum += scores[i] * scores[i - lag];
        return sum / scores.Length;
    }

    private double Power(double[] blocks, int wave)
    {
        double sum = blocks.Select((block, i) => block * Math.Cos(Math.PI * wave * (i + 0.5) / blocks.Length)).Sum();
        return 2 * sum * sum / scores.Length;
    }
}
