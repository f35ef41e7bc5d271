using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A stretch of time with one rate of arrivals.</summary>
/// <param name="Start">The time from the start of the schedule.</param>
/// <param name="Length">How long it lasts.</param>
/// <param name="Rate">The arrivals in a unit of time.</param>
public sealed record RatePeriod(double Start, double Length, double Rate);

/// <summary>What the order of the times shows, which no distribution of one time can.</summary>
public sealed record OrderDiagnosis
{
    internal OrderDiagnosis() { }

    /// <summary>Whether there were enough times to test.</summary>
    public bool IsTested => !double.IsNaN(CorrelationPValue);

    /// <summary>Whether the rate of arrivals, or the size of the durations, changes over the log.</summary>
    public bool Drifts { get; internal init; }

    /// <summary>Whether a time depends on those before it, beyond what a drift explains.</summary>
    public bool IsCorrelated { get; internal init; }

    /// <summary>The rank correlation of each time with the next, once any drift is taken out.</summary>
    public double Correlation { get; internal init; } = double.NaN;

    /// <summary>The chance of correlations so strong among independent times.</summary>
    public double CorrelationPValue { get; internal init; } = double.NaN;

    /// <summary>The least such chance among the tests for a drift.</summary>
    public double DriftPValue { get; internal init; } = double.NaN;

    /// <summary>The length after which a drifting rate repeats, if it does.</summary>
    public double? Cycle => Profile?.Cycle;

    /// <summary>The periods of a drifting rate of arrivals; otherwise empty.</summary>
    public IReadOnlyList<RatePeriod> Periods => Profile?.Periods ?? [];

    /// <summary>An MMPP of two states, for arrivals that come in bursts.</summary>
    public MarkovArrivals? Mmpp { get; internal init; }

    /// <summary>Whether the MMPP has the log's scv and correlations.</summary>
    internal bool MmppResembles { get; init; }

    /// <summary>The lag at which the correlation is furthest from 0.</summary>
    internal (int Lag, double Correlation) Strongest { get; init; }

    internal RateProfile? Profile { get; init; }

    /// <summary>The scv of the gaps, each measured against its period's rate. Poisson arrivals have 1.</summary>
    internal double ScvWithinPeriods { get; init; } = 1;

    /// <summary>The times, without gaps that span a break or a closed period.</summary>
    internal double[] Kept { get; init; } = [];
}
