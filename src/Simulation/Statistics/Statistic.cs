using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>One reported figure: how it follows from a batch's sums, and how precise it must be.</summary>
internal sealed record Statistic(Measure Measure, SumFunction Function)
{
    /// <summary>Whether the simulation runs until this figure is precise.</summary>
    public bool IsTarget { get; init; }

    /// <summary>Whether nobody ever comes here, so that no amount of simulation will define it.</summary>
    public bool IsIdle { get; init; }

    public bool MustBePrecise => IsTarget && !IsIdle;

    /// <summary>Below this size the figure is as good as zero, and its precision is measured against this.</summary>
    public double Negligible { get; init; }

    /// <summary>Whether it counts something that can happen, so that seeing none does not prove it zero.</summary>
    public bool MayBeRare { get; init; }

    /// <summary>About how much one such occurrence adds: 1 to a count, a service time to a wait.</summary>
    public double RareSize { get; init; } = 1;

    /// <summary>For a percentile, its times. Its function is then their mean, which only shows regimes.</summary>
    public TimeSeries? PercentileOf { get; init; }

    /// <summary>The figure that its function gives.</summary>
    public Measure OfFunction =>
        PercentileOf is null ? Measure : new(Measure.Metric.MeanOfSameTime()!.Value, Measure.Station, Measure.Class);

    public double Lowest { get; init; }

    public double Highest { get; init; } = double.PositiveInfinity;

    /// <summary>How many times wider an estimate's interval is than a relative precision allows.</summary>
    public double Shortfall(Result estimate, double precision)
    {
        if (estimate.HalfWidth is not double halfWidth)
            return double.PositiveInfinity;
        return halfWidth == 0 ? 0 : halfWidth / Tolerance(estimate.Value, precision);
    }

    private double Tolerance(double value, double precision)
    {
        if (Measure.Metric == Metric.ServiceArrivalCorrelation)
            return precision;
        if (Measure.IsProbability || Measure.Metric == Metric.Blocked)
            return precision * Math.Clamp(value, 0.02, 0.2);
        return precision * Math.Max(value, Negligible);
    }
}
