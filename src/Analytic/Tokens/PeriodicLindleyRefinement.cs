namespace Sojourn.Analytic;

/// <summary>Lengthens and refines the grid of <see cref="PeriodicLindley"/> until the mean wait settles.</summary>
internal static class PeriodicLindleyRefinement
{
    /// <summary>Not a half: nested grids round a time just off them alike, and would agree on a wrong value.</summary>
    private const double Shrink = 0.47;

    /// <summary>With few possible times between arrivals the error is erratic, and can pass the last changes.</summary>
    private const double Safety = 3;

    /// <summary>Past this much of the allowance, a finer grid would leave none to check its length.</summary>
    private const double LastStart = 0.25;

    /// <summary>Up to this much of the allowance, the work counts as cheap.</summary>
    private const double Cheap = 0.01;

    /// <summary>The first grid's cells in the lesser of the highest rise and a standard deviation.</summary>
    private const double FirstCells = 8.3;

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
        double shortest = TimePoints.Shortest(line.Interarrival);
        double rise = line.Pace - shortest;
        if (line.Interarrival.IsConstant || rise <= 0)
            return (0, 0);

        var grid = new PeriodicLindleyGrid(line, shortest, cancellation);
        double Goal(double wait) => grid.Spent < Cheap ? wanted(wait) : needed(wait);
        double deviation = Math.Sqrt(line.Interarrival.Variance);
        double spacing = Math.Min(rise, deviation) / FirstCells;

        // The margin must hold the few periods in which the tail becomes exponential.
        double spreadOfPeriod = 4 * deviation * Math.Sqrt(line.Period);
        double margin = Math.Min(line.Period * rise, Math.Max(rise, spreadOfPeriod));
        (double Wait, double Error) best = (0, double.PositiveInfinity);
        while (Lengthen(grid, spacing, margin, Goal) is { } coarse)
        {
            if (Refine(grid, spacing, coarse.Margin, coarse.Wait, Goal) is not { } refined)
                break;

            // A coarse grid smooths out ripples in the tail, so the length is checked again on a fine one.
            margin = 2 * coarse.Margin;
            if (grid.MeanWait(refined.CheckSpacing, margin) is not double check)
                break;
            double tailError = 2 * Math.Abs(check - refined.CheckWait);
            if (refined.Error + tailError < best.Error)
                best = (Math.Max(0, refined.Wait), refined.Error + tailError);
            if (tailError <= Goal(refined.Wait))
                break;
        }

        return (best.Wait, Safety * best.Error);
    }

    /// <summary>Doubles the margin until doubling it again hardly changes the wait.</summary>
    private static (double Margin, double Wait)? Lengthen(
        PeriodicLindleyGrid grid,
        double spacing,
        double margin,
        Func<double, double> goal
    )
    {
        while (grid.MeanWait(spacing, margin) is double wait && grid.MeanWait(spacing, 2 * margin) is double longer)
        {
            bool isTooShort = Math.Abs(longer - wait) > goal(longer) / 8;
            if (!isTooShort)
                return (margin, wait);
            margin *= 2;
        }

        return null;
    }

    /// <summary>
    /// Richardson's extrapolation for an error of the second order. The estimate assumes only the first order, which is
    /// all that arrivals with a few possible values give.
    /// </summary>
    private static RefinedWait? Refine(
        PeriodicLindleyGrid grid,
        double spacing,
        double margin,
        double coarse,
        Func<double, double> goal
    )
    {
        RefinedWait? refined = null;
        List<double> waits = [coarse];
        for (; grid.MeanWait(spacing * Shrink, margin) is double wait; spacing *= Shrink)
        {
            waits.Add(wait);
            if (waits is not [.., var earlier, var previous, _])
                continue;
            double change = wait - previous;
            double extrapolated = wait + (change * Shrink * Shrink / (1 - (Shrink * Shrink)));
            double error = Math.Max(Math.Abs(change), Shrink * Math.Abs(previous - earlier));
            refined = new RefinedWait(extrapolated, error, spacing, previous);
            if (error <= goal(wait) || grid.Spent > LastStart)
                break;
        }

        return refined;
    }

    /// <summary>An extrapolated wait, with the last grid but one and the wait on it.</summary>
    private sealed record RefinedWait(double Wait, double Error, double CheckSpacing, double CheckWait);
}
