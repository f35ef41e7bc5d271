using Sojourn.Analytic.Kit;

namespace Sojourn.Analytic;

/// <summary>
/// A station, or the source of a line, as the clusters see it. Its level is the number of customers who have finished
/// before it and not yet at it: those blocked on their way in count, and those blocked on their way out do not.
/// </summary>
internal sealed class Stage
{
    public required int Index { get; init; }

    /// <summary>Its customers; null at a source.</summary>
    public required StationFlow? Flow { get; init; }

    public required HoldingTime Time { get; init; }

    public required int Servers { get; init; }

    /// <summary>Its places, or the population if there is room for everyone.</summary>
    public required int Capacity { get; init; }

    public double Visits { get; init; } = 1;

    /// <summary>
    /// Whether it always has work, as a source or a saturated station does. Its level stays at its servers.
    /// </summary>
    public bool IsEndless { get; init; }

    /// <summary>Whether it serves all who are present at once, so that the shape of its time matters little.</summary>
    public bool NeverQueues { get; init; }

    /// <summary>Where its customers go; nowhere at the end of a line.</summary>
    public List<(Stage To, double Chance)> Next { get; } = [];

    /// <summary>The stage that blocks it when full, if any.</summary>
    public Stage? Blocker { get; set; }

    /// <summary>The most customers that can be blocked on their way in.</summary>
    public int MostHeldBack { get; set; }

    /// <summary>The throughput of the network at which it would never rest.</summary>
    public double Limit => Servers / (Visits * Time.Mean);

    public double ChanceOf(Stage next) => Next.Where(way => way.To == next).Sum(way => way.Chance);

    public int Busy(int level, int blocked) => Math.Min(level, Servers - blocked);

    public int HeldBack(int level, int blocked) => Math.Max(0, level + blocked - Capacity);
}
