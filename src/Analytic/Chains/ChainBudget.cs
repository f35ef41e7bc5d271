using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What a chain may cost, and how closely it must balance.</summary>
/// <param name="States">The most states.</param>
/// <param name="Visits">The most transitions that its iteration may visit; a billion take a few seconds.</param>
/// <param name="Tolerance">The imbalance allowed, as a part of the total flow.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record ChainBudget(int States, double Visits, double Tolerance, CancellationToken Cancellation)
{
    /// <summary>If set, what all the chains of one solve may cost together.</summary>
    public WorkAllowance? Work { get; init; }

    /// <summary>
    /// Which fits may be tried, by whether they come close to the variance of every time; null for all.
    /// </summary>
    public bool? CloseFits { get; init; }

    /// <summary>Whether the chance of waiting is asked for.</summary>
    public bool CountsWaits { get; init; }

    /// <summary>The most threads to use. No result depends on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>The metrics that are asked for.</summary>
    public IReadOnlyList<MetricName> Metrics { get; init; } = [];

    public static ChainBudget Of(SolveOptions options) =>
        new(options.StateLimit, 1e10 + (1e4 * options.StateLimit), Stationary.Exact, options.Cancellation)
        {
            Threads = options.Threads,
            Metrics = options.Metrics,
            CountsWaits = options.Metrics.Any(name => name.Metric == Metric.WaitingProbability),
        };
}
