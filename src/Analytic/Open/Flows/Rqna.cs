using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Whitt and You's robust queueing network analyzer, with the feedback to each station removed.</summary>
internal static class Rqna
{
    private const int MaxStations = 40;

    public static readonly Method Method = new(
        "rqna",
        "Open networks of single servers, from the index of dispersion of each flow",
        "Whitt and You (2022), A robust queueing network analyzer based on indices of dispersion",
        WhyNot,
        Solve
    )
    {
        Supports = FlowSpectraMethod
            .Method.Supports.Except([Feature.SeveralServers, Feature.DelayStations])
            .ToHashSet(),
    };

    private static string? WhyNot(Network network) =>
        network.Stations.Count > MaxStations
            ? $"the network has {network.Stations.Count} stations; needs at most {MaxStations}"
            : PooledNetwork.WhyNot(network) ?? Needs.OfEachStation(network, TakesTime);

    private static string? TakesTime(Network network, int station) =>
        network.Visitors(station).Any(flow => flow.MeanServiceAt(station) > 0)
            ? Needs.OneServer(network, station)
            : $"service at {Needs.Name(network, station)} takes no time";

    private static Solution Solve(Network network, SolveOptions options)
    {
        var pooled = new PooledNetwork(network);
        RqnaStation[] stations =
        [
            .. pooled.Stations.Select(station => new RqnaStation(
                station.Rate,
                TimeTransform.Of(station.Service),
                station.Routing
            )),
        ];
        RqnaStream[] streams =
        [
            .. pooled.Streams.Select(stream => new RqnaStream(stream.Rate, new(stream.Gaps), stream.Shares)),
        ];
        var whole = new RqnaEquations(stations, streams, options.Cancellation);
        double Wait(int place) => WaitWithoutFeedback(stations, streams, place, options) ?? whole.Wait(place);
        return pooled.ToSolution([.. stations.Select((_, place) => Wait(place))]);
    }

    /// <summary>
    /// Passes through the stations that are no busier than one in no time, and takes the visits to it that then come
    /// in a row as one. Null if there are none.
    /// </summary>
    private static double? WaitWithoutFeedback(
        RqnaStation[] stations,
        RqnaStream[] streams,
        int place,
        SolveOptions options
    )
    {
        bool IsKept(int other) => other == place || stations[other].Load > stations[place].Load * (1 + 1e-9);
        int[] all = [.. Enumerable.Range(0, stations.Length)];
        double[][] rows =
        [
            .. stations.Select(station => station.Routing.ToArray()),
            .. streams.Select(stream => stream.Shares.ToArray()),
        ];
        foreach (int dropped in all.Where(other => !IsKept(other)))
        {
            RemoveLoop(rows[dropped], dropped);
            foreach (double[] row in rows.Where(row => row[dropped] > 0))
            {
                FixedOrderSums.AddScaled(row, rows[dropped], row[dropped]);
                row[dropped] = 0;
            }
        }

        double feedback = rows[place][place];
        if (feedback == 0)
            return null;
        RemoveLoop(rows[place], place);
        int[] kept = [.. all.Where(IsKept)];
        double[] Kept(int row) => [.. kept.Select(to => rows[row][to])];
        RqnaStation Reduced(int other, double again) =>
            new(stations[other].Rate * (1 - again), stations[other].Service.Repeated(again), Kept(other));
        var equations = new RqnaEquations(
            [.. kept.Select(other => Reduced(other, other == place ? feedback : 0))],
            [.. streams.Select((stream, i) => stream with { Shares = Kept(stations.Length + i) })],
            options.Cancellation
        );
        return (1 - feedback) * equations.Wait(Array.IndexOf(kept, place));
    }

    private static void RemoveLoop(double[] routing, int place)
    {
        double leaving = 1 - routing[place];
        for (int to = 0; to < routing.Length; to++)
            routing[to] = to == place ? 0 : routing[to] / leaving;
    }
}
