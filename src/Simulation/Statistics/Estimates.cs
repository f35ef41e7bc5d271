using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The figures of some batches, with intervals that allow for rare episodes and for the start.</summary>
internal sealed class Estimates
{
    private readonly Plan plan;
    private readonly Estimator estimator;
    private readonly StartEffects effects;
    private readonly RareEpisodes episodes;

    /// <summary>How many episodes could be expected, where none was seen.</summary>
    private readonly double missable;

    public Estimates(Plan plan, double[][] rows, Estimator estimator, double confidence, StartEffects effects)
    {
        this.plan = plan;
        this.estimator = estimator;
        this.effects = effects;
        Total = RowSums.Total(rows);
        episodes = new RareEpisodes(plan, rows, Total, confidence);
        missable = -Math.Log((1 - confidence) / 2);
    }

    public double[] Total { get; }

    public Result Of(Statistic statistic)
    {
        var result = episodes.Widen(estimator.Estimate(statistic), statistic);
        return effects.Widen(result, statistic.Function, Total, missable);
    }

    /// <summary>
    /// The figure as the stopping rule sees it. To wait for enough episodes of something that is as good as zero would
    /// make a run many times longer.
    /// </summary>
    public Result ForStopping(Statistic statistic) =>
        effects.Widen(estimator.Estimate(statistic), statistic.Function, Total, missable);

    public IEnumerable<Result> States(Ensemble ensemble) =>
        StateProbabilities
            .Estimate(plan.Network, ensemble, estimator, episodes)
            .Select(state => effects.WidenState(state, Total, plan.Layout.Time, missable));
}
