using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Finds Poisson flows that would keep about as many of each class in the network as it really has. They minimise a
/// convex function, so damped Newton steps reach them. They only scale the convolution, and do not change its answer.
/// </summary>
internal sealed class SaddlePoint(int[] population, double[] delay, ClosedQueue[] queues)
{
    private const int MaxSteps = 200;
    private const double ShortestStep = 1e-15;

    /// <summary>The most that one step may change the logarithm of a flow.</summary>
    private const double LargestChange = 2;

    /// <summary>The squared distance from the populations, in standard deviations, that is close enough.</summary>
    private const double CloseEnough = 0.01;

    private readonly int classes = population.Length;

    public double[] Flows(CancellationToken cancellation)
    {
        double[] flow = LightFlows();
        for (int iteration = 0; iteration < MaxSteps; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (NewtonStep(flow) is not { } step || Descend(flow, step) is not { } better)
                break;
            flow = better;
        }

        return flow;
    }

    /// <summary>Flows that together load no station beyond a half.</summary>
    private double[] LightFlows()
    {
        double[] slowest = [.. queues.Select(queue => queue.SlowestSpeed())];
        double[] flow = new double[classes];
        for (int c = 0; c < classes; c++)
        {
            double atQueues = 0;
            for (int queue = 0; queue < queues.Length; queue++)
                atQueues += queues[queue].Demand[c] / slowest[queue];
            flow[c] = 0.5 / classes / (delay[c] + atQueues);
        }

        return flow;
    }

    /// <summary>Its slope in the logarithm of a flow is that class's mean number, less its population.</summary>
    private double Objective(double[] flow)
    {
        double ofQueues = queues.Sum(queue => new TiltedQueue(queue, flow).LogTotal);
        double ofClasses = 0;
        for (int c = 0; c < classes; c++)
            ofClasses += (flow[c] * delay[c]) - (population[c] * Math.Log(flow[c]));
        return ofQueues + ofClasses;
    }

    /// <summary>The flows after a step, halved until it lowers the objective; null if it never does.</summary>
    private double[]? Descend(double[] flow, double[] step)
    {
        double before = Objective(flow);
        double length = Math.Min(1, LargestChange / step.Max(Math.Abs));
        do
        {
            double[] moved = [.. flow.Zip(step, (rate, change) => rate * Math.Exp(length * change))];
            if (Objective(moved) < before)
                return moved;
            length /= 2;
        } while (length >= ShortestStep);

        return null;
    }

    /// <summary>The change in the logarithms of the flows; null once they are close enough.</summary>
    private double[]? NewtonStep(double[] flow)
    {
        var (shortfall, covariance) = Moments(flow);
        double[] step = [.. shortfall];
        if (!Dense.Solve(covariance, step) || !step.All(double.IsFinite))
            return null;

        double squaredDistance = step.Zip(shortfall, (change, missing) => change * missing).Sum();
        return squaredDistance > CloseEnough ? step : null;
    }

    /// <summary>How far the classes' mean numbers are below their populations, and their covariance by rows.</summary>
    private (double[] Shortfall, double[] Covariance) Moments(double[] flow)
    {
        double[] shortfall = new double[classes];
        double[] covariance = new double[classes * classes];
        for (int c = 0; c < classes; c++)
        {
            double delayed = flow[c] * delay[c];
            shortfall[c] = population[c] - delayed;
            covariance[(c * classes) + c] = delayed;
        }

        foreach (var queue in queues)
        {
            var tilted = new TiltedQueue(queue, flow);
            for (int c = 0; c < classes; c++)
            {
                double present = tilted.Mean * tilted.Mix[c];
                var row = covariance.AsSpan(c * classes, classes);
                shortfall[c] -= present;
                row[c] += present;
                FixedOrderSums.AddScaled(row, tilted.Mix, (tilted.Variance - tilted.Mean) * tilted.Mix[c]);
            }
        }

        return (shortfall, covariance);
    }
}
