using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What one cluster says of one of its stages.</summary>
internal sealed class StageView(PhaseChain chain, int member, int mostLevel)
{
    private readonly ClusterFrames frames = chain.Frames;

    public Stage Stage => frames.Members[member];

    /// <summary>The throughput of the network, by the services that end here.</summary>
    public double Throughput => FixedOrderSums.Dot(chain.Probabilities, chain.FinishRates[member]) / Stage.Visits;

    public double Level => Mean(frame => frames.Level(frame, member));

    public double Blocked => Mean(frame => frames.Blocked(frame, member));

    /// <summary>The mean number present who have no server.</summary>
    public double Queue => Mean(frame => Math.Max(0, Present(frame) - Stage.Servers));

    /// <summary>How fast the mean level grows with a tilt: its covariance with the cluster's total.</summary>
    public double ResponseToTilt =>
        Mean(frame => frames.Level(frame, member) * chain.Totals[frame]) - (Level * Mean(frame => chain.Totals[frame]));

    /// <summary>Given each level: the rate at which services end, and the chance of being full.</summary>
    public (double[] FinishRates, double[] Full) ByLevel()
    {
        double[] chances = new double[mostLevel + 1];
        double[] finishRates = new double[mostLevel + 1];
        double[] full = new double[mostLevel + 1];
        for (int frame = 0; frame < frames.Count; frame++)
        {
            int level = frames.Level(frame, member);
            var states = chain.Space.StatesOf(frame);
            chances[level] += chain.FrameChances[frame];
            finishRates[level] += FixedOrderSums.Dot(
                chain.Probabilities.AsSpan(states),
                chain.FinishRates[member].AsSpan(states)
            );
            full[level] += frames.IsFull(frame, member) ? chain.FrameChances[frame] : 0;
        }

        for (int level = 0; level <= mostLevel; level++)
        {
            bool isSeen = chances[level] > 1e-200;
            finishRates[level] = isSeen ? finishRates[level] / chances[level] : Stage.Busy(level, 0) / Stage.Time.Mean;
            full[level] =
                isSeen ? full[level] / chances[level]
                : level >= Stage.Capacity ? 1
                : 0;
        }

        return (finishRates, full);
    }

    private int Present(int frame) =>
        Math.Min(Stage.Capacity, frames.Level(frame, member) + frames.Blocked(frame, member));

    private double Mean(Func<int, double> ofFrame)
    {
        double mean = 0;
        for (int frame = 0; frame < frames.Count; frame++)
            mean += chain.FrameChances[frame] * ofFrame(frame);
        return mean;
    }
}
