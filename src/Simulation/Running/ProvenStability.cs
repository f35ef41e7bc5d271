using System.Collections.Frozen;
using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Finds networks whose loads show that they are stable, however long a run takes to settle.</summary>
internal static class ProvenStability
{
    /// <summary>None of these leaves a server idle before a long queue, as blocking and tokens do.</summary>
    private static readonly FrozenSet<Feature> WorkConserving = FrozenSet.Create(
        Feature.OpenClasses,
        Feature.ClosedClasses,
        Feature.SeveralClasses,
        Feature.SeveralServers,
        Feature.DelayStations,
        Feature.GeneralService,
        Feature.RenewalArrivals,
        Feature.Loss,
        Feature.LossAtPopulationLimit,
        Feature.Halting,
        Feature.LoadDependentSpeed,
        Feature.ProcessorSharing,
        Feature.Lcfs,
        Feature.RandomOrder,
        Feature.ArrivalTrace,
        Feature.ServiceTrace,
        Feature.Priorities,
        Feature.PreemptiveLcfs,
        Feature.ShortestJobFirst,
        Feature.LongestJobFirst,
        Feature.ShortestMeanFirst,
        Feature.LongestMeanFirst,
        Feature.ShortestRemainingTime,
        Feature.DiscriminatorySharing,
        Feature.GeneralizedSharing,
        Feature.PriorityFirst,
        Feature.PreemptivePriorities,
        Feature.Patience,
        Feature.GeneralPatience,
        Feature.Balking,
        Feature.Breakdowns,
        Feature.UnlikeServers,
        Feature.BatchArrivals,
        Feature.MarkovArrivals,
        Feature.ClassSwitching,
        Feature.Waypoints
    );

    /// <summary>
    /// Loads below 1 are not enough where unlike customers come back to a station, since two stations can then starve
    /// each other in turn.
    /// </summary>
    public static bool Holds(Network network)
    {
        int[] unbounded = Backlog.UnboundedQueues(network);
        return WorkConserving.IsSupersetOf(network.Features)
            && !unbounded.Any(station => network.Stations[station].Breakdowns is { AfterRepair: AfterRepair.Restart })
            && unbounded.All(station => OfferedLoad(network, station) < 1 && !CanStarveOpenClasses(network, station))
            && (IsFeedForward(network) || unbounded.All(station => TreatsAllAlike(network, station)));
    }

    /// <summary>The load if nobody were lost on the way, at the speed that the station has with a long queue.</summary>
    public static double OfferedLoad(Network network, int station) =>
        network.Visitors(station).Sum(flow => flow.Chain.ArrivalRate * flow.DemandAt(station))
        / FullSpeed(network.Stations[station]);

    private static double FullSpeed(Station station) =>
        station.TotalSpeed(int.MaxValue) * (station.Capability / station.Servers);

    private static bool CanStarveOpenClasses(Network network, int station) =>
        network.Visitors(station).Any(flow => flow.IsClosed) && !IsFair(network.DisciplineInForce(station));

    private static bool IsFair(Discipline discipline) => discipline is Discipline.Fcfs or Discipline.Ps;

    private static bool IsFeedForward(Network network)
    {
        var graph = network.Graph;
        var openSteps = graph.Chains.Where(chain => !chain.IsClosed).SelectMany(chain => chain.Steps);
        var arcs = openSteps
            .Where(step => graph.Steps[step].IsStation)
            .SelectMany(step => graph.StationsAfter(step).Select(next => (From: graph.StationOf(step), To: next)));
        return Graphs.TopologicalOrder(network.Stations.Count, arcs.Where(arc => arc.From != arc.To)) is not null;
    }

    /// <summary>One kind of visit, a shared processor, or one mean service for all in the order of arrival.</summary>
    private static bool TreatsAllAlike(Network network, int station)
    {
        var discipline = network.DisciplineInForce(station);
        bool hasOneMean = network.Visitors(station).DistinctBy(flow => flow.MeanServiceAt(station)).Count() == 1;
        return network.Graph.Steps.Count(step => step.Station == station) == 1
            || discipline == Discipline.Ps
            || (discipline == Discipline.Fcfs && hasOneMean);
    }
}
