using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>The stationary distribution of an irreducible chain, with its balance checked.</summary>
internal static class Stationary
{
    /// <summary>The imbalance allowed for an exact answer, as a part of the total flow.</summary>
    public const double Exact = 1e-13;

    /// <summary>An answer that nothing can better may miss its tolerance by this factor.</summary>
    private const double LastResortSlack = 100;

    private const double QuickOperations = 3e8;
    private const double MaxOperations = 1e11;
    private const double MaxBandEntries = 8e7;

    /// <summary>Elimination does about this many operations while the iteration visits one transition.</summary>
    private const double OperationsPerVisit = 8;

    /// <summary>Eliminates where that is quick. Otherwise iterates, and eliminates if that fails.</summary>
    /// <param name="chain">The chain.</param>
    /// <param name="slowestRate">
    /// The rate of its slowest phase. An imbalance that is small only beside the fast rates could hide a wrong answer.
    /// </param>
    /// <param name="tolerance">The imbalance allowed, as a part of the total flow.</param>
    /// <param name="maxVisits">How many transitions the iteration may visit, over all of its sweeps.</param>
    /// <param name="cancellation">Stops it.</param>
    public static (double[] Probabilities, double Residual) Solve(
        Generator chain,
        double slowestRate,
        double tolerance,
        double maxVisits,
        CancellationToken cancellation
    )
    {
        if (chain.Count == 1)
            return ([1], 0);
        var band = new BandElimination(chain);
        bool canEliminate = IsAffordable(band, maxVisits);
        if (canEliminate && IsQuick(band, chain))
            return Eliminate(band, chain, cancellation);

        double Shortfall((double Imbalance, double Flow) residual) =>
            residual.Imbalance / (tolerance * Math.Min(residual.Flow, 1e4 * slowestRate));

        // The iteration gets no more time than elimination would take.
        double visits = canEliminate ? Math.Min(maxVisits, band.Operations / OperationsPerVisit) : maxVisits;
        double visitsPerSweep = chain.Transitions + (4.0 * chain.Count);
        double[] iterated = new KrylovIteration(chain, cancellation).Solve(Shortfall, (long)(visits / visitsPerSweep));
        var (imbalance, flow) = chain.Residual(iterated);
        if (Shortfall((imbalance, flow)) <= (canEliminate ? 1 : LastResortSlack))
            return (iterated, imbalance / flow);
        if (canEliminate)
            return Eliminate(band, chain, cancellation);

        string miss = Invariant($"its balance is still off by {imbalance / flow:G2} of its flow");
        throw new NoAnswerException($"the chain of {chain.Count} states did not converge: {miss}; use simulate");
    }

    private static bool IsAffordable(BandElimination band, double maxVisits) =>
        band.Entries <= MaxBandEntries && band.Operations <= Math.Clamp(4 * maxVisits, QuickOperations, MaxOperations);

    private static bool IsQuick(BandElimination band, Generator chain) =>
        band.Operations <= Math.Min(QuickOperations, 2_000.0 * chain.Transitions);

    private static (double[] Probabilities, double Residual) Eliminate(
        BandElimination band,
        Generator chain,
        CancellationToken cancellation
    )
    {
        chain.Work?.Spend(band.Operations / OperationsPerVisit);
        double[] probabilities = band.Solve(cancellation);
        var (imbalance, flow) = chain.Residual(probabilities);
        if (imbalance <= LastResortSlack * Exact * flow)
            return (probabilities, imbalance / flow);
        throw new NoAnswerException(
            $"the chain of {chain.Count} states has rates too far apart to be solved; use simulate"
        );
    }
}
