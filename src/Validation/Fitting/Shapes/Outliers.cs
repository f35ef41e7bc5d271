using MathNet.Numerics.Statistics;

namespace Sojourn.Validation;

/// <summary>
/// A few times far beyond the rest. A fit gives them a branch of their own, and they then rule the waits.
/// </summary>
/// <param name="Count">How many they are.</param>
/// <param name="Least">The shortest of them.</param>
/// <param name="Others">The rest of the times, in rising order.</param>
internal sealed record Outliers(int Count, double Least, ArraySegment<double> Others)
{
    private const int LeastTimes = 10;
    private const double LargestShare = 0.02;

    /// <summary>
    /// The least of them is this many times the next, which a tail of finite variance does once in 25.
    /// </summary>
    private const double Leap = 5;

    /// <summary>They raise the mean square, and with it the wait, by at least this factor.</summary>
    private const double LeastEffect = 1.2;

    public double MeanOfOthers => Others.Mean();

    public double ScvOfOthers => Others.PopulationVariance() / (MeanOfOthers * MeanOfOthers);

    public static Outliers? Of(GroupedTimes times)
    {
        double[] rising = times.Rising;
        int most = times.Count < LeastTimes ? 0 : (int)Math.Ceiling(LargestShare * times.Count);
        bool Leaps(int count) => rising[^(count + 1)] > 0 && rising[^count] >= Leap * rising[^(count + 1)];
        int found = Enumerable.Range(1, most).LastOrDefault(Leaps);
        if (found == 0)
            return null;
        var others = new ArraySegment<double>(rising, 0, times.Count - found);
        double effect = Math.Pow(rising.RootMeanSquare() / others.RootMeanSquare(), 2);
        return effect >= LeastEffect ? new Outliers(found, rising[^found], others) : null;
    }
}
