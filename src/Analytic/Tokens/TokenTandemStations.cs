using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The figures of each station of a <see cref="TokenTandem"/> that follow from the line's mean wait.</summary>
internal static class TokenTandemStations
{
    public static IEnumerable<Result> FromWait(Network network, double lineWait)
    {
        var flow = network.Flows[0];
        int[] queueing = lineWait == 0 ? [] : [.. WhereQueuesForm(network)];
        bool allWaitInOnePlace = queueing.Length == 1 && !network.HasExternalQueue;
        foreach (int index in flow.Stops)
        {
            var station = network.Stations[index];
            Result Figure(Metric metric, double value) => new(new Measure(metric, station.Name), value);

            double service = flow.MeanServiceAt(index);
            yield return Figure(Metric.Throughput, flow.ArrivalRate);
            yield return Figure(
                Metric.Utilization,
                flow.ArrivalRate * service / (station.IsDelay ? 1 : station.Servers)
            );
            if (queueing.Contains(index) && !allWaitInOnePlace)
                continue;

            double wait = queueing.Contains(index) ? lineWait : 0;
            yield return Figure(Metric.Population, flow.ArrivalRate * (wait + service));
            yield return Figure(Metric.WaitingTime, wait);
            yield return Figure(Metric.ResponseTime, wait + service);
        }
    }

    /// <summary>
    /// A server spaces its departures by its service time, so nobody waits at a later one that is no slower.
    /// </summary>
    private static IEnumerable<int> WhereQueuesForm(Network network)
    {
        var flow = network.Flows[0];
        double spacing = 0;
        foreach (int station in flow.Stops.Where(station => !network.NeverQueues(station)))
        {
            if (flow.MeanServiceAt(station) > spacing)
                yield return station;
            spacing = Math.Max(spacing, flow.MeanServiceAt(station));
        }
    }
}
