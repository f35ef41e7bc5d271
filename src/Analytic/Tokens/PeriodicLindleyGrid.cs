using MathNet.Numerics;

namespace Sojourn.Analytic;

/// <summary>Solves a token line's recursion on grids, within one allowance of work for them all.</summary>
internal sealed class PeriodicLindleyGrid(TokenTandem line, double shortestGap, CancellationToken cancellation)
{
    private const double MaxCells = 1 << 20;
    private const double MaxStored = 4e7;

    /// <summary>In cells of a transform; this many take several seconds.</summary>
    private const double MaxWork = 3e8;

    private double workLeft = MaxWork;

    /// <summary>The fraction of the allowance that is used up.</summary>
    public double Spent => 1 - (workLeft / MaxWork);

    /// <summary>The number of steps after which the recursion repeats.</summary>
    public int Period { get; } = line.HasEnoughTokens ? 1 : line.Tokens;

    /// <summary>The service in the one step of a period that is not that of the slowest station.</summary>
    private double LongStep => Period == 1 ? line.Pace : line.Total - ((Period - 1) * line.Longest);

    /// <summary>The mean wait on a grid that reaches <paramref name="margin"/> past the highest jump; null if that is too much work or does not converge.</summary>
    public double? MeanWait(double spacing, double margin)
    {
        double reach = LongStep - shortestGap + margin;
        if (!((reach + LongStep) / spacing < MaxCells))
            return null;
        int cells = (int)Math.Ceiling(reach / spacing);
        double workOfPeriod = (double)Period * CircularFilter.SizeFor(2 * cells);
        int maxSteps = (int)Math.Min(Math.Min(600, MaxStored / cells), workLeft / workOfPeriod);
        if (maxSteps < 4)
            return null;

        var longStep = new PeriodicLindleyStep(LongStep, line.Interarrival, spacing, cells, cancellation);
        var shortStep =
            Period > 1 ? new PeriodicLindleyStep(line.Longest, line.Interarrival, spacing, cells, cancellation) : null;
        if (
            LundbergRoot(
                rate => longStep.LogGrowth(rate) + ((Period - 1) * (shortStep?.LogGrowth(rate) ?? 0)),
                spacing / line.Pace
            )
            is not double decay
        )
            return null;
        longStep.CloseTail(decay);
        shortStep?.CloseTail(decay);
        double[] window = TailWindow((int)Math.Ceiling(margin / 2 / spacing), decay);
        double TailHeight(double[] survival) => Gmres.Dot(window, survival.AsSpan(cells - window.Length));

        int products = 0;
        double[] AfterPeriod(double[] before, bool whole)
        {
            double[] survival = [.. before];
            for (int step = 0; step < Period; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                (step == 0 ? longStep : shortStep!).Advance(survival, TailHeight(survival), whole);
            }

            // Each product is also set against all the earlier ones.
            workLeft -= workOfPeriod + (cells * (products++ / 20.0));
            return survival;
        }

        double[] Change(double[] before)
        {
            double[] change = [.. before];
            Dense.AddScaled(change, AfterPeriod(before, whole: false), -1);
            return change;
        }

        double[] fromEmpty = AfterPeriod(new double[cells], whole: true);
        double[]? steady = Gmres.Solve(
            Change,
            fromEmpty,
            (1e-10 * Gmres.Length(fromEmpty)) + (1e-15 * Math.Sqrt(cells)),
            maxSteps
        );
        return steady is null ? null : spacing * (steady.Sum() + (TailHeight(steady) / SpecialFunctions.Expm1(decay)));
    }

    /// <summary>
    /// Weights that fit the exponential tail to the last cells. Arrivals with a few possible values make the true tail a
    /// staircase, which one cell would misjudge and a smooth window averages out.
    /// </summary>
    private static double[] TailWindow(int cells, double decay)
    {
        double[] taper = Tails.Normalised([
            .. Enumerable.Range(0, cells).Select(cell => Math.Pow(double.SinPi((cell + 0.5) / cells), 2)),
        ]);
        return [.. taper.Select((weight, cell) => weight * Math.Exp(-decay * (cells - 1 - cell)))];
    }

    /// <summary>
    /// The decay per cell at which a period's growth is 1, by bisection on its logarithm. It is cut off where the transform
    /// would underflow, since so steep a tail is negligible; null where it is too small for the quadrature of a heavy tail.
    /// </summary>
    private static double? LundbergRoot(Func<double, double> logGrowth, double cellInPaces)
    {
        double low = 1e-24 * cellInPaces,
            high = Math.Min(30, 300 * cellInPaces);
        if (logGrowth(high) <= 0)
            return high;
        if (!(logGrowth(low) < 0))
            return null;
        while (high > low * (1 + 1e-11))
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = logGrowth(middle) < 0 ? (middle, high) : (low, middle);
        }

        return low;
    }
}
