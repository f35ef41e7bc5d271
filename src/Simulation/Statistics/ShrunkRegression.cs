using static Sojourn.Model.FixedOrderSums;

namespace Sojourn.Simulation;

/// <summary>
/// Least squares on fixed predictors, with the slopes shrunk by James and Stein's rule. Predictors that explain nothing
/// then add almost no noise, however many they are.
/// </summary>
internal sealed class ShrunkRegression
{
    /// <summary>A predictor with less of its square left is a mix of earlier ones, and gets no slope.</summary>
    private const double LeastNewShare = 1e-9;

    private readonly int predictors;
    private readonly List<Direction> directions = [];

    /// <summary>Makes the predictors orthonormal in place, by the modified Gram-Schmidt process.</summary>
    public ShrunkRegression(double[][] predictors)
    {
        this.predictors = predictors.Length;
        foreach (var (index, values) in predictors.Index())
        {
            Centre(values);
            double whole = Dot(values, values);
            double[] mix = new double[predictors.Length];
            mix[index] = 1;
            foreach (var earlier in directions)
            {
                double shared = Dot(values, earlier.Values);
                AddScaled(values, earlier.Values, -shared);
                AddScaled(mix, earlier.Mix, -shared);
            }

            double left = Dot(values, values);
            if (left > LeastNewShare * whole)
                directions.Add(new Direction(Divide(values, Math.Sqrt(left)), Divide(mix, Math.Sqrt(left))));
        }
    }

    /// <summary>The slope on each predictor. The response is centred in place.</summary>
    public double[] Slopes(double[] response)
    {
        Centre(response);
        double[] along = [.. directions.Select(direction => Dot(direction.Values, response))];
        double kept = ShareKept(explained: Dot(along, along), total: Dot(response, response), response.Length);
        double[] slopes = new double[predictors];
        foreach (var (direction, length) in directions.Zip(along))
            AddScaled(slopes, direction.Mix, kept * length);
        return slopes;
    }

    private static void Centre(double[] values)
    {
        double mean = values.Average();
        foreach (ref double value in values.AsSpan())
            value -= mean;
    }

    private static double[] Divide(double[] values, double by)
    {
        foreach (ref double value in values.AsSpan())
            value /= by;
        return values;
    }

    /// <summary>The positive part of 1 - (p - 2) σ² / (the sum of squares explained).</summary>
    private double ShareKept(double explained, double total, int observations)
    {
        int freedom = observations - 1 - directions.Count;
        if (freedom <= 0 || explained <= 0)
            return 0;
        double noise = Math.Max(0, total - explained) / freedom;
        return Math.Clamp(1 - ((directions.Count - 2) * noise / explained), 0, 1);
    }

    /// <summary>A unit vector, and how much of each predictor makes it.</summary>
    private sealed record Direction(double[] Values, double[] Mix);
}
