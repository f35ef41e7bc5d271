using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Buzen's convolution for one closed class, safe at any population. Each station's weights are tilted into a probability
/// distribution such that the means add up to about the population; convolving those can neither overflow nor cancel.
/// </summary>
internal static class OneClassConvolution
{
    private const double Negligible = 1e-250;

    /// <summary>About what it takes, given the count from which each station's speed is constant.</summary>
    public static (double Seconds, double Bytes) Effort(int population, int[] steadyFrom)
    {
        // Weights more than 15 standard deviations from the mean are skipped.
        double states = (population + 1.0) * steadyFrom.Length,
            terms = steadyFrom.Sum(steady => 30 + Math.Min(steady, 30 * Math.Sqrt(population)));
        return ((8e-7 * states) + (3e-10 * population * terms * Math.Log2(steadyFrom.Length)), 250 * states);
    }

    public static (double[] Throughput, QueueContents[] Contents) Solve(
        int population,
        ClosedQueue[] queues,
        CancellationToken cancellation
    )
    {
        var factors = Tilt(queues, population, cancellation);
        double[][] marginals = new double[queues.Length][];
        double[] nobody = new double[population + 1];
        nobody[0] = 1;
        Marginals(factors, 0, factors.Length, nobody, marginals, cancellation);

        // Any station gives the throughput, except a nearly idle one, whose small probabilities may have been dropped.
        double Mean(int queue, Func<GivenClosed, double> quantity) =>
            marginals[queue].Zip(queues[queue].Given).Sum(state => state.First * quantity(state.Second));
        int busiest =
            marginals[0][0] < 1 - 1e-12 ? 0 : Enumerable.Range(0, queues.Length).MinBy(queue => marginals[queue][0]);
        return (
            [Mean(busiest, given => given.Speed) / queues[busiest].Demand[0]],
            [
                .. marginals.Select(
                    (marginal, queue) =>
                        new QueueContents(
                            marginal,
                            [Mean(queue, given => given.Serving)],
                            [Mean(queue, given => given.Waiting)]
                        )
                ),
            ]
        );
    }

    /// <summary>Finds the tilt, which is about the throughput, by bisection on its logarithm.</summary>
    private static Factor[] Tilt(ClosedQueue[] queues, int population, CancellationToken cancellation)
    {
        double[][] logWeights = [.. queues.Select(LogWeights)];
        double low =
            -Math.Log(queues.Sum(queue => queue.Demand[0] / queue.Given.Skip(1).Min(given => given.Speed))) - 2;
        double high = Math.Log(queues.Min(queue => queue.Given.Max(given => given.Speed) / queue.Demand[0])) + 3;
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            double tilt = (low + high) / 2,
                mean = 0,
                variance = 0;
            double[][] tilted =
            [
                .. logWeights.Select(weights =>
                    Tails.FromLogarithms([.. weights.Select((weight, n) => weight + (n * tilt))])
                ),
            ];
            foreach (double[] weights in tilted)
            {
                double first = weights.Index().Sum(state => state.Item * state.Index);
                (mean, variance) = (
                    mean + first,
                    variance + weights.Index().Sum(state => state.Item * (state.Index - first) * (state.Index - first))
                );
            }

            if (Math.Abs(mean - population) <= 1 + (2 * Math.Sqrt(variance)) || iteration == 60)
                return
                [
                    .. queues.Select(
                        (queue, i) =>
                            new Factor(
                                tilted[i],
                                queue.SteadyFrom,
                                queue.Demand[0] * Math.Exp(tilt) / queue.Given[^1].Speed
                            )
                    ),
                ];
            (low, high) = mean < population ? (tilt, high) : (low, tilt);
        }
    }

    private static double[] LogWeights(ClosedQueue queue)
    {
        // Past the steady point a product is used, because a running sum would gather rounding.
        double[] weights = new double[queue.Given.Length];
        int steady = queue.SteadyFrom;
        for (int n = 1; n < weights.Length; n++)
            weights[n] =
                weights[Math.Min(n - 1, steady)]
                + (Math.Max(1, n - steady) * Math.Log(queue.Demand[0] / queue.Given[n].Speed));
        return weights;
    }

    /// <summary>Halves the stations again and again, so that each is convolved into the others' complements only log K times.</summary>
    private static void Marginals(
        Factor[] factors,
        int from,
        int to,
        double[] outside,
        double[][] marginals,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        if (to - from == 1)
        {
            double[] joint = [.. factors[from].Weights.Select((weight, n) => weight * outside[^(n + 1)])];
            marginals[from] =
                joint.Sum() > 1e-100
                    ? Tails.Normalised(joint)
                    : throw new NoAnswerException("the speeds are too uneven for the normalising constant to be found");
            return;
        }

        int middle = (from + to) / 2;
        Marginals(factors, from, middle, factors[middle..to].Aggregate(outside, Convolve), marginals, cancellation);
        Marginals(factors, middle, to, factors[from..middle].Aggregate(outside, Convolve), marginals, cancellation);
    }

    private static double[] Convolve(double[] others, Factor factor)
    {
        double[] sum = new double[others.Length];

        // The geometric part of a station's weights needs only a recurrence, unless it starts from a value that underflowed.
        int steady =
            factor.Weights[factor.SteadyFrom] > Negligible || factor.Ratio <= 1 ? factor.SteadyFrom : sum.Length;
        for (int n = steady; n < sum.Length; n++)
            sum[n] = Flush((factor.Weights[steady] * others[n - steady]) + (factor.Ratio * sum[n - 1]));
        for (int n = 0; n < steady; n++)
        {
            if (factor.Weights[n] > 1e-50)
                Dense.AddScaled(sum.AsSpan(n), others.AsSpan(0, others.Length - n), factor.Weights[n]);
        }

        return [.. sum.Select(Flush)];
    }

    /// <summary>Arithmetic on subnormal numbers is very slow.</summary>
    private static double Flush(double weight) => weight > Negligible ? weight : 0;

    /// <summary>A station's tilted weights, which from <paramref name="SteadyFrom"/> on change by a constant ratio.</summary>
    private sealed record Factor(double[] Weights, int SteadyFrom, double Ratio);
}
