namespace Sojourn.Analytic;

/// <summary>
/// Linearizer's two fitted constants. With class-dependent times the arrival theorem fails, so the mean times of those
/// found are pulled this far towards the mean of all who pass through. They have no effect where the theorem holds.
/// </summary>
/// <param name="Queued">The pull on those found waiting at a single server.</param>
/// <param name="Served">The pull on those found in service.</param>
internal readonly record struct ServiceTimePulls(double Queued, double Served)
{
    /// <summary>The values in use. The benchmarks' <c>fit-linearizer</c> sets them beside a fresh fit.</summary>
    public static ServiceTimePulls Shipped => new(Queued: 0.6, Served: 0.3);

    /// <summary>The pull on those found waiting, which tends to 1 as the servers grow in number.</summary>
    public double QueuedAt(int servers) => 1 - ((1 - Queued) / servers);
}
