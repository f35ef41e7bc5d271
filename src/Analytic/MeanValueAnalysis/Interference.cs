namespace Sojourn.Analytic;

/// <summary>
/// The part of its service time by which each customer found at a station delays an arrival: Factor · ρ^Exponent. It is
/// Suri, Sahu and Vernon's Y.
/// </summary>
internal readonly record struct Interference(double Factor, int Servers, double Exponent)
{
    /// <summary>That of a delay station.</summary>
    public static Interference None => new(Factor: 0, Servers: 1, Exponent: 0);

    /// <summary>That of a single server.</summary>
    public static Interference Full => new(Factor: 1, Servers: 1, Exponent: 0);

    public double At(double busyServers) => Exponent == 0 ? Factor : Factor * Math.Pow(busyServers / Servers, Exponent);
}
