using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Whitt's Queueing Network Analyzer for open networks with general times: linear equations give the variability of the
/// arrivals at each station, which is then solved as a GI/G/m queue by itself.
/// </summary>
public static class Qna
{
    internal static readonly Method Method = new(
        "qna",
        "Open networks with general times, from two moments of each flow",
        "Whitt (1983), The Queueing Network Analyzer",
        WhyNot,
        (network, options) => Means(network, options.Cancellation)
    );

    /// <summary>Approximates the means of an open network.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    private static string? WhyNot(Network network) =>
        Needs.Open(network)
        ?? Needs.Customers(network)
        ?? Needs.NoPopulationLimit(network)
        ?? Needs.OfEachStation(network, NeedsOfStation)
        ?? (
            network.Flows.FirstOrDefault(path => path.Entries.Any(entry => !double.IsFinite(entry.Interarrival.Scv)))
                is { } wild
                ? $"the times between arrivals of {wild.Class.Name} have infinite variance"
                : null
        );

    private static string? NeedsOfStation(Network network, int station) =>
        Needs.Unlimited(network, station)
        ?? Needs.SteadyServers(network, station)
        ?? Needs.BlindOrder(network, station)
        ?? (
            network.NeverQueues(station)
            || network.Visitors(station).All(path => double.IsFinite(path.ServiceAt(station)!.Variance))
                ? null
                : $"service at {Needs.Name(network, station)} has infinite variance"
        );

    private static Solution Means(Network network, CancellationToken cancellation)
    {
        QnaNode[] nodes = [.. network.Stations.Select((_, station) => new QnaNode(network, station))];
        if (Array.FindIndex(nodes, node => node.Load >= 1 - 1e-12) is >= 0 and int saturated)
            throw new NoAnswerException(
                $"{Needs.Name(network, saturated)} has load 1, where the approximation has no finite value"
            );
        double[] arrivalScv = ArrivalScvs(nodes, cancellation);
        var means = new MeanValues(network);
        foreach (var (station, node) in nodes.Index().Where(entry => entry.Item.Rate > 0))
        {
            double wait = node.WaitPerVisit(arrivalScv[station]);
            foreach (var (index, path) in network.Flows.Index())
            {
                double flow = path.ArrivalRate * path.Visits[station];
                means[station, index] = new Occupancy(flow, flow * path.MeanServiceAt(station), flow * wait);
            }

            // With feedback the scv is that of stays, not of all arrivals.
            if (node.Feedback == 0)
                means.Add(Metric.InterarrivalScv, station, arrivalScv[station]);
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>The traffic variability equations: departure, splitting and merging, each linear in the scv's.</summary>
    private static double[] ArrivalScvs(QnaNode[] nodes, CancellationToken cancellation)
    {
        int size = nodes.Length;
        double[] matrix = new double[size * size],
            scv = new double[size];
        foreach (var (to, node) in nodes.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            matrix[(to * size) + to] = 1;
            if (node.Rate == 0)
                continue;
            double external = node.External.Sum(stream => stream.Rate),
                weight = node.MergeWeight([external, .. nodes.Select(source => source.Onward[to])]);
            scv[to] = 1 - weight + (external > 0 ? weight * external / node.Rate * ExternalScv(node, external) : 0);
            foreach (var (from, source) in nodes.Index().Where(entry => entry.Item.Onward[to] > 0))
            {
                double share = weight * source.Onward[to] / node.Rate,
                    split = source.Onward[to] / source.Rate;
                scv[to] += share * (1 - split + (split * source.DepartureScvFromService));
                matrix[(to * size) + from] -= share * split * (1 - (source.Load * source.Load));
            }
        }

        return Dense.Solve(matrix, scv) && scv.All(double.IsFinite)
            ? [.. scv.Select(value => Math.Max(0, value))]
            : throw new NoAnswerException("the equations for the variability of the flows have no solution");
    }

    private static double ExternalScv(QnaNode node, double rate) =>
        double.Lerp(
            1,
            node.External.Sum(stream => stream.Rate * stream.Scv) / rate,
            node.MergeWeight([.. node.External.Select(stream => stream.Rate)])
        );
}
