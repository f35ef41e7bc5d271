using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Buzen's convolution for one closed class, safe at any population. Each station's weights are tilted into a
/// probability distribution such that the means add up to about the population; convolving those can neither overflow
/// nor cancel.
/// </summary>
internal static class OneClassConvolution
{
    /// <summary>Smaller numbers are taken as 0, because arithmetic on subnormal ones is very slow.</summary>
    private const double Negligible = 1e-250;

    /// <summary>A count this unlikely, about 15 standard deviations from the mean, is skipped.</summary>
    private const double SkippedWeight = 1e-50;

    /// <summary>About what it takes, given the count from which each station's speed is constant.</summary>
    public static (double Seconds, double Bytes) Effort(int population, int[] steadyFrom)
    {
        double states = (population + 1.0) * steadyFrom.Length;
        double unskipped = 30 * Math.Sqrt(population);
        double terms = steadyFrom.Sum(steady => 30 + Math.Min(steady, unskipped));

        double tilting = 8e-7 * states;
        double convolving = 3e-10 * population * terms * Math.Log2(steadyFrom.Length);
        return (tilting + convolving, 250 * states);
    }

    public static ConvolutionResult Solve(int population, ClosedQueue[] queues, CancellationToken cancellation)
    {
        var factors = TiltedFactor.Of(queues, population, cancellation);
        double[] nobody = new double[population + 1];
        nobody[0] = 1;
        List<double[]> marginals = [];
        AddMarginals(factors, nobody, marginals, cancellation);

        double Mean(int queue, Func<GivenClosed, double> quantity) =>
            marginals[queue].Zip(queues[queue].Given, (chance, given) => chance * quantity(given)).Sum();

        var contents = new QueueContents[queues.Length];
        for (int queue = 0; queue < queues.Length; queue++)
        {
            double serving = Mean(queue, given => given.Serving);
            double waiting = Mean(queue, given => given.Waiting);
            contents[queue] = new QueueContents(marginals[queue], [serving], [waiting]);
        }

        int busy = BusyQueue(marginals);
        double throughput = Mean(busy, given => given.Speed) / queues[busy].Demand[0];
        return new ConvolutionResult([throughput], contents);
    }

    /// <summary>
    /// Any station gives the throughput, except a nearly idle one, whose small probabilities may have been dropped.
    /// </summary>
    private static int BusyQueue(List<double[]> marginals)
    {
        double ChanceEmpty(int queue) => marginals[queue][0];
        return ChanceEmpty(0) < 1 - 1e-12 ? 0 : Enumerable.Range(0, marginals.Count).MinBy(ChanceEmpty);
    }

    /// <summary>
    /// Adds the marginal of each factor in turn, given the convolution of all other stations. It halves the stations
    /// again and again, so that each is convolved into the others' complements only log K times.
    /// </summary>
    private static void AddMarginals(
        TiltedFactor[] factors,
        double[] complement,
        List<double[]> marginals,
        CancellationToken cancellation
    )
    {
        if (factors is [var only])
        {
            marginals.Add(Marginal(only, complement));
            return;
        }

        double[] ComplementWith(TiltedFactor[] half) =>
            half.Aggregate(complement, (others, factor) => Convolve(others, factor, cancellation));

        var first = factors[..(factors.Length / 2)];
        var second = factors[first.Length..];
        AddMarginals(first, ComplementWith(second), marginals, cancellation);
        AddMarginals(second, ComplementWith(first), marginals, cancellation);
    }

    /// <summary>The chance of n customers here goes with f(n) G(N - n), where G is of the other stations.</summary>
    private static double[] Marginal(TiltedFactor factor, double[] complement)
    {
        double[] joint = [.. factor.Weights.Select((weight, n) => weight * complement[^(n + 1)])];
        if (!(joint.Sum() > ConvolutionResult.SmallestConstant))
            throw ConvolutionResult.TooUneven();
        return Tails.Normalised(joint);
    }

    private static double[] Convolve(double[] others, TiltedFactor factor, CancellationToken cancellation)
    {
        double[] weights = factor.Weights;
        double[] sum = new double[others.Length];

        // The geometric part of the weights needs only a recurrence, unless it grows from a value that underflowed.
        bool canRecur = weights[factor.SteadyFrom] > Negligible || factor.Ratio <= 1;
        int steady = canRecur ? factor.SteadyFrom : sum.Length;
        for (int n = steady; n < sum.Length; n++)
            sum[n] = Flush((weights[steady] * others[n - steady]) + (factor.Ratio * sum[n - 1]));

        for (int n = 0; n < steady; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (weights[n] > SkippedWeight)
                FixedOrderSums.AddScaled(sum.AsSpan(n), others.AsSpan(0, others.Length - n), weights[n]);
        }

        return [.. sum.Select(Flush)];
    }

    private static double Flush(double weight) => weight > Negligible ? weight : 0;
}
