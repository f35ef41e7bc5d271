namespace Sojourn.Analytic;

/// <summary>Two-moment formulas for the mean wait in a GI/G/1 queue.</summary>
/// <param name="ArrivalRate">Arrivals per unit time.</param>
/// <param name="ArrivalScv">The scv of the times between arrivals.</param>
/// <param name="MeanService">The mean service time.</param>
/// <param name="ServiceScv">The scv of the service times.</param>
public readonly record struct SingleServer(double ArrivalRate, double ArrivalScv, double MeanService, double ServiceScv)
{
    /// <summary>The fraction of time that the server is busy.</summary>
    public double Load => ArrivalRate * MeanService;

    /// <summary>
    /// Kingman's approximation, Desruelle's (5). With Poisson arrivals it is exact: the Pollaczek-Khinchine formula.
    /// </summary>
    public double KingmanWait => IsRegular ? 0 : (ArrivalScv + ServiceScv) / 2 * MeanService * Load / (1 - Load);

    /// <summary>Kingman's upper bound: Desruelle's (1), and the right side of Rhee and Perros's (8).</summary>
    public double KingmanBound =>
        IsRegular ? 0 : (ArrivalScv + (Load * Load * ServiceScv)) / (2 * ArrivalRate * (1 - Load));

    /// <summary>Marchal's expression for a lower bound, Rhee and Perros's (9), or 0 where that is negative.</summary>
    public double MarchalLowerBound => Math.Max(0, KingmanBound - ((1 + Load) / (2 * ArrivalRate)));

    /// <summary>Krämer and Langenbach-Belz's approximation, Rhee and Perros's (10).</summary>
    public double KramerLangenbachBelzWait => IsRegular ? 0 : KingmanWait * Math.Exp(CorrectionExponent);

    private double CorrectionExponent =>
        ArrivalScv < 1
            ? -2 * (1 - Load) * Math.Pow(1 - ArrivalScv, 2) / (3 * Load * (ArrivalScv + ServiceScv))
            : -(1 - Load) * (ArrivalScv - 1) / (ArrivalScv + (4 * ServiceScv));

    private bool IsRegular => ArrivalScv + ServiceScv == 0 || Load == 0;
}
