using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// One whole period of a token line's recursion on one grid: a long step, and then a short one for each other token.
/// It acts on the chances of waiting more than 0, 1, ... cells, which fall exponentially beyond the grid.
/// </summary>
internal sealed class PeriodicLindleyCycle
{
    private readonly PeriodicLindleyStep longStep;
    private readonly PeriodicLindleyStep? shortStep;
    private readonly int shortSteps;
    private readonly double spacing;
    private readonly CancellationToken cancellation;
    private double decay;
    private double[] window = [];

    private PeriodicLindleyCycle(TokenTandem line, double spacing, int cells, CancellationToken cancellation)
    {
        this.spacing = spacing;
        this.cancellation = cancellation;
        shortSteps = line.Period - 1;
        longStep = new PeriodicLindleyStep(line.LongStep, line.Interarrival, spacing, cells, cancellation);
        if (shortSteps > 0)
            shortStep = new PeriodicLindleyStep(line.Longest, line.Interarrival, spacing, cells, cancellation);
    }

    /// <summary>Fits the tail to the last half of the grid's margin; null if its decay cannot be found.</summary>
    public static PeriodicLindleyCycle? OnGrid(
        TokenTandem line,
        double spacing,
        int cells,
        double margin,
        CancellationToken cancellation
    )
    {
        var cycle = new PeriodicLindleyCycle(line, spacing, cells, cancellation);
        if (cycle.LundbergRoot(cellInPaces: spacing / line.Pace) is not double root)
            return null;
        cycle.CloseTail(root, windowCells: (int)Math.Ceiling(margin / 2 / spacing));
        return cycle;
    }

    /// <summary>The chances one period on; only the linear part of them unless <paramref name="whole"/>.</summary>
    public double[] Advance(double[] before, bool whole)
    {
        double[] survival = [.. before];
        for (int step = 0; step <= shortSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var next = step == 0 ? longStep : shortStep!;
            next.Advance(survival, TailHeight(survival), whole);
        }

        return survival;
    }

    /// <summary>The area under the chances of waiting longer, on the grid and beyond it.</summary>
    public double MeanWait(double[] survival)
    {
        double beyond = TailHeight(survival) / Exponentials.MinusOne(decay);
        return spacing * (survival.Sum() + beyond);
    }

    /// <summary>The height of the fitted tail at the last cell.</summary>
    private double TailHeight(double[] survival) =>
        FixedOrderSums.Dot(window, survival.AsSpan(survival.Length - window.Length));

    /// <summary>
    /// Sets the decay, and the weights that fit the tail to the last cells. Arrivals with a few possible values make
    /// the true tail a staircase, which one cell would misjudge and a smooth window averages out.
    /// </summary>
    private void CloseTail(double root, int windowCells)
    {
        decay = root;
        longStep.CloseTail(decay);
        shortStep?.CloseTail(decay);

        window = new double[windowCells];
        for (int cell = 0; cell < windowCells; cell++)
            window[cell] = Math.Pow(double.SinPi((cell + 0.5) / windowCells), 2);
        Tails.Normalised(window);
        for (int cell = 0; cell < windowCells; cell++)
            window[cell] *= Math.Exp(-decay * (windowCells - 1 - cell));
    }

    /// <summary>The logarithm of the expectation of exp(rate · the period's rise in cells).</summary>
    private double LogGrowth(double rate) =>
        longStep.LogGrowth(rate) + (shortSteps * (shortStep?.LogGrowth(rate) ?? 0));

    /// <summary>
    /// The decay per cell at which a period's growth is 1, by bisection on its logarithm. It is cut off where the
    /// transform would underflow, since so steep a tail is negligible; null where it is too small for the quadrature of
    /// a heavy tail.
    /// </summary>
    private double? LundbergRoot(double cellInPaces)
    {
        double low = 1e-24 * cellInPaces;
        double high = Math.Min(30, 300 * cellInPaces);
        if (LogGrowth(high) <= 0)
            return high;
        if (!(LogGrowth(low) < 0))
            return null;
        while (high > low * (1 + 1e-11))
        {
            cancellation.ThrowIfCancellationRequested();
            double middle = Math.Sqrt(low * high);
            if (LogGrowth(middle) < 0)
                low = middle;
            else
                high = middle;
        }

        return low;
    }
}
