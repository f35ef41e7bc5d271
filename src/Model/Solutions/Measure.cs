namespace Sojourn.Model;

/// <summary>Names one figure of a solution.</summary>
/// <param name="Metric">The quantity.</param>
/// <param name="Station">The station, junction or region; null for the whole network.</param>
/// <param name="Class">The class; null for all classes together.</param>
/// <param name="State">For a probability, the number of customers present.</param>
public readonly record struct Measure(Metric Metric, string? Station = null, string? Class = null, int? State = null)
{
    /// <summary>The percent of a percentile, or the time of a share within a time; null for any other metric.</summary>
    public double? Level { get; init; }

    /// <summary>
    /// The period of a schedule, counted from 1; null for the whole schedule, or where there is none.
    /// </summary>
    public int? Period { get; init; }

    /// <summary>The metric with its level, as tables name it.</summary>
    public MetricName MetricName => new() { Metric = Metric, Level = Level };

    internal bool IsProbability => Metric.IsProbability();

    /// <inheritdoc/>
    public override string ToString() =>
        MetricName
        + (State is null ? "" : $"({State})")
        + (Station is null ? "" : $" at {Station}")
        + (Class is null ? "" : $" of {Class}")
        + (Period is null ? "" : $" in period {Period}");
}

/// <summary>One figure of a solution.</summary>
/// <param name="Measure">What it is.</param>
/// <param name="Value">Its value; NaN where it is undefined, as a response time is when nobody arrives.</param>
/// <param name="HalfWidth">Half of its confidence interval, where it comes from simulation.</param>
public readonly record struct Result(Measure Measure, double Value, double? HalfWidth = null);
