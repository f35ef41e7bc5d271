using System.Globalization;
using Sojourn.Formats;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Chooses the service levels that trace the distribution of a time.</summary>
internal static class ServiceLevelGrid
{
    private const int WaitSteps = 24;

    /// <summary>The response of a long line rises within a small part of its mean.</summary>
    private const int ResponseSteps = 60;
    private const int MaxClassesApart = 5;

    /// <summary>
    /// An exponential time passes this many means once in 150 times, and no time does so once in five.
    /// </summary>
    private const double MeansCovered = 5;

    /// <summary>A response is a sum of several times, which is usually less spread than one.</summary>
    private const double ResponseMeansCovered = 4;

    private static readonly double[] RoundSteps = [1, 1.25, 2, 2.5, 4, 5, 10];

    /// <summary>The shares to ask for; none if nobody waits, or if the solution does not tell how long.</summary>
    /// <param name="network">The network.</param>
    /// <param name="mean">The mean of the time.</param>
    /// <param name="rough">A solution with that mean, and for a wait the chance of waiting.</param>
    public static Measure[] For(Network network, Measure mean, Solution rough)
    {
        string[] visitors = [.. FigurePlaces.Visitors(network, mean.Station).Select(flow => flow.Class.Name)];
        string?[] classes = visitors.Length is > 1 and <= MaxClassesApart ? [null, .. visitors] : [null];
        var reaches = classes.Select(name => Reach(mean with { Class = name }, rough));
        double reach = reaches.Where(double.IsFinite).DefaultIfEmpty(0).Max();
        if (reach <= 0)
            return [];

        var (within, steps) =
            mean.Metric == Metric.WaitingTime
                ? (Metric.WaitingTimeWithin, WaitSteps)
                : (Metric.ResponseTimeWithin, ResponseSteps);
        return
        [
            .. from name in classes
            from time in Times(reach, steps)
            select new MetricName(within, time).At(mean.Station, name),
        ];
    }

    /// <summary>A wait is scaled by the mean of those who do wait, who may be few.</summary>
    private static double Reach(Measure mean, Solution rough)
    {
        double ValueOf(Metric metric) => rough.Find(mean with { Metric = metric })?.Value ?? double.NaN;
        return mean.Metric == Metric.WaitingTime
            ? MeansCovered * ValueOf(Metric.WaitingTime) / ValueOf(Metric.WaitingProbability)
            : ResponseMeansCovered * ValueOf(Metric.ResponseTime);
    }

    private static IEnumerable<double> Times(double reach, int steps)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(reach / steps)));
        double step = decade * RoundSteps.MinBy(round => Math.Abs(Math.Log(round * decade * steps / reach)));
        return Enumerable
            .Range(0, (int)Math.Ceiling(reach / step) + 1)
            .Select(count => double.Parse(Digits.Significant(count * step), CultureInfo.InvariantCulture));
    }
}
