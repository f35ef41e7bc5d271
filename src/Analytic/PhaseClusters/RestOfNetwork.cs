using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// A product form over the levels of a closed network. It says how the stages outside a cluster behave as the cluster
/// takes more or fewer of the customers.
/// </summary>
internal sealed class RestOfNetwork(StageNetwork network, int population)
{
    private const double Floor = 1e-6;

    private readonly double[][] weights = [.. network.Stages.Select(stage => StartingWeights(network, stage))];
    private readonly double[][] finishRates = new double[network.Stages.Count][];
    private readonly double[][] full = new double[network.Stages.Count][];

    /// <summary>
    /// The weight of each level of a stage if it were exponential, never blocked, and fed a little slowly.
    /// </summary>
    public static double[] StartingWeights(StageNetwork network, Stage stage)
    {
        var rates = Enumerable
            .Range(0, network.MostLevel(stage) + 1)
            .Select(level => stage.Busy(level, 0) / stage.Time.Mean);
        return WeightsOf([.. rates], (network.Population is null ? 0.9 : 1) * network.Limit * stage.Visits);
    }

    /// <summary>For each total of a cluster, the weight of the ways in which the others can be outside.</summary>
    public double[] WeightsByTotal(ClusterFrames cluster) =>
        [.. Convolve(cluster.Outside, _ => null).Weights.Reverse()];

    /// <summary>Gives each stage the rate at which its services end at each level, as in Marie's method.</summary>
    public void Refit(StageView[] views, double throughput)
    {
        foreach (var (index, view) in views.Index())
        {
            (finishRates[index], full[index]) = view.ByLevel();
            weights[index] = WeightsOf(finishRates[index], throughput * view.Stage.Visits);
        }
    }

    /// <summary>For each total of a cluster, a crossing's mean factor; null if that is taken to be constant.</summary>
    public double[]? Shape(ClusterFrames cluster, Crossing crossing)
    {
        if (crossing.Kind == CrossingKind.Release)
            return null;
        var member = cluster.Members[crossing.Member];
        double[]? ValuesAt(Stage stage) =>
            crossing.Kind switch
            {
                CrossingKind.Arrival when stage.ChanceOf(member) is > 0 and var chance =>
                [
                    .. finishRates[stage.Index].Select(rate => chance * rate),
                ],
                CrossingKind.Block when stage == member.Blocker => full[stage.Index],
                CrossingKind.Pass when stage == member.Blocker => [.. full[stage.Index].Select(chance => 1 - chance)],
                _ => null,
            };

        var (all, weighted) = Convolve(cluster.Outside, ValuesAt);
        double[] shape = new double[population + 1];
        for (int others = 0; others <= population; others++)
            shape[population - others] = all[others] > 0 ? weighted[others] / all[others] : 0;
        double floor = Floor * shape.Max();
        return [.. shape.Select(value => value + floor)];
    }

    private static double[] WeightsOf(double[] finishRates, double flow)
    {
        double[] logs = new double[finishRates.Length];
        for (int level = 1; level < logs.Length; level++)
            logs[level] = logs[level - 1] + Math.Log(flow / Math.Max(finishRates[level], 0.01 * flow));
        double highest = logs.Max();
        return [.. logs.Select(log => Math.Exp(Math.Max(-200, log - highest)))];
    }

    /// <summary>
    /// For each number of customers at some stages, its weight, and that times the mean sum of their values.
    /// </summary>
    private (double[] Weights, double[] Weighted) Convolve(Stage[] stages, Func<Stage, double[]?> valuesAt)
    {
        double[] all = new double[population + 1];
        double[] weighted = new double[population + 1];
        all[0] = 1;
        foreach (var stage in stages)
        {
            double[] nextAll = new double[population + 1];
            double[] nextWeighted = new double[population + 1];
            double[] ofStage = weights[stage.Index];
            double[]? values = valuesAt(stage);
            double scale = 1 / all.Max();
            for (int level = 0; level < ofStage.Length; level++)
            {
                double weight = scale * ofStage[level];
                FixedOrderSums.AddScaled(nextAll.AsSpan(level), all.AsSpan(..^level), weight);
                FixedOrderSums.AddScaled(nextWeighted.AsSpan(level), weighted.AsSpan(..^level), weight);
                if (values is not null)
                    FixedOrderSums.AddScaled(nextWeighted.AsSpan(level), all.AsSpan(..^level), weight * values[level]);
            }

            (all, weighted) = (nextAll, nextWeighted);
        }

        return (all, weighted);
    }
}
