using Sojourn.Analytic.Kit;
using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Whitt's Queueing Network Analyzer for open networks with general times: linear equations give the variability of the
/// arrivals at each station, which is then solved as a GI/G/m queue by itself.
/// </summary>
public static class Qna
{
    private const double FullLoad = 1 - 1e-12;

    internal static readonly Method Method = new(
        "qna",
        "Open networks with general times, from two moments of each flow",
        "Whitt (1983), The Queueing Network Analyzer",
        WhyNot,
        (network, options) => Means(network, options.Cancellation)
    )
    {
        Supports = new HashSet<Feature>
        {
            Feature.OpenClasses,
            Feature.SeveralClasses,
            Feature.ClassSwitching,
            Feature.Waypoints,
            Feature.SeveralServers,
            Feature.DelayStations,
            Feature.GeneralService,
            Feature.RenewalArrivals,
            Feature.Lcfs,
            Feature.RandomOrder,
        },
    };

    /// <summary>Approximates the means of an open network.</summary>
    public static Solution Solve(Network network) => Method.Solve(network);

    /// <summary>Approximates the means of an open network, unless it is cancelled.</summary>
    public static Solution Solve(Network network, SolveOptions? options) => Method.Solve(network, options);

    private static string? WhyNot(Network network) =>
        Assumptions.HasCustomers(network)
        ?? Assumptions.FiniteServiceVariance(network)
        ?? Assumptions.FiniteArrivalVariance(network);

    private static Solution Means(Network network, CancellationToken cancellation)
    {
        var passages = new Passages(network.Graph);
        QnaNode[] nodes = [.. network.Stations.Select((_, station) => new QnaNode(network, passages, station))];
        int saturated = Array.FindIndex(nodes, node => node.Load >= FullLoad);
        if (saturated >= 0)
        {
            string station = Needs.Name(network, saturated);
            throw new NoAnswerException($"{station} has load 1, where the approximation has no finite value");
        }

        double[] arrivalScvs = ArrivalScvs(nodes, cancellation);
        var means = new MeanValues(network) { VisitsAreAlike = true };
        foreach (var (station, node) in nodes.Index())
        {
            if (node.Rate == 0)
                continue;
            double wait = node.WaitPerVisit(arrivalScvs[station]);
            foreach (var flow in network.Flows)
            {
                double rate = flow.Chain.ArrivalRate * flow.Visits[station];
                means[station, flow.Index] = new Occupancy(rate, rate * flow.MeanServiceAt(station), rate * wait);
            }

            // With feedback the scv is that of stays, not of all arrivals.
            if (node.Feedback == 0)
                means.Add(Metric.InterarrivalScv, station, arrivalScvs[station]);
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    /// <summary>Solves the traffic variability equations, one for each station.</summary>
    private static double[] ArrivalScvs(QnaNode[] nodes, CancellationToken cancellation)
    {
        int size = nodes.Length;
        double[] matrix = new double[size * size];
        double[] scvs = new double[size];
        for (int station = 0; station < size; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            scvs[station] = WriteEquation(nodes, station, matrix.AsSpan(station * size, size));
        }

        if (!Dense.Solve(matrix, scvs) || !scvs.All(double.IsFinite))
            throw new NoAnswerException("the equations for the variability of the flows have no solution");
        return [.. scvs.Select(scv => Math.Max(0, scv))];
    }

    /// <summary>
    /// Departure, splitting and merging, each linear in the scvs, for the arrivals to one station. It fills in the
    /// coefficients and returns the constant term.
    /// </summary>
    private static double WriteEquation(QnaNode[] nodes, int to, Span<double> coefficients)
    {
        var node = nodes[to];
        coefficients[to] = 1;
        if (node.Rate == 0)
            return 0;

        double external = node.ExternalRate;
        double weight = node.MergeWeight([external, .. nodes.Select(source => source.Onward[to])]);
        double fromOutside = external > 0 ? weight * external / node.Rate * node.ExternalScv() : 0;
        double constant = 1 - weight + fromOutside;
        foreach (var (from, source) in nodes.Index())
        {
            if (source.Onward[to] == 0)
                continue;
            double share = weight * source.Onward[to] / node.Rate;
            double split = source.Onward[to] / source.Rate;
            constant += share * (1 - split + (split * source.DepartureScvFromService));
            coefficients[from] -= share * split * (1 - (source.Load * source.Load));
        }

        return constant;
    }
}
