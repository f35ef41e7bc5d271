namespace Sojourn.Model;

/// <summary>The time until a Markov chain leaves a set of phases. The chain may come back to a phase.</summary>
public sealed class PhaseTypeDistribution : Distribution
{
    /// <summary>A typed row may add up to this share of its rates above 0.</summary>
    private const double RowTolerance = 1e-6;

    /// <summary>A row that falls short of 0 by this share of its rates does so by rounding.</summary>
    private const double Rounding = 1e-14;

    private readonly double[][] rates;

    /// <summary>A time with the given phases.</summary>
    /// <param name="start">The chance to start in each phase. What is missing from 1 is the chance of no time.</param>
    /// <param name="generator">The rates between the phases, and on the diagonal minus each phase's total.</param>
    public PhaseTypeDistribution(IEnumerable<double> start, IEnumerable<IEnumerable<double>> generator)
    {
        double[][] matrix = RateMatrices.Square(generator, "generator", freeDiagonal: true);
        Generator = [.. matrix.Select(Array.AsReadOnly)];
        Start = CheckedStart(start, matrix.Length);
        double[] exits = [.. Enumerable.Range(0, matrix.Length).Select(phase => ExitRate(matrix, phase))];
        int[] used = UsedPhases(matrix, exits);

        double total = Start.Sum();
        ChanceOfZero = total < 1 - Require.SumTolerance ? 1 - total : 0;
        Entries = [.. used.Select(phase => ChanceOfZero > 0 ? Start[phase] : Start[phase] / total)];
        ExitRates = [.. used.Select(phase => exits[phase])];
        rates = [.. used.Select(from => used.Select(to => to == from ? 0 : matrix[from][to]).ToArray())];
        TotalRates = [.. rates.Select((row, phase) => row.Sum() + ExitRates[phase])];

        double[] timeIn = TimeInPhases(Entries);
        double mean = timeIn.Sum();
        Mean = double.IsFinite(mean) ? mean : throw Require.Fault("generator", $"has rates too small to work with");
        Variance = (2 * TimeInPhases(timeIn).Sum()) - (mean * mean);
    }

    /// <summary>The chance to start in each phase.</summary>
    public IReadOnlyList<double> Start { get; }

    /// <summary>The rates between the phases, and on the diagonal minus each phase's total.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Generator { get; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Variance { get; }

    /// <summary>The number of phases that can be reached. The other internal members count only those.</summary>
    internal int Phases => rates.Length;

    internal double ChanceOfZero { get; }

    internal IReadOnlyList<double> Entries { get; }

    internal IReadOnlyList<double> ExitRates { get; }

    internal IReadOnlyList<double> TotalRates { get; }

    internal override bool IsExponential => ChanceOfZero == 0 && ExitRates.All(rate => rate == ExitRates[0]);

    /// <summary>The rate from one phase to another; 0 to itself.</summary>
    internal double Rate(int from, int to) => rates[from][to];

    /// <summary>The mean time spent in each phase, from given weights of starting in them.</summary>
    internal double[] TimeInPhases(IEnumerable<double> start) =>
        TrafficEquations.Eliminate([
            [0, .. start],
            .. rates.Select((row, phase) => (double[])[ExitRates[phase], .. row]),
        ])[1..];

    /// <summary>The same time, given that it is not zero.</summary>
    internal PhaseTypeDistribution WithoutZero() => new(Start.Select(chance => chance / Start.Sum()), Generator);

    internal override Distribution Scaled(double factor) =>
        new PhaseTypeDistribution(Start, Generator.Select(row => row.Select(rate => rate / factor)));

    private static IReadOnlyList<double> CheckedStart(IEnumerable<double> start, int phases)
    {
        double[] chances = [.. start.Select(chance => Require.NonNegative(chance, "start"))];
        if (chances.Length != phases)
            throw Require.Fault("start", $"has {chances.Length} entries for {phases} phases");
        double total = chances.Sum();
        if (total == 0 || total > 1 + Require.SumTolerance)
            throw Require.Fault("start", $"must add up to more than 0 and at most 1, not {total:G10}");
        return [.. chances];
    }

    private static double ExitRate(double[][] matrix, int phase)
    {
        double onward = RateMatrices.OffDiagonalSum(matrix, phase);
        double sum = matrix[phase][phase] + onward;
        if (sum > RowTolerance * onward)
            throw Require.Fault(
                "generator",
                $"is no generator: row {phase + 1} adds up to {sum:G6}; its diagonal needs minus the phase's total rate"
            );
        return -sum > Rounding * onward ? -sum : 0;
    }

    private int[] UsedPhases(double[][] matrix, double[] exits)
    {
        var all = Enumerable.Range(0, matrix.Length);
        var starts = all.Where(phase => Start[phase] > 0);
        var ends = all.Where(phase => exits[phase] > 0);
        int[] used = [.. RateMatrices.Reachable(starts, matrix.Length, (from, to) => matrix[from][to]).Order()];
        int[] ending = RateMatrices.Reachable(ends, matrix.Length, (from, to) => matrix[to][from]);
        foreach (int phase in used.Except(ending))
        {
            throw Require.Fault(
                "generator",
                $"never ends from phase {phase + 1}: it must lead to a row that adds up to less than 0"
            );
        }

        return used;
    }
}
