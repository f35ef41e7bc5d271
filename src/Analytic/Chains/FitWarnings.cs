using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Says what a chain on fitted phases cannot be trusted for.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(Network network, PlacedTime[] fitted, PhaseFit fit, Solution figures)
    {
        foreach (var (place, _) in fitted.Where(placed => !fit.KeepsVariance(placed.Time)))
            yield return $"{place} varies less than {fit.Stages} phases can, so the fit adds variance to it";

        string[] reshaped = [.. fitted.Where(placed => fit.KeepsVariance(placed.Time)).Select(placed => placed.Place)];
        if (reshaped.Length > 0)
        {
            yield return $"the fit keeps the mean and variance of {string.Join(", ", reshaped.Distinct())}, "
                + "but not the shape: a wait that depends on the shape can be wrong by a factor of two or more, "
                + "and small state probabilities by far more; check with simulate";
        }

        if (fitted.Length > 0 && RareFigures.LeastLoss(figures) < 1)
        {
            yield return "a loss probability depends on the tails of the times, which a fit does not keep: "
                + "a small one can be wrong by orders of magnitude";
        }

        if (network.Graph.Entries.Count(entry => entry.Rate > 0 && entry.Interarrival.IsConstant) > 1)
        {
            yield return "several streams arrive at constant intervals, so the true answer can depend on "
                + "the starting state, the offsets between them; the fit lets them drift";
        }
    }
}
