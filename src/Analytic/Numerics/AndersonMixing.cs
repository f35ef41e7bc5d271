using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Speeds up a fixed-point iteration by combining its last few steps so that their residuals cancel (Anderson, 1965).
/// </summary>
internal sealed class AndersonMixing(int size, int depth)
{
    private const double Ridge = 1e-9;

    private readonly double[]?[] residualChanges = new double[depth][];
    private readonly double[]?[] imageChanges = new double[depth][];
    private readonly double[,] products = new double[depth, depth];
    private readonly double[] residual = new double[size];
    private readonly double[] lastResidual = new double[size];
    private readonly double[] lastImage = new double[size];
    private int steps;

    /// <summary>Forgets the steps so far.</summary>
    public void Restart() => steps = 0;

    /// <summary>
    /// Replaces <paramref name="point"/>, which one step took to <paramref name="image"/>, by the next.
    /// </summary>
    public void Advance(double[] point, double[] image)
    {
        Subtract(image, point, residual);
        int kept = Math.Min(steps, depth);
        if (steps > 0)
            Remember((steps - 1) % depth, kept, image);
        steps++;
        residual.CopyTo(lastResidual, 0);
        image.CopyTo(lastImage, 0);
        image.CopyTo(point, 0);

        double[] normal = new double[kept * kept];
        double[] shares = new double[kept];
        for (int row = 0; row < kept; row++)
        {
            shares[row] = FixedOrderSums.Dot(residualChanges[row], residual);
            for (int column = 0; column < kept; column++)
                normal[(row * kept) + column] = products[row, column] * (row == column ? 1 + Ridge : 1);
        }

        if (!Dense.Solve(normal, shares))
            return;
        for (int row = 0; row < kept; row++)
            FixedOrderSums.AddScaled(point, imageChanges[row], -shares[row]);
    }

    private static void Subtract(double[] from, double[] amount, double[] difference)
    {
        from.CopyTo(difference, 0);
        FixedOrderSums.AddScaled(difference, amount, -1);
    }

    private void Remember(int slot, int kept, double[] image)
    {
        Subtract(residual, lastResidual, residualChanges[slot] ??= new double[size]);
        Subtract(image, lastImage, imageChanges[slot] ??= new double[size]);
        for (int other = 0; other < kept; other++)
            products[slot, other] = products[other, slot] = FixedOrderSums.Dot(
                residualChanges[slot],
                residualChanges[other]
            );
    }
}
