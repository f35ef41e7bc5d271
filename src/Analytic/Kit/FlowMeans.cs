namespace Sojourn.Analytic.Kit;

/// <summary>What a method finds for one flow: its rates, and the mean numbers of its customers.</summary>
public sealed record FlowMeans
{
    /// <summary>Departures per unit time.</summary>
    public required double Throughput { get; init; }

    /// <summary>The mean number of servers at work on it.</summary>
    public required double Serving { get; init; }

    /// <summary>The mean number present, less <see cref="Serving"/> and <see cref="Blocked"/>.</summary>
    public required double Waiting { get; init; }

    /// <summary>The mean number who have been served and cannot leave.</summary>
    public double Blocked { get; init; }

    /// <summary>Arrivals turned away per unit time.</summary>
    public double Lost { get; init; }
}
