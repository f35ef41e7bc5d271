namespace Sojourn.Analytic;

/// <summary>The flow of a class through a station, and the mean numbers of its customers there.</summary>
/// <param name="Throughput">Departures per unit time.</param>
/// <param name="Serving">The mean number of servers at work.</param>
/// <param name="Waiting">The mean number of the others present, less the blocked.</param>
/// <param name="Blocked">The mean number who have been served and cannot leave.</param>
/// <param name="Lost">Arrivals turned away per unit time.</param>
internal readonly record struct Occupancy(
    double Throughput,
    double Serving,
    double Waiting,
    double Blocked = 0,
    double Lost = 0
)
{
    /// <summary>Those who give up per unit time.</summary>
    public double Abandoned { get; init; }

    /// <summary>Arrivals who refuse to join per unit time.</summary>
    public double Balked { get; init; }

    /// <summary>Those who join per unit time, served or not.</summary>
    public double Joined => Throughput + Abandoned;

    public double Arrivals => Joined + Lost + Balked;

    public double Present => Serving + Waiting + Blocked;

    public double MeanWait => Joined > 0 ? Waiting / Joined : double.NaN;

    public double MeanResponse => Joined > 0 ? Present / Joined : double.NaN;

    public static Occupancy Sum(IEnumerable<Occupancy> parts) => parts.Aggregate(default(Occupancy), (a, b) => a + b);

    public static Occupancy operator *(Occupancy a, double by) =>
        new(a.Throughput * by, a.Serving * by, a.Waiting * by, a.Blocked * by, a.Lost * by)
        {
            Abandoned = a.Abandoned * by,
            Balked = a.Balked * by,
        };

    public static Occupancy operator +(Occupancy a, Occupancy b) =>
        new(
            a.Throughput + b.Throughput,
            a.Serving + b.Serving,
            a.Waiting + b.Waiting,
            a.Blocked + b.Blocked,
            a.Lost + b.Lost
        )
        {
            Abandoned = a.Abandoned + b.Abandoned,
            Balked = a.Balked + b.Balked,
        };
}
