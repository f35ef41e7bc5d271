namespace Sojourn.Analytic;

/// <summary>
/// Removes the variance that a few phases add to regular times. From solves with that excess once and twice over, it
/// takes what variability costs to be a power of the variance, and follows that power down to the true variance.
/// </summary>
internal static class FitExtrapolation
{
    /// <summary>Queues fall no further than this many steps, so that their proportions survive.</summary>
    private const double MostStepsForQueues = 8;

    /// <summary>A figure that grows as the variance falls has no power law, and is extended along a line.</summary>
    private const double MostRisingSteps = 1.5;

    /// <summary>How many of the steps from twice the excess to once lead on to none, on a logarithmic scale.</summary>
    public static double Steps(double variance, double excess) =>
        variance == 0 ? double.PositiveInfinity
        : excess <= 1e-9 * variance ? 1
        : Math.Log(1 + (excess / variance)) / Math.Log(1 + (excess / (variance + excess)));

    /// <param name="fine">The means with the excess once.</param>
    /// <param name="coarse">The means with it twice.</param>
    /// <param name="steps">See <see cref="Steps"/>.</param>
    /// <param name="limit">The throughput if no time varied.</param>
    public static ClusterMeans Of(ClusterMeans fine, ClusterMeans coarse, double steps, double limit)
    {
        double TimeLost(ClusterMeans means) => Math.Max(0, (1 / means.Throughput) - (1 / limit));
        double Extend(double once, double twice) => Extended(once, twice, Math.Min(steps, MostStepsForQueues));
        double timeLost = double.IsFinite(steps) ? Extended(TimeLost(fine), TimeLost(coarse), steps) : 0;
        return new ClusterMeans(
            1 / ((1 / limit) + timeLost),
            [.. fine.Queues.Zip(coarse.Queues, Extend)],
            [.. fine.Blocked.Zip(coarse.Blocked, Extend)]
        );
    }

    private static double Extended(double once, double twice, double steps) =>
        once < twice
            ? once * Math.Pow(once / twice, steps)
            : once + (Math.Min(steps, MostRisingSteps) * (once - twice));
}
