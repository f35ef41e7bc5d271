using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Where a phase-type time stands after a while. A short step is uniformized, and longer ones are its squares, so
/// nothing is subtracted and rates may be far apart.
/// </summary>
internal sealed class PhaseTransient
{
    private const double NegligibleTerm = 1e-30;

    private readonly PhaseTypeDistribution time;

    /// <summary>The moves at one event of the uniformized chain. Its last state is the end.</summary>
    private readonly double[][] jump;

    /// <summary>The moves in 1, 2, 4, ... steps, up to the first that ends for certain.</summary>
    private readonly List<double[][]> doublings = [];

    public PhaseTransient(PhaseTypeDistribution time)
    {
        this.time = time;
        Step = 0.5 / time.TotalRates.Max();
        var states = Enumerable.Range(0, time.Phases + 1);
        double[][] identity = [.. states.Select(from => states.Select(to => to == from ? 1.0 : 0).ToArray())];
        jump = [.. states.Select(from => from == time.Phases ? identity[from] : JumpsFrom(from))];
        doublings.Add([.. identity.Select(row => WithinStep(row, 1))]);
        while (doublings[^1] is var last && last.Any(row => row.AsSpan(..^1).ContainsAnyExcept(0)))
            doublings.Add([.. last.Select(row => Normalised(Times(row, last)))]);
    }

    /// <summary>A time in which no phase changes much.</summary>
    public double Step { get; }

    /// <summary>The chance of being in each phase, and last that of having ended.</summary>
    public double[] At(double elapsed)
    {
        double steps = Math.Min(elapsed / Step, Math.ScaleB(1, doublings.Count - 1));
        double[] chances = [.. time.Entries, time.ChanceOfZero];
        for (int power = doublings.Count - 1; power >= 0; power--)
        {
            if (steps < Math.ScaleB(1, power))
                continue;
            steps -= Math.ScaleB(1, power);
            chances = Times(chances, doublings[power]);
        }

        return WithinStep(chances, steps);
    }

    public double Beyond(double elapsed) => At(elapsed).SkipLast(1).Sum();

    public double Density(double elapsed) => At(elapsed).Zip(time.ExitRates, (chance, rate) => chance * rate).Sum();

    /// <summary>A time that is exceeded with at most a given chance.</summary>
    public double Reach(double chance)
    {
        double reach = Step;
        while (Beyond(reach) > chance)
            reach *= 2;
        return reach;
    }

    private static double[] Times(double[] row, double[][] matrix)
    {
        double[] product = new double[row.Length];
        for (int from = 0; from < row.Length; from++)
        {
            if (double.IsNormal(row[from]))
                FixedOrderSums.AddScaled(product, matrix[from], row[from]);
        }

        return product;
    }

    /// <summary>Squaring would otherwise double the rounding in a row's total each time.</summary>
    private static double[] Normalised(double[] row)
    {
        double total = row.Sum();
        return Array.ConvertAll(row, chance => chance / total);
    }

    private double[] JumpsFrom(int phase)
    {
        var onward = Enumerable.Range(0, time.Phases).Select(to => Step * time.Rate(phase, to));
        double[] row = [.. onward, Step * time.ExitRates[phase]];
        row[phase] = 1 - (Step * time.TotalRates[phase]);
        return row;
    }

    private double[] WithinStep(double[] start, double share)
    {
        double[] sum = new double[start.Length];
        double weight = Math.Exp(-share);
        for (int events = 1; weight > NegligibleTerm; events++)
        {
            FixedOrderSums.AddScaled(sum, start, weight);
            start = Times(start, jump);
            weight *= share / events;
        }

        return sum;
    }
}
