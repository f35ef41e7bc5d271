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
    public double Present => Serving + Waiting + Blocked;

    public double MeanWait => Throughput > 0 ? Waiting / Throughput : double.NaN;

    public double MeanResponse => Throughput > 0 ? Present / Throughput : double.NaN;

    public static Occupancy Sum(IEnumerable<Occupancy> parts) => parts.Aggregate(default(Occupancy), (a, b) => a + b);

    public static Occupancy operator *(Occupancy a, double by) =>
        new(a.Throughput * by, a.Serving * by, a.Waiting * by, a.Blocked * by, a.Lost * by);

    public static Occupancy operator +(Occupancy a, Occupancy b) =>
        new(
            a.Throughput + b.Throughput,
            a.Serving + b.Serving,
            a.Waiting + b.Waiting,
            a.Blocked + b.Blocked,
            a.Lost + b.Lost
        );
}
