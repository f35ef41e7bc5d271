using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>One step of Lindley's recursion on a grid: a constant service, less a time between arrivals.</summary>
internal sealed class PeriodicLindleyStep
{
    private readonly int serviceCells;
    private readonly GridTime gap;
    private readonly CircularFilter filter;

    /// <summary>The chance that the step alone goes past each cell.</summary>
    private readonly double[] fromZero;

    /// <summary>What each cell gets from beyond the grid, per unit of the tail's height at the last cell.</summary>
    private readonly double[] fromTail;

    public PeriodicLindleyStep(
        double service,
        Distribution interarrival,
        double spacing,
        int cells,
        CancellationToken cancellation
    )
    {
        // The service is rounded up to the grid and the gap lengthened to match, so only one is rounded at random.
        serviceCells = (int)Math.Ceiling(service / spacing);
        double lengthening = Math.Max(0, (serviceCells * spacing) - service);
        gap = new GridRounding(spacing, serviceCells + cells, cancellation).Round(interarrival, lengthening);

        fromZero = new double[cells];
        fromTail = new double[cells];
        double[] kernel = new double[CircularFilter.SizeFor(2 * cells)];
        double chanceOfMore = 0;
        for (int rise = serviceCells; rise > -cells; rise--)
        {
            // The kernel is circular, so falls are kept at its end.
            double chance = gap.Masses[serviceCells - rise];
            if (rise < cells)
                kernel[(rise + kernel.Length) % kernel.Length] = chance;
            if (rise < cells && rise >= 0)
                fromZero[rise] = chanceOfMore;
            chanceOfMore += chance;
        }

        filter = new CircularFilter(kernel);
    }

    /// <summary>The logarithm of the expectation of exp(decay · step), in cells.</summary>
    public double LogGrowth(double decay) => (decay * serviceCells) + gap.LogTransform(decay);

    /// <summary>Says that beyond the grid the chance of a longer wait falls by exp(-decay) a cell.</summary>
    public void CloseTail(double decay)
    {
        double ratio = Math.Exp(-decay);
        fromTail[0] = ratio * gap.Transform(decay).Far;
        for (int cell = 1; cell < fromTail.Length; cell++)
            fromTail[cell] = ratio * (fromTail[cell - 1] + gap.Masses[^cell]);
    }

    /// <summary>
    /// Takes the chances of waiting more than 0, 1, ... cells one step on, in place; only the linear part unless
    /// <paramref name="whole"/>.
    /// </summary>
    public void Advance(double[] survival, double tailHeight, bool whole)
    {
        filter.Apply(survival)[..survival.Length].CopyTo(survival);
        FixedOrderSums.AddScaled(survival, fromTail, tailHeight);
        if (whole)
            FixedOrderSums.AddScaled(survival, fromZero, 1);
    }
}
