using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Levenberg's method for a few parameters, with a bounded number of steps. It returns the best point seen.
/// </summary>
internal static class DampedLeastSquares
{
    private const int MaxSteps = 60;
    private const double Difference = 1e-6;
    private const double LeastGain = 1e-4;

    public static double[] Minimise(Func<double[], double[]> residualsAt, double[] start)
    {
        double[] point = start;
        double[] residuals = residualsAt(point);
        double[][] slopes = Slopes(residualsAt, point, residuals);
        double damping = 1e-3;
        for (int step = 0; step < MaxSteps && damping < 1e3; step++)
        {
            double[] next = Step(point, slopes, residuals, damping);
            double[] nextResiduals = residualsAt(next);
            double ratio = FixedOrderSums.Dot(nextResiduals, nextResiduals) / FixedOrderSums.Dot(residuals, residuals);
            if (!(ratio < 1))
            {
                damping *= 6;
                continue;
            }

            (point, residuals) = (next, nextResiduals);
            if (ratio > 1 - LeastGain)
                break;
            slopes = Slopes(residualsAt, point, residuals);
            damping = Math.Max(1e-14, damping / 5);
        }

        return point;
    }

    private static double[][] Slopes(Func<double[], double[]> residualsAt, double[] point, double[] residuals)
    {
        double[][] slopes = new double[point.Length][];
        for (int parameter = 0; parameter < point.Length; parameter++)
        {
            double[] moved = [.. point];
            moved[parameter] += Difference;
            double[] slope = slopes[parameter] = residualsAt(moved);
            for (int i = 0; i < slope.Length; i++)
                slope[i] = (slope[i] - residuals[i]) / Difference;
        }

        return slopes;
    }

    private static double[] Step(double[] point, double[][] slopes, double[] residuals, double damping)
    {
        int size = point.Length;
        double[] normal = new double[size * size];
        double[] move = new double[size];
        for (int row = 0; row < size; row++)
        {
            move[row] = -FixedOrderSums.Dot(slopes[row], residuals);
            for (int column = 0; column < size; column++)
                normal[(row * size) + column] = FixedOrderSums.Dot(slopes[row], slopes[column]);
            normal[(row * size) + row] += damping;
        }

        if (!Dense.Solve(normal, move))
            return point;
        FixedOrderSums.AddScaled(move, point, 1);
        return move;
    }
}
