using System.Collections.ObjectModel;

namespace Sojourn.Model;

/// <summary>
/// A kind of customer. Give it a <see cref="Population"/> or <see cref="Arrivals"/>, and one of <see cref="Route"/>,
/// <see cref="Routing"/> and <see cref="Visits"/>. A class that only a switch or a fork feeds has neither of the first
/// two.
/// </summary>
/// <param name="Name">The name by which results refer to it.</param>
public sealed record CustomerClass(string Name)
{
    /// <summary>The number of customers of a closed class.</summary>
    public int? Population { get; init; }

    /// <summary>The interarrival times of an open class, by station.</summary>
    public IReadOnlyDictionary<string, Distribution> Arrivals
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, Distribution>.Empty;

    /// <summary>Stations in order: a cycle if closed, then out if open.</summary>
    public IReadOnlyList<string> Route
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Probabilities from station to station; an open class leaves with the remainder.</summary>
    public IReadOnlyList<Move> Routing
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>
    /// Mean visits by station. Each next station is drawn in proportion to them, wherever the customer is.
    /// </summary>
    public IReadOnlyDictionary<string, double> Visits
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Service times by station, which override the stations' own.</summary>
    public IReadOnlyDictionary<string, Distribution> Service
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, Distribution>.Empty;

    /// <summary>
    /// Where a closed class's throughput and cycle are counted; if null, the first station that it names.
    /// </summary>
    public string? Reference { get; init; }

    /// <summary>At stations with a priority discipline, larger goes first.</summary>
    public int Priority { get; init; }

    /// <summary>Its share under <see cref="Discipline.Dps"/> and <see cref="Discipline.Gps"/>; 1 unless set.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The customers in each arrival; 1 if null. Those that fit are admitted.</summary>
    public Count? Batch { get; init; }

    /// <summary>Patience by station, which overrides the stations' own.</summary>
    public IReadOnlyDictionary<string, Distribution> Patience
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, Distribution>.Empty;

    /// <summary>The chances of balking by station, which override the stations' own.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Balking
    {
        get;
        init => field = Frozen.Copy(value.ToDictionary(at => at.Key, IReadOnlyList<double> (at) => [.. at.Value]));
    } = ReadOnlyDictionary<string, IReadOnlyList<double>>.Empty;

    /// <summary>The customers at each station at time 0, under a schedule that does not repeat.</summary>
    public IReadOnlyDictionary<string, int> Initial
    {
        get;
        init => field = Frozen.Copy(value);
    } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Whether the class has a fixed population.</summary>
    public bool IsClosed => Population is not null;

    /// <summary>A closed class that goes round <paramref name="route"/>.</summary>
    public static CustomerClass Closed(string name, int population, params IReadOnlyList<string> route) =>
        new(name) { Population = population, Route = route };

    /// <summary>
    /// An open class that arrives at the first station of <paramref name="route"/> and leaves after the last.
    /// </summary>
    public static CustomerClass Open(string name, Distribution interarrival, params IReadOnlyList<string> route) =>
        new(name) { Arrivals = route.Take(1).ToDictionary(station => station, _ => interarrival), Route = route };
}

/// <summary>The chance that a customer goes from one place to another, or from one class to another.</summary>
/// <param name="From">What it leaves.</param>
/// <param name="To">What it goes to.</param>
/// <param name="Probability">The chance.</param>
public readonly record struct Move(string From, string To, double Probability);
