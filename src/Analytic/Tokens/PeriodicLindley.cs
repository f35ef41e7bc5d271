using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The exact mean wait in a line of constant-time stations under a population limit, for any renewal arrivals. Starts at
/// the slowest station obey b[j] = max(a[j], b[j-1] + s*, b[j-K] + T), so the wait is the highest point of a random walk
/// whose steps are s*, ..., s*, T - (K-1)s* in turn, each less a time between arrivals.
/// </summary>
public static class PeriodicLindley
{
    private const double Tolerance = 1e-3;
    private const double Goal = Tolerance / 6;

    /// <summary>An error below this fraction of the line's pace is accepted whatever the wait, which may be next to 0.</summary>
    private const double Negligible = 1e-10;

    internal static readonly Method Method = new(
        "periodic-lindley",
        "Exact: the mean wait in a constant-time line under a population limit, or in a G/D/1 queue",
        "Lindley (1952), The Theory of Queues with a Single Server",
        TokenTandem.WhyNot,
        (network, options) => Means(network, options.Cancellation)
    )
    {
        Supports = TokenTandem.Supports,
    };

    /// <summary>Finds the mean wait to 0.1% or better, and the variance of the times between departures where the line is a G/D/1 queue.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    private static Solution Means(Network network, CancellationToken cancellation)
    {
        var line = TokenTandem.Reduce(network);
        double floor = Negligible * line.Pace,
            idle = line.Interarrival.Mean - line.Pace;
        bool givesVariance = (line.HasEnoughTokens || line.Tokens == 1) && double.IsFinite(line.Interarrival.Variance);

        // Rhee and Perros's (30). Under heavy load it is a small difference, which asks more of the wait.
        double Variance(double wait) => line.Interarrival.Variance - (2 * idle * wait);
        double Needed(double wait) => Math.Max(floor / 6, Goal * wait);
        double Wanted(double wait) =>
            Needed(givesVariance ? Math.Min(wait, Math.Max(wait / 100, Variance(wait) / (2 * idle))) : wait);

        var (wait, error) = PeriodicLindleyRefinement.Run(line, Needed, Wanted, cancellation);
        double allowed = Math.Max(floor, Tolerance * wait);
        if (!(error <= allowed))
            throw new NoAnswerException(
                "the mean wait did not settle to 0.1% on the finest grid that is affordable; simulate the line instead"
            );
        var results = TokenTandem.FromWait(network, new Result(new Measure(Metric.WaitingTime), wait));
        if (givesVariance && 2 * idle * error <= Tolerance * Variance(wait))
            results = results.Append(new Result(new Measure(Metric.InterdepartureVariance), Variance(wait)));

        // The estimate itself can be small by chance, so the note gives the tolerance that it met.
        return FewResults.OfOneClass(network, SolutionKind.Exact, results) with
        {
            Notes = line.Interarrival.IsConstant
                ? []
                :
                [
                    FormattableString.Invariant(
                        $"the numerical error of the mean wait is estimated at under {allowed:G2}"
                    ),
                ],
        };
    }
}
