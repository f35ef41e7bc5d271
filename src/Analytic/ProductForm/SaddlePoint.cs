namespace Sojourn.Analytic;

/// <summary>
/// Finds Poisson flows that would keep about as many of each class in the network as it really has. They minimise a convex
/// function, so damped Newton steps reach them. They only scale the convolution, and do not change its answer.
/// </summary>
internal static class SaddlePoint
{
    public static double[] Flows(int[] population, double[] delay, ClosedQueue[] queues)
    {
        double[] slowest = [.. queues.Select(queue => queue.Given.Skip(1).Min(given => given.Speed))];
        double[] flow =
        [
            .. delay.Select(
                (time, c) =>
                    0.5 / population.Length / (time + queues.Select((queue, k) => queue.Demand[c] / slowest[k]).Sum())
            ),
        ];
        double Objective(double[] at) =>
            queues.Sum(queue => new TiltedQueue(queue, at).LogTotal)
            + at.Select((rate, c) => (rate * delay[c]) - (population[c] * Math.Log(rate))).Sum();

        for (int iteration = 0; iteration < 200 && NewtonStep(population, delay, queues, flow) is { } step; iteration++)
        {
            double before = Objective(flow),
                length = Math.Min(1, 2 / step.Max(Math.Abs));
            double[] Moved() => [.. flow.Zip(step, (rate, change) => rate * Math.Exp(length * change))];
            while (!(Objective(Moved()) < before))
            {
                if ((length /= 2) < 1e-15)
                    return flow;
            }

            flow = Moved();
        }

        return flow;
    }

    /// <summary>The change in the logarithms of the flows; null once they are close enough.</summary>
    private static double[]? NewtonStep(int[] population, double[] delay, ClosedQueue[] queues, double[] flow)
    {
        int classes = population.Length;
        double[] shortfall = new double[classes],
            covariance = new double[classes * classes];
        for (int c = 0; c < classes; c++)
            (shortfall[c], covariance[(c * classes) + c]) = (population[c] - (flow[c] * delay[c]), flow[c] * delay[c]);
        foreach (var queue in queues.Select(queue => new TiltedQueue(queue, flow)))
        {
            for (int c = 0; c < classes; c++)
            {
                shortfall[c] -= queue.Mean * queue.Mix[c];
                covariance[(c * classes) + c] += queue.Mean * queue.Mix[c];
                Dense.AddScaled(
                    covariance.AsSpan(c * classes, classes),
                    queue.Mix,
                    (queue.Variance - queue.Mean) * queue.Mix[c]
                );
            }
        }

        double[] step = [.. shortfall];
        return
            Dense.Solve(covariance, step)
            && step.All(double.IsFinite)
            && step.Zip(shortfall).Sum(entry => entry.First * entry.Second) > 0.01
            ? step
            : null;
    }
}
