namespace Sojourn.Analytic;

/// <summary>A station as the closed classes see it.</summary>
/// <param name="Demand">The work that one cycle needs from it, by class.</param>
/// <param name="Given">Its means with 0, 1, ... closed customers present, up to the whole population.</param>
/// <param name="SteadyFrom">From this many present on, at most the whole population, its speed is constant.</param>
internal sealed record ClosedQueue(double[] Demand, GivenClosed[] Given, int SteadyFrom)
{
    /// <summary>Its lowest speed with anyone present.</summary>
    public double SlowestSpeed() => Given.Skip(1).Min(given => given.Speed);

    public double FastestSpeed() => Given.Max(given => given.Speed);
}
