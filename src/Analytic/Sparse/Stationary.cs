using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The stationary distribution of an irreducible chain, with its balance checked.</summary>
internal static class Stationary
{
    /// <summary>The imbalance allowed for an exact answer, as a part of the total flow.</summary>
    public const double Exact = 1e-13;

    private const double QuickElimination = 3e8;
    private const double SlowestElimination = 1e11;
    private const double MaxBandEntries = 8e7;

    /// <param name="chain">The chain.</param>
    /// <param name="slowestRate">The rate of its slowest phase. An imbalance that is small only beside the fast rates could hide a wrong answer.</param>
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
        double Shortfall((double Imbalance, double Flow) residual) =>
            residual.Imbalance / (tolerance * Math.Min(residual.Flow, 1e4 * slowestRate));
        var band = new BandElimination(chain);
        bool canEliminate =
            band.Operations <= Math.Min(SlowestElimination, Math.Max(QuickElimination, 4 * maxVisits))
            && band.Entries <= MaxBandEntries;
        if (!canEliminate || band.Operations > Math.Min(QuickElimination, 2_000.0 * chain.Transitions))
        {
            // Elimination does about eight of its operations in the time of one visit.
            double visits = canEliminate ? Math.Min(maxVisits, band.Operations / 8) : maxVisits;
            double[] iterated = new KrylovIteration(chain, cancellation).Solve(
                Shortfall,
                (long)(visits / (chain.Transitions + (4.0 * chain.Count)))
            );
            var residual = chain.Residual(iterated);
            if (Shortfall(residual) <= (canEliminate ? 1 : 100))
                return (iterated, residual.Imbalance / residual.Flow);
            if (!canEliminate)
                throw new NoAnswerException(
                    FormattableString.Invariant(
                        $"the chain of {chain.Count} states did not converge: its balance is still off by {residual.Imbalance / residual.Flow:G2} of its flow; use simulate"
                    )
                );
        }

        double[] eliminated = band.Solve(cancellation);
        var (imbalance, flow) = chain.Residual(eliminated);
        return imbalance <= 100 * Exact * flow
            ? (eliminated, imbalance / flow)
            : throw new NoAnswerException(
                $"the chain of {chain.Count} states has rates too far apart to be solved; use simulate"
            );
    }
}
