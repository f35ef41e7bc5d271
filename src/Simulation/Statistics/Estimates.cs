using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The figures of some batches, with intervals that allow for rare episodes and for the start.</summary>
internal sealed class Estimates
{
    private readonly Plan plan;
    private readonly Estimator estimator;
    private readonly StartEffects effects;
    private readonly RareEpisodes episodes;
    private readonly double precision;
    private readonly Percentiles? percentiles;

    /// <summary>How many episodes could be expected, where none was seen.</summary>
    private readonly double missable;

    public Estimates(
        Plan plan,
        BatchSample sample,
        Estimator estimator,
        SimulationOptions options,
        StartEffects effects
    )
    {
        this.plan = plan;
        this.estimator = estimator;
        this.effects = effects;
        precision = options.Precision;
        Total = RowSums.Total(sample.Rows);
        episodes = new RareEpisodes(plan, sample.Rows, Total, options.Confidence);
        missable = -Math.Log((1 - options.Confidence) / 2);
        if (plan.Layout.Times is null)
            return;
        percentiles = new Percentiles(sample.Histograms!, plan, estimator, episodes)
        {
            MissableShare = series => effects.MissableShare(series.Served, Total, missable),
        };
    }

    public double[] Total { get; }

    public Result Of(Statistic statistic)
    {
        if (statistic.PercentileOf is not null)
            return effects.Regimes.Length > 0 ? new Result(statistic.Measure, double.NaN) : percentiles!.Of(statistic);
        var result = episodes.Widen(estimator.Estimate(statistic), statistic);
        return effects.Widen(result, statistic.Function, Total, missable);
    }

    /// <summary>
    /// The figure as the stopping rule sees it. To wait for enough episodes of something that is as good as zero would
    /// make a run many times longer.
    /// </summary>
    public Result ForStopping(Statistic statistic) =>
        statistic.PercentileOf is null
            ? effects.Widen(estimator.Estimate(statistic), statistic.Function, Total, missable)
            : percentiles!.ForStopping(statistic, precision);

    /// <summary>Says why some percentiles have no value; null if all have one.</summary>
    public string? MissingPercentiles(Statistic[] statistics)
    {
        Statistic[] asked = [.. statistics.Where(one => one is { PercentileOf: not null, IsIdle: false })];
        if (asked.Length > 0 && effects.Regimes.Length > 0)
            return "no percentile is given, since it depends on how the long run is shared among the regimes";
        string[] unbounded = [.. asked.Select(one => percentiles!.Unbounded(one)).OfType<string>()];
        return unbounded.Length == 0
            ? null
            : "these percentiles are too far out for a run of this length, and have no value; allow more completions: "
                + MissedPrecision.List(unbounded);
    }

    public IEnumerable<Result> States(IEnsemble ensemble) =>
        StateProbabilities
            .Estimate(plan.Network, ensemble, estimator, episodes)
            .Select(state => effects.WidenState(state, Total, plan.Layout.Time, missable));
}
