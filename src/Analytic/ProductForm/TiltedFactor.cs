namespace Sojourn.Analytic;

/// <summary>
/// A station's factor of the product form for one class, tilted into a probability distribution: the weight of n
/// customers is multiplied by the n-th power of a number that all stations share.
/// </summary>
/// <param name="Weights">The chance of 0, 1, ... customers, up to the whole population.</param>
/// <param name="SteadyFrom">From this count on, the weights change by a constant ratio.</param>
/// <param name="Ratio">That ratio.</param>
internal sealed record TiltedFactor(double[] Weights, int SteadyFrom, double Ratio)
{
    private const int MaxBisections = 60;

    /// <summary>
    /// Tilts the queues so that their means add up to about the population. The tilt is about the throughput, and is
    /// found by bisection on its logarithm.
    /// </summary>
    public static TiltedFactor[] Of(ClosedQueue[] queues, int population, CancellationToken cancellation)
    {
        double[][] logWeights = [.. queues.Select(LogWeights)];
        double longestCycle = queues.Sum(queue => queue.Demand[0] / queue.SlowestSpeed());
        double highestThroughput = queues.Min(queue => queue.FastestSpeed() / queue.Demand[0]);
        double low = -Math.Log(longestCycle) - 2;
        double high = Math.Log(highestThroughput) + 3;

        var factors = new TiltedFactor[queues.Length];
        for (int bisection = 0; bisection <= MaxBisections; bisection++)
        {
            double logTilt = (low + high) / 2;
            double mean = 0;
            double variance = 0;
            for (int queue = 0; queue < queues.Length; queue++)
            {
                cancellation.ThrowIfCancellationRequested();
                factors[queue] = Tilt(queues[queue], logWeights[queue], logTilt);
                var moments = factors[queue].Moments();
                mean += moments.Mean;
                variance += moments.Variance;
            }

            if (Math.Abs(mean - population) <= 1 + (2 * Math.Sqrt(variance)))
                break;
            if (mean < population)
                low = logTilt;
            else
                high = logTilt;
        }

        return factors;
    }

    private static double[] LogWeights(ClosedQueue queue)
    {
        // Past the steady point a product is used, because a running sum would gather rounding.
        double[] weights = new double[queue.Given.Length];
        for (int n = 1; n < weights.Length; n++)
        {
            int from = Math.Min(n - 1, queue.SteadyFrom);
            double logRatio = Math.Log(queue.Demand[0] / queue.Given[n].Speed);
            weights[n] = weights[from] + ((n - from) * logRatio);
        }

        return weights;
    }

    private static TiltedFactor Tilt(ClosedQueue queue, double[] logWeights, double logTilt)
    {
        double[] tilted = new double[logWeights.Length];
        for (int n = 0; n < tilted.Length; n++)
            tilted[n] = logWeights[n] + (n * logTilt);

        double ratio = queue.Demand[0] * Math.Exp(logTilt) / queue.Given[^1].Speed;
        return new TiltedFactor(Tails.FromLogarithms(tilted), queue.SteadyFrom, ratio);
    }

    private (double Mean, double Variance) Moments()
    {
        double mean = 0;
        for (int n = 0; n < Weights.Length; n++)
            mean += Weights[n] * n;

        double variance = 0;
        for (int n = 0; n < Weights.Length; n++)
            variance += Weights[n] * (n - mean) * (n - mean);
        return (mean, variance);
    }
}
