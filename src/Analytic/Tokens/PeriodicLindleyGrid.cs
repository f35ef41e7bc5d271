using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Solves a token line's recursion on grids, within one allowance of work for them all.</summary>
internal sealed class PeriodicLindleyGrid(TokenTandem line, double shortestGap, CancellationToken cancellation)
{
    private const double MaxCells = 1 << 20;

    /// <summary>The most numbers in the basis that GMRES keeps.</summary>
    private const double MaxStored = 4e7;
    private const int MaxSteps = 600;
    private const int MinSteps = 4;

    /// <summary>In cells of a transform; this many take several seconds.</summary>
    private const double MaxWork = 3e8;

    /// <summary>How many earlier products a cell can be set against for one unit of work.</summary>
    private const double ProjectionsPerWork = 20;

    private double workLeft = MaxWork;

    /// <summary>The fraction of the allowance that is used up.</summary>
    public double Spent => 1 - (workLeft / MaxWork);

    /// <summary>
    /// The mean wait on a grid that reaches <paramref name="margin"/> past the highest jump; null if that is too much
    /// work or does not converge.
    /// </summary>
    public double? MeanWait(double spacing, double margin)
    {
        double reach = line.LongStep - shortestGap + margin;
        if (!((reach + line.LongStep) / spacing < MaxCells))
            return null;
        int cells = (int)Math.Ceiling(reach / spacing);
        double storableSteps = Math.Min(MaxSteps, MaxStored / cells);
        int steps = (int)Math.Min(storableSteps, workLeft / WorkOfPeriod(cells));
        if (steps < MinSteps)
            return null;

        if (PeriodicLindleyCycle.OnGrid(line, spacing, cells, margin, cancellation) is not { } cycle)
            return null;
        return SteadyState(cycle, cells, steps) is { } survival ? cycle.MeanWait(survival) : null;
    }

    private double WorkOfPeriod(int cells) => (double)line.Period * CircularFilter.SizeFor(2 * cells);

    /// <summary>A period takes x to Ax + b, where b is one period from empty, so this solves (I - A)x = b.</summary>
    private double[]? SteadyState(PeriodicLindleyCycle cycle, int cells, int steps)
    {
        int products = 0;
        double[] AfterPeriod(double[] before, bool whole)
        {
            workLeft -= WorkOfPeriod(cells) + (cells * (products / ProjectionsPerWork));
            products++;
            return cycle.Advance(before, whole);
        }

        double[] LeftSide(double[] survival)
        {
            double[] difference = [.. survival];
            FixedOrderSums.AddScaled(difference, AfterPeriod(survival, whole: false), -1);
            return difference;
        }

        double[] fromEmpty = AfterPeriod(new double[cells], whole: true);
        double roundingNoise = 1e-15 * Math.Sqrt(cells);
        double tolerance = (1e-10 * Gmres.Length(fromEmpty)) + roundingNoise;
        return Gmres.Solve(LeftSide, fromEmpty, tolerance, steps);
    }
}
