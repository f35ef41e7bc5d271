namespace Sojourn.Analytic;

/// <summary>Lengthens and refines the grid of <see cref="PeriodicLindley"/> until the mean wait settles.</summary>
internal static class PeriodicLindleyRefinement
{
    /// <summary>Not one half: nested grids round a time that is just off them alike, and would agree on a wrong value.</summary>
    private const double Shrink = 0.47;

    /// <summary>With a few possible times between arrivals the error is erratic, and can be larger than the last changes.</summary>
    private const double Safety = 3;

    /// <summary>Past this much of the allowance, a finer grid would leave none to check its length.</summary>
    private const double LastStart = 0.25;

    /// <summary>The mean wait and an estimate of its error, which is infinite if no grid could be solved.</summary>
    /// <param name="line">The line.</param>
    /// <param name="needed">The error to aim for, given the wait.</param>
    /// <param name="wanted">A smaller one, to aim for while it is cheap.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static (double Wait, double Error) Run(
        TokenTandem line,
        Func<double, double> needed,
        Func<double, double> wanted,
        CancellationToken cancellation
    )
    {
        double shortest = TimePoints.Shortest(line.Interarrival),
            rise = line.Pace - shortest,
            deviation = Math.Sqrt(line.Interarrival.Variance);
        if (line.Interarrival.IsConstant || rise <= 0)
            return (0, 0);

        // The margin must hold the few periods in which the tail becomes exponential.
        var grid = new PeriodicLindleyGrid(line, shortest, cancellation);
        double spacing = Math.Min(rise, deviation) / 8.3;
        double margin = Math.Min(grid.Period * rise, Math.Max(rise, 4 * deviation * Math.Sqrt(grid.Period)));
        double Goal(double wait) => grid.Spent < 0.01 ? wanted(wait) : needed(wait);
        (double Wait, double Error) best = (0, double.PositiveInfinity);
        for (
            ;
            grid.MeanWait(spacing, margin) is double coarse && grid.MeanWait(spacing, 2 * margin) is double longer;
            margin *= 2
        )
        {
            if (Math.Abs(longer - coarse) > Goal(longer) / 8)
                continue;
            if (
                Refine(grid, spacing, margin, coarse, Goal) is not { } refined
                || grid.MeanWait(refined.CheckSpacing, 2 * margin) is not double check
            )
                break;

            // A coarse grid smooths out ripples in the tail, so the length is checked again on a fine one.
            double tailError = 2 * Math.Abs(check - refined.CheckWait);
            if (refined.Error + tailError < best.Error)
                best = (Math.Max(0, refined.Wait), refined.Error + tailError);
            if (tailError <= Goal(refined.Wait))
                break;
        }

        return (best.Wait, Safety * best.Error);
    }

    /// <summary>
    /// Richardson's extrapolation for an error of the second order. The estimate assumes only the first order, which is all
    /// that arrivals with a few possible values give.
    /// </summary>
    private static Refined? Refine(
        PeriodicLindleyGrid grid,
        double spacing,
        double margin,
        double coarse,
        Func<double, double> goal
    )
    {
        Refined? refined = null;
        List<double> waits = [coarse];
        for (; grid.MeanWait(spacing * Shrink, margin) is double wait; spacing *= Shrink)
        {
            waits.Add(wait);
            if (waits is not [.., var first, var second, _])
                continue;
            double error = Math.Max(Math.Abs(wait - second), Shrink * Math.Abs(second - first));
            refined = new Refined(
                wait + ((wait - second) * Shrink * Shrink / (1 - (Shrink * Shrink))),
                error,
                spacing,
                second
            );
            if (error <= goal(wait) || grid.Spent > LastStart)
                break;
        }

        return refined;
    }

    /// <summary>An extrapolated wait, with the last grid but one and the wait on it.</summary>
    private sealed record Refined(double Wait, double Error, double CheckSpacing, double CheckWait);
}
