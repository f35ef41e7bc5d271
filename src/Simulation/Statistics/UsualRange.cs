using MathNet.Numerics.Statistics;

namespace Sojourn.Simulation;

/// <summary>Where a figure lies in the batches of the ordinary replications.</summary>
internal sealed class UsualRange
{
    /// <summary>
    /// Constant times leave no spread, and differences below this fraction are where a batch was cut.
    /// </summary>
    public const double Slight = 0.01;

    private readonly SumFunction function;
    private readonly double mean;
    private readonly double deviation;

    public UsualRange(Statistic statistic, double[][] rows)
    {
        function = statistic.Function;
        (mean, deviation) = rows.Select(function.Of).Where(double.IsFinite).MeanStandardDeviation();
    }

    /// <summary>Whether the figure of some sums is defined, and beyond so many standard deviations.</summary>
    public bool Excludes(double[] sums, double deviations) =>
        Math.Abs(function.Of(sums) - mean) > (deviations * deviation) + (Slight * Math.Abs(mean));
}
