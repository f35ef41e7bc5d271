using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>The stationary distribution of a chain.</summary>
/// <param name="Probabilities">The chance of each state.</param>
/// <param name="Residual">The imbalance, as a part of the total flow.</param>
/// <param name="ResolvesTiny">Whether each chance is right in relative terms, and not only beside 1.</param>
internal sealed record StationaryVector(double[] Probabilities, double Residual, bool ResolvesTiny);

/// <summary>Finds the stationary distribution of an irreducible chain, and establishes that it is right.</summary>
internal static class Stationary
{
    /// <summary>The imbalance allowed for an exact answer, as a part of the total flow.</summary>
    public const double Exact = 1e-13;

    /// <summary>Chances below this are too near to underflow to be right in relative terms.</summary>
    public const double LeastResolved = 1e-250;

    /// <summary>An answer that nothing can better may miss its tolerance by this factor.</summary>
    private const double LastResortSlack = 100;

    /// <summary>The probability that may lie in the wrong group of states, as a multiple of the tolerance.</summary>
    private const double MisplacedSlack = 1e4;

    /// <summary>The imbalance allowed to each state and group, as a part of its own flow.</summary>
    private const double RelativeTolerance = 1e-10;

    private const double TrivialOperations = 1e7;
    private const double QuickOperations = 3e8;
    private const double MaxOperations = 1e11;
    private const double MaxBandEntries = 8e7;

    /// <summary>Elimination does about this many operations while the iteration visits one transition.</summary>
    private const double OperationsPerVisit = 8;

    /// <summary>
    /// Eliminates where that is quick. Otherwise iterates, and keeps the result if its regimes balance too: a small
    /// residual alone does not bound the error.
    /// </summary>
    /// <param name="chain">The chain.</param>
    /// <param name="slowestRate">
    /// The rate of its slowest phase. An imbalance that is small only beside the fast rates could hide a wrong answer.
    /// </param>
    /// <param name="tolerance">The imbalance allowed, as a part of the total flow.</param>
    /// <param name="maxVisits">How many transitions the iteration may visit, over all of its sweeps.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="NoAnswerException">No answer could be shown to be right.</exception>
    public static StationaryVector Solve(
        Generator chain,
        double slowestRate,
        double tolerance,
        double maxVisits,
        CancellationToken cancellation
    )
    {
        if (chain.Count == 1)
            return new([1], 0, ResolvesTiny: true);
        var band = new BandElimination(chain);
        bool canEliminate = IsAffordable(band, maxVisits);
        if (canEliminate && IsQuick(band, chain))
            return Eliminate(band, chain, cancellation);

        double Shortfall((double Imbalance, double Flow) residual) =>
            residual.Imbalance / (tolerance * Math.Min(residual.Flow, 1e4 * slowestRate));

        double[] iterated = new KrylovIteration(chain, cancellation).Solve(Shortfall, Sweeps(chain, band, maxVisits));
        var (imbalance, flow) = chain.Residual(iterated);
        bool balances = Shortfall((imbalance, flow)) <= (canEliminate ? 1 : LastResortSlack);
        if (balances && Aggregation.MisplacedMass(chain, iterated) <= MisplacedSlack * tolerance)
            return new(iterated, imbalance / flow, ResolvesTiny: false);
        if (canEliminate)
            return Eliminate(band, chain, cancellation);
        if (Refine(chain, iterated, balances ? maxVisits : maxVisits / 4, cancellation) is { } refined)
            return refined;

        string miss = balances
            ? "it has regimes that it seldom leaves, and their shares could not be established"
            : Invariant($"its balance is still off by {imbalance / flow:G2} of its flow");
        throw new NoAnswerException($"the chain of {chain.Count} states did not converge: {miss}; use simulate");
    }

    /// <summary>Makes every chance right in relative terms, however small; null if that costs too much.</summary>
    public static StationaryVector? Refine(
        Generator chain,
        double[] probabilities,
        double maxVisits,
        CancellationToken cancellation
    )
    {
        var band = new BandElimination(chain);
        bool canEliminate = IsAffordable(band, maxVisits);
        if (canEliminate && band.Operations <= QuickOperations)
            return Eliminate(band, chain, cancellation);

        var iteration = new KrylovIteration(chain, cancellation);
        if (
            iteration.SolveRelatively(probabilities, RelativeTolerance, Sweeps(chain, band, maxVisits)) is not { } found
        )
            return canEliminate ? Eliminate(band, chain, cancellation) : null;
        var (imbalance, flow) = chain.Residual(found);
        return new(found, imbalance / flow, ResolvesTiny: true);
    }

    /// <summary>An iteration gets no more time than elimination would take.</summary>
    private static long Sweeps(Generator chain, BandElimination band, double maxVisits)
    {
        double ofElimination = IsAffordable(band, maxVisits) ? band.Operations / OperationsPerVisit : maxVisits;
        double visitsPerSweep = chain.Transitions + (4.0 * chain.Count);
        return (long)(Math.Min(maxVisits, ofElimination) / visitsPerSweep);
    }

    private static bool IsAffordable(BandElimination band, double maxVisits) =>
        band.Entries <= MaxBandEntries && band.Operations <= Math.Clamp(4 * maxVisits, QuickOperations, MaxOperations);

    private static bool IsQuick(BandElimination band, Generator chain) =>
        band.Operations <= Math.Clamp(2_000.0 * chain.Transitions, TrivialOperations, QuickOperations);

    private static StationaryVector Eliminate(BandElimination band, Generator chain, CancellationToken cancellation)
    {
        chain.Work?.Spend(band.Operations / OperationsPerVisit);
        double[] probabilities = band.Solve(cancellation);
        var (imbalance, flow) = chain.Residual(probabilities);
        if (imbalance <= LastResortSlack * Exact * flow)
            return new(probabilities, imbalance / flow, ResolvesTiny: true);
        throw new NoAnswerException(
            $"the chain of {chain.Count} states has rates too far apart to be solved; use simulate"
        );
    }
}
