using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The GI/G/c queue, with or without a capacity, of a network that is one class at one station.</summary>
internal sealed record RenewalStation(Network Network)
{
    /// <summary>The features of such a station with room for everyone.</summary>
    public static IReadOnlySet<Feature> Features { get; } =
        new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralServers,
            Feature.GeneralService,
            Feature.RenewalArrivals,
        };

    public Distribution Gap => Network.Flows[0].Entries[0].Interarrival;

    public Distribution Service => Network.Flows[0].ServiceAt(0)!;

    public int? Capacity => Network.Stations[0].Capacity;

    public int Servers => Math.Min(Network.Stations[0].Servers, Capacity ?? int.MaxValue);

    public double Rate => Network.Flows[0].ArrivalRate;

    public double OfferedLoad => Rate * Service.Mean;

    public double Load => OfferedLoad / Servers;

    public static string? WhyNot(Network network) =>
        LoneStation.WhyNot(network)
        ?? (network.Flows[0].Entries.Length > 1 ? "several streams arrive; needs 1" : null)
        ?? (network.Flows[0].ServiceAt(0)!.Mean > 0 ? null : "service takes no time");

    /// <summary>The same for a method that needs two moments of each time.</summary>
    public static string? WhyNotWithVariances(Network network)
    {
        var station = new RenewalStation(network);
        return WhyNot(network)
            ?? (double.IsFinite(station.Gap.Scv + station.Service.Scv) ? null : "a time has an infinite variance");
    }

    /// <summary>The figures of a station that loses nobody.</summary>
    public Solution WithWait(double wait, double? waitingChance, SolutionKind kind, SolveOptions options)
    {
        var means = new MeanValues(Network);
        means[0, 0] = new Occupancy(Rate, OfferedLoad, Rate * wait);
        return WithWaitingChance(means.ToSolution(kind), waitingChance, options);
    }

    public Solution WithWaitingChance(Solution means, double? chance, SolveOptions options) =>
        TimeFigures.AddForLoneStation(means, Network, options, _ => new VisitTimes(null, null, chance));
}
