using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>How far batches, bursts, repairs and patience can carry a queue that is stable all the same.</summary>
internal static class Surges
{
    /// <summary>
    /// About the most customers that one batch, burst or repair anywhere piles up; 0 if there is none.
    /// </summary>
    public static double Largest(Network network)
    {
        var entries = network.Graph.Entries;
        double rate = entries.Sum(entry => entry.Rate > 0 && double.IsFinite(entry.Rate) ? entry.Rate : 0);
        var repairs = network.Stations.Select(station => station.Breakdowns).OfType<Breakdowns>();
        var ofRepairs = repairs.Where(at => at.Happen).Select(at => rate * at.Down.Mean * (1 + at.Down.Scv) / 2);
        return entries.Select(OfStream).Concat(ofRepairs).Append(0).Max();
    }

    /// <summary>
    /// The number waiting beyond which the chances fall, at a station that only the impatient keep from overload. They
    /// peak where as many give up as cannot be served, and spread as a Poisson count does.
    /// </summary>
    public static double BeyondPeakOfImpatient(Network network, int station)
    {
        ClassFlow[] open = [.. network.Visitors(station).Where(flow => !flow.IsClosed)];
        double patience = open.Select(flow => network.PatienceOf(flow.Class, station)?.Mean ?? 0).Append(0).Max();
        var place = network.Stations[station];
        double speed = place.Speed.Count > 0 ? place.Speed[^1] * (place.Breakdowns?.Efficiency ?? 1) : place.Capability;
        double load = open.Sum(flow => flow.Chain.ArrivalRate * flow.DemandAt(station)) / speed;
        if (patience == 0 || !(load > 1) || double.IsInfinity(load))
            return 0;
        var served = open.Where(flow => flow.MeanServiceAt(station) > 0);
        double rate = served.Sum(flow => flow.Chain.ArrivalRate * flow.DemandAt(station) / flow.MeanServiceAt(station));
        return (rate * patience * (1 - (1 / load))) + (2 * Math.Sqrt(rate * patience));
    }

    private static double OfStream(Entry entry) =>
        entry.Interarrival is MarkovArrivals process ? entry.Batch.Max * Math.Max(1, LongestBurst(process))
        : entry.Batch.Max > 1 ? entry.Batch.Max
        : 0;

    /// <summary>The mean arrivals during one stay in each phase that is busier than the average.</summary>
    private static double LongestBurst(MarkovArrivals process)
    {
        double RateOfLeaving(int phase) => -process.D0[phase][phase] - process.D1[phase][phase];
        if (process.Phases == 1)
            return 0;
        var busy = Enumerable.Range(0, process.Phases).Where(phase => process.D1[phase].Sum() > 1 / process.Mean);
        return busy.Sum(phase => process.D1[phase].Sum() / RateOfLeaving(phase));
    }
}
