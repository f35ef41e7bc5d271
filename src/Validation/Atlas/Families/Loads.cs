using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Draws loads at which queues matter and a reference is affordable.</summary>
internal static class Loads
{
    public const double Heaviest = 0.95;

    private const double ChanceOfHardCase = 0.06;
    private const double EffortOfHardCase = 4;

    /// <summary>The mean of the two scvs, to which a wait in heavy traffic is proportional.</summary>
    public static double Variability(Distribution arrivals, Distribution service) => (arrivals.Scv + service.Scv) / 2;

    /// <summary>
    /// The heaviest load at which variability / (1 - load)^2, and so the cost of a reference, stays within
    /// <paramref name="effort"/>. A few cases are allowed more, so that heavy loads do meet erratic times.
    /// </summary>
    public static double AffordableLoad(this Dice dice, double variability, double effort)
    {
        double allowed = dice.Chance(ChanceOfHardCase) ? EffortOfHardCase * effort : effort;
        return Math.Clamp(1 - Math.Sqrt(variability / allowed), 0.5, Heaviest);
    }

    /// <summary>
    /// The load of the square-root staffing rule, at which the share who wait depends little on the size.
    /// </summary>
    public static double SquareRootLoad(int servers, double variability, double grade) =>
        1 - (grade * Math.Sqrt(variability / servers));
}
