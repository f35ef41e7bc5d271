using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>
/// How long an open queue takes to fill from empty. Near its limit it grows so slowly that a short pilot looks level.
/// </summary>
internal static class RelaxationTime
{
    /// <summary>The longest over the stations, in the model's unit; 0 where the loads do not tell.</summary>
    public static double Of(Network network)
    {
        bool GetsItsLoad(int station) =>
            network.Visitors(station).All(flow => !flow.IsClosed && Losses.KeepsAll(network, flow.Chain));

        if (!ProvenStability.Holds(network))
            return 0;
        var queues = Backlog.UnboundedQueues(network).Where(GetsItsLoad);
        return queues.Select(station => AtStation(network, station)).Where(double.IsFinite).DefaultIfEmpty(0).Max();
    }

    /// <summary>
    /// The variance of the queue's Brownian motion over its squared drift. The least variable times stand for all, so
    /// that no run is held up for nothing.
    /// </summary>
    private static double AtStation(Network network, int station)
    {
        ClassFlow[] flows = [.. network.Visitors(station).Where(flow => flow.Chain.ArrivalRate > 0)];
        if (flows.Length == 0)
            return 0;
        double rate = flows.Sum(flow => flow.Chain.ArrivalRate * flow.Visits[station]);
        double ofArrivals = flows.SelectMany(flow => flow.Chain.Entries).Min(entry => entry.Interarrival.Scv);
        double ofServices = flows.Min(flow => flow.ServiceAt(station)?.Scv ?? 0);
        double load = ProvenStability.OfferedLoad(network, station);
        return (Math.Min(1, ofArrivals) + Math.Min(1, ofServices)) * Math.Pow(load / (1 - load), 2) / rate;
    }
}
