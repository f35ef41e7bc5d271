using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// The exact mean wait in a line of constant-time stations under a population limit, for any renewal arrivals. Starts
/// at the slowest station obey b[j] = max(a[j], b[j-1] + s*, b[j-K] + T), so the wait is the highest point of a random
/// walk whose steps are s*, ..., s*, T - (K-1)s* in turn, each less a time between arrivals.
/// </summary>
public static class PeriodicLindley
{
    private const double Tolerance = 1e-3;

    /// <summary>The grids aim at an error that is this many times smaller than the one allowed.</summary>
    private const double Headroom = 6;

    /// <summary>An error below this fraction of the line's pace is accepted, since the wait may be next to 0.</summary>
    private const double Negligible = 1e-10;

    internal static readonly Method Method = new(
        "periodic-lindley",
        "Exact: the mean wait in a constant-time line under a population limit, or in a G/D/1 queue",
        "Lindley (1952), The Theory of Queues with a Single Server",
        TokenTandem.WhyNot,
        Run
    )
    {
        Supports = TokenTandem.Supports,
    };

    /// <summary>
    /// Finds the mean wait to 0.1% or better, and the variance of the times between departures where the line is a
    /// G/D/1 queue.
    /// </summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <summary>The same, with options by which it can be cancelled.</summary>
    public static Solution Solve(Network network, SolveOptions? options) => Method.Solve(network, options);

    private static Solution Run(Network network, SolveOptions options)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        var line = TokenTandem.Reduce(network);
        var (wait, error) = PeriodicLindleyRefinement.Run(
            line,
            needed: estimate => GoalForWait(line, estimate),
            wanted: estimate => GoalForVariance(line, estimate),
            options.Cancellation
        );
        double allowed = Math.Max(Negligible * line.Pace, Tolerance * wait);
        if (!(error <= allowed))
        {
            throw new NoAnswerException(
                "the mean wait did not settle to 0.1% on the finest grid that is affordable; simulate the line instead"
            );
        }

        var results = TokenTandem.FromWait(network, new Result(new Measure(Metric.WaitingTime), wait));
        results = results.Concat(TokenTandemStations.FromWait(network, wait));
        double variance = DepartureVariance(line, wait);
        if (GivesVariance(line) && VariancePerWait(line) * error <= Tolerance * variance)
            results = results.Append(new Result(new Measure(Metric.InterdepartureVariance), variance));

        // The estimate itself can be small by chance, so the note gives the tolerance that it met.
        string note = FormattableString.Invariant(
            $"the numerical error of the mean wait is estimated at under {allowed:G2}"
        );
        var solution = FewResults.OfOneClass(network, SolutionKind.Exact, results);
        return solution with { Notes = line.Interarrival.IsConstant ? [] : [note] };
    }

    private static bool GivesVariance(TokenTandem line)
    {
        bool isSingleServer = line.HasEnoughTokens || line.Tokens == 1;
        return isSingleServer && double.IsFinite(line.Interarrival.Variance);
    }

    /// <summary>Rhee and Perros's (30), for a G/D/1 queue.</summary>
    private static double DepartureVariance(TokenTandem line, double wait) =>
        line.Interarrival.Variance - (VariancePerWait(line) * wait);

    private static double VariancePerWait(TokenTandem line) => 2 * (line.Interarrival.Mean - line.Pace);

    /// <summary>The error in the wait to aim for.</summary>
    private static double GoalForWait(TokenTandem line, double wait) =>
        Math.Max(Negligible * line.Pace / Headroom, Tolerance / Headroom * wait);

    /// <summary>Under heavy load the variance is a small difference, which asks more of the wait.</summary>
    private static double GoalForVariance(TokenTandem line, double wait)
    {
        if (!GivesVariance(line))
            return GoalForWait(line, wait);
        double varianceAsWait = DepartureVariance(line, wait) / VariancePerWait(line);
        return GoalForWait(line, Math.Min(wait, Math.Max(wait / 100, varianceAsWait)));
    }
}
