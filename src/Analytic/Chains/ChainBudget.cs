using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>What a chain may cost, and how closely it must balance.</summary>
/// <param name="States">The most states.</param>
/// <param name="Visits">The most transitions that its iteration may visit; a billion take a few seconds.</param>
/// <param name="Tolerance">The imbalance allowed, as a part of the total flow.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record ChainBudget(int States, double Visits, double Tolerance, CancellationToken Cancellation)
{
    public static ChainBudget Of(SolveOptions options) =>
        new(options.StateLimit, 1e10 + (1e4 * options.StateLimit), Stationary.Exact, options.Cancellation);
}
