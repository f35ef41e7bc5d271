using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A stream from outside, and the share of it that first reaches each station.</summary>
internal sealed record ExternalStream(Distribution Gaps, double Rate, double[] Shares);

/// <summary>A station with its classes as one.</summary>
/// <param name="Index">Its place in the network.</param>
/// <param name="Rate">Visits per unit time.</param>
/// <param name="Service">The time of a visit, over all classes.</param>
/// <param name="Servers">Null for a delay.</param>
/// <param name="Routing">The chance that each station comes next.</param>
internal sealed record PooledStation(int Index, double Rate, Distribution Service, int? Servers, double[] Routing)
{
    public double Load => Servers is int servers ? Rate * Service.Mean / servers : 0;
}

/// <summary>The visited stations of an open network, with one class routed as all are on average.</summary>
internal sealed class PooledNetwork
{
    private const double FullLoad = 1 - 1e-9;

    private readonly Network network;
    private readonly Passages passages;
    private readonly int[] visited;

    /// <exception cref="NoAnswerException">A station has load 1.</exception>
    public PooledNetwork(Network network)
    {
        this.network = network;
        passages = new Passages(network.Graph);
        visited = [.. Enumerable.Range(0, network.Stations.Count).Where(station => Visitors(station).Any())];
        Stations = [.. visited.Select(Pool)];
        Streams =
        [
            .. network
                .Graph.Entries.Where(entry => entry.Rate > 0)
                .Select(entry => new ExternalStream(entry.Interarrival, entry.Rate, Shares(passages.From(entry.Step)))),
        ];
        if (Stations.FirstOrDefault(station => station.Load >= FullLoad) is { } full)
            throw new NoAnswerException(
                $"{Needs.Name(network, full.Index)} has load 1, where the approximation has no finite value"
            );
    }

    public PooledStation[] Stations { get; }

    public ExternalStream[] Streams { get; }

    public static string? WhyNot(Network network) =>
        Kit.Assumptions.HasCustomers(network)
        ?? Kit.Assumptions.FiniteServiceVariance(network)
        ?? Kit.Assumptions.FiniteArrivalVariance(network);

    /// <summary>The usual figures, from the mean wait of a visit to each of <see cref="Stations"/>.</summary>
    public Solution ToSolution(IReadOnlyList<double> waits)
    {
        var means = new MeanValues(network) { VisitsAreAlike = true };
        foreach (var (station, wait) in visited.Zip(waits))
        {
            if (!double.IsFinite(wait))
                throw new NoAnswerException($"the wait at {Needs.Name(network, station)} is not a finite number");
            foreach (var flow in network.Flows)
            {
                double rate = RateOf(flow, station);
                means[station, flow.Index] = new Occupancy(rate, rate * flow.MeanServiceAt(station), rate * wait);
            }
        }

        return means.ToSolution(SolutionKind.Approximate);
    }

    private static double RateOf(ClassFlow flow, int station) => flow.Chain.ArrivalRate * flow.Visits[station];

    private IEnumerable<ClassFlow> Visitors(int station) =>
        network.Visitors(station).Where(flow => RateOf(flow, station) > 0);

    private PooledStation Pool(int index)
    {
        ClassFlow[] flows = [.. Visitors(index)];
        double rate = flows.Sum(flow => RateOf(flow, index));
        Distribution[] times = [.. flows.Select(flow => flow.ServiceAt(index)!)];
        var service =
            times.Distinct().Count() == 1
                ? times[0]
                : new Mixture(flows.Select(flow => RateOf(flow, index) / rate), times);
        var graph = network.Graph;
        var ways =
            from flow in flows
            from step in flow.Steps
            where graph.StationOf(step) == index
            from way in passages.Through(graph.Branches[step])
            select new Branch(way.To, way.Probability * flow.Chain.ArrivalRate * graph.VisitsTo(step) / rate);
        var station = network.Stations[index];
        return new(index, rate, service, station.IsDelay ? null : station.Servers, Shares(ways));
    }

    private double[] Shares(IEnumerable<Branch> ways)
    {
        double[] shares = new double[visited.Length];
        foreach (var way in ways.Where(way => way.To != RoutingGraph.Exit && way.Probability > 0))
            shares[Array.BinarySearch(visited, network.Graph.StationOf(way.To))] += way.Probability;
        return shares;
    }
}
