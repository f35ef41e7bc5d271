namespace Sojourn.Analytic;

/// <summary>Means at a station, given the number of closed customers there.</summary>
/// <param name="Speed">The work done for the closed customers per unit time.</param>
/// <param name="Serving">The number of them in service.</param>
/// <param name="Waiting">The number of them waiting.</param>
/// <param name="OpenServing">The number of open customers in service.</param>
/// <param name="OpenWaiting">The number of open customers waiting.</param>
internal readonly record struct GivenClosed(
    double Speed,
    double Serving,
    double Waiting,
    double OpenServing,
    double OpenWaiting
)
{
    public static GivenClosed operator +(GivenClosed a, GivenClosed b) =>
        new(
            a.Speed + b.Speed,
            a.Serving + b.Serving,
            a.Waiting + b.Waiting,
            a.OpenServing + b.OpenServing,
            a.OpenWaiting + b.OpenWaiting
        );

    public static GivenClosed operator *(GivenClosed a, double by) =>
        new(a.Speed * by, a.Serving * by, a.Waiting * by, a.OpenServing * by, a.OpenWaiting * by);

    public static GivenClosed operator /(GivenClosed a, double by) =>
        new(a.Speed / by, a.Serving / by, a.Waiting / by, a.OpenServing / by, a.OpenWaiting / by);
}
