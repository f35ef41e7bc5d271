using MathNet.Numerics.LinearAlgebra;

namespace Sojourn.Model;

/// <summary>
/// A Markovian arrival process (MAP): arrivals come with some of the moves of a hidden chain, so they can come in
/// bursts. Its mean and variance are those of one gap in the steady state.
/// </summary>
public sealed class MarkovArrivals : Distribution
{
    private const double RowTolerance = 1e-6;

    /// <summary>A process with the given rates. Each row of the two together must add up to 0.</summary>
    /// <param name="d0">The rates of moves without an arrival, and on the diagonal minus each phase's total.</param>
    /// <param name="d1">The rates of moves with an arrival.</param>
    public MarkovArrivals(IEnumerable<IEnumerable<double>> d0, IEnumerable<IEnumerable<double>> d1)
        : this(
            RateMatrices.Square(d0, "d0", freeDiagonal: true),
            RateMatrices.Square(d1, "d1", freeDiagonal: false),
            "d0",
            "d1"
        ) { }

    private MarkovArrivals(double[][] silent, double[][] arriving, string silentKey, string arrivingKey)
    {
        int phases = silent.Length;
        if (arriving.Length != phases)
            throw Require.Fault(arrivingKey, $"has {arriving.Length} phases, and {silentKey} has {phases}");
        for (int phase = 0; phase < phases; phase++)
            silent[phase][phase] = CheckedDiagonal(silent, arriving, phase);
        double Rate(int from, int to) => silent[from][to] + arriving[from][to];
        CheckConnected(phases, Rate, silentKey);

        D0 = [.. silent.Select(Array.AsReadOnly)];
        D1 = [.. arriving.Select(Array.AsReadOnly)];
        Stationary = RateMatrices.Stationary(phases, Rate);
        double rate = Stationary.Select((share, phase) => share * arriving[phase].Sum()).Sum();
        if (rate == 0)
            throw Require.Fault(arrivingKey, $"has no positive rate, so nobody would arrive");
        var timeToNext = (-Matrix<double>.Build.DenseOfRowArrays(silent)).Solve(Vector<double>.Build.Dense(phases, 1));
        Mean = 1 / rate;
        Variance = (2 * Mean * timeToNext.Zip(Stationary, (time, share) => time * share).Sum()) - (Mean * Mean);
    }

    /// <summary>The rates of moves without an arrival, and on the diagonal minus each phase's total.</summary>
    public IReadOnlyList<IReadOnlyList<double>> D0 { get; }

    /// <summary>The rates of moves with an arrival.</summary>
    public IReadOnlyList<IReadOnlyList<double>> D1 { get; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Variance { get; }

    internal int Phases => D0.Count;

    /// <summary>The share of time in each phase.</summary>
    internal IReadOnlyList<double> Stationary { get; }

    /// <summary>Whether no arrival changes the phase, as in a Markov-modulated Poisson process.</summary>
    internal bool IsModulatedPoisson =>
        D1.Index().All(row => row.Item.Where((_, to) => to != row.Index).All(rate => rate == 0));

    internal override bool IsRenewal => false;

    /// <summary>A Markov-modulated Poisson process (MMPP).</summary>
    /// <param name="rates">The rate of arrivals in each state.</param>
    /// <param name="switching">The rates between the states. The diagonal is 0, or minus the rest of its row.</param>
    public static MarkovArrivals Modulated(IEnumerable<double> rates, IEnumerable<IEnumerable<double>> switching)
    {
        double[] byState = [.. Require.Some(rates, "rates").Select(rate => Require.NonNegative(rate, "rates"))];
        double[][] silent = RateMatrices.Square(switching, "switching", freeDiagonal: true);
        if (silent.Length != byState.Length)
            throw Require.Fault("switching", $"has {silent.Length} rows for {byState.Length} rates");
        for (int state = 0; state < silent.Length; state++)
        {
            double leaving = RateMatrices.OffDiagonalSum(silent, state);
            double diagonal = silent[state][state];
            if (diagonal != 0 && Math.Abs(diagonal + leaving) > RowTolerance * leaving)
                throw Require.Fault(
                    "switching",
                    $"holds rates, not chances: row {state + 1} needs 0 or {-leaving} on the diagonal"
                );
            silent[state][state] = -(leaving + byState[state]);
        }

        double[][] arriving =
        [
            .. byState.Select((rate, state) => byState.Select((_, to) => to == state ? rate : 0).ToArray()),
        ];
        return new MarkovArrivals(silent, arriving, "switching", "rates");
    }

    internal override Distribution Scaled(double factor) =>
        new MarkovArrivals(
            D0.Select(row => row.Select(rate => rate / factor)),
            D1.Select(row => row.Select(rate => rate / factor))
        );

    /// <summary>
    /// The diagonal as the other rates give it, so that a typed one need not be right to the last bit.
    /// </summary>
    private static double CheckedDiagonal(double[][] silent, double[][] arriving, int phase)
    {
        double total = RateMatrices.OffDiagonalSum(silent, phase) + arriving[phase].Sum();
        double sum = silent[phase][phase] + total;
        if (Math.Abs(sum) > RowTolerance * total)
            throw Require.Fault("d0", $"and d1 together are no generator: row {phase + 1} adds up to {sum:G6}, not 0");
        return -total;
    }

    private static void CheckConnected(int phases, Func<int, int, double> rate, string key)
    {
        bool allAreReached = RateMatrices.Reachable([0], phases, rate).Length == phases;
        bool allLeadBack = RateMatrices.Reachable([0], phases, (from, to) => rate(to, from)).Length == phases;
        if (!allAreReached || !allLeadBack)
            throw Require.Fault(key, $"must let every phase lead to every other, or the arrivals depend on the start");
    }
}
