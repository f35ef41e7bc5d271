using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>The distribution of the number present at each station, from times kept only by replication.</summary>
internal static class StateProbabilities
{
    /// <summary>A station that holds no more than this has all of its states listed, seen or not.</summary>
    private const int SmallCapacity = 100;

    public static IEnumerable<Result> Estimate(
        Network network,
        IEnsemble ensemble,
        Estimator estimator,
        RareEpisodes episodes
    )
    {
        foreach (var (index, station) in network.Stations.Index())
        {
            double[][] time = [.. ensemble.Collectors.Select(collector => collector.TimeInState[index])];
            double[] totals = [.. time.Select(states => states.Sum())];
            int highest = network.MaxPresent(index) is int room and <= SmallCapacity ? room : time.Max(HighestSeen);
            for (int state = 0; state <= highest; state++)
            {
                var measure = new Measure(Metric.Probability, station.Name, null, state);
                var share = new Statistic(measure, SumFunction.Ratio(0, 1)) { Highest = 1, MayBeRare = true };
                double[] inState = [.. time.Select(states => states.ElementAtOrDefault(state))];
                var estimate = estimator.Estimate(share, [inState, totals]);
                yield return episodes.WidenState(estimate, index, inState);
            }
        }
    }

    private static int HighestSeen(double[] timeInState) => Array.FindLastIndex(timeInState, ticks => ticks > 0);
}
