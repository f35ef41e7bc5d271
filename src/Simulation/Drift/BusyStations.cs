using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Chooses the stations that get controls from their drift.</summary>
internal static class BusyStations
{
    /// <summary>Below this load at the bottleneck a run is short anyway.</summary>
    private const double HeavyLoad = 0.75;
    private const double LightLoad = 0.5;
    private const int MaxSteps = 300;

    /// <summary>With these, work comes only by independent draws, and no server rests while a customer waits.</summary>
    private static readonly FrozenSet<Feature> Supported = FrozenSet.Create(
        Feature.OpenClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.RenewalArrivals,
        Feature.Loss,
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.Priorities,
        Feature.PreemptiveLcfs,
        Feature.ShortestJobFirst,
        Feature.LongestJobFirst,
        Feature.ShortestMeanFirst,
        Feature.LongestMeanFirst,
        Feature.ShortestRemainingTime,
        Feature.DiscriminatorySharing,
        Feature.PriorityFirst,
        Feature.PreemptivePriorities,
        Feature.ClassSwitching,
        Feature.Waypoints,
        Feature.Forks,
        Feature.NestedForks,
        Feature.PartialJoins
    );

    /// <summary>The busiest first; none where the controls would not hold or would not pay.</summary>
    public static int[] Of(Plan plan)
    {
        if (!Holds(plan))
            return [];
        var network = plan.Network;

        // Rounded, so that the unit of time cannot break a tie.
        float Load(int station) => (float)ProvenStability.OfferedLoad(network, station);
        var queues = Enumerable.Range(0, network.Stations.Count).Where(station => !network.Stations[station].IsDelay);
        int[] busiest = [.. queues.Where(station => Load(station) >= LightLoad).OrderByDescending(Load)];
        return busiest.Length > 0 && Load(busiest[0]) >= HeavyLoad ? busiest : [];
    }

    private static bool Holds(Plan plan)
    {
        var network = plan.Network;
        bool hasPlainForks = network.Graph.Forks.Values.All(fork => fork.Split.IsFixed);
        return Supported.IsSupersetOf(network.Features)
            && plan.Steps.Count <= MaxSteps
            && plan.Sources.All(source => source.Time is { IsRenewal: true, TailIndex: > 4 })
            && (network.Graph.Forks.Count == 0 || (hasPlainForks && !network.Features.Contains(Feature.Loss)));
    }
}
