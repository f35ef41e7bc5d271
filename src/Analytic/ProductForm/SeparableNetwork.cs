using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Splits a product-form network into its open traffic and a closed network, and puts their solutions together.</summary>
internal sealed class SeparableNetwork
{
    private readonly Network network;
    private readonly SharedStation[] stations;

    /// <summary>The closed classes that have customers, the smallest first.</summary>
    private readonly int[] closed;
    private readonly int[] population;

    /// <summary>The stations whose closed customers are found by convolution. The other stations only delay them.</summary>
    private readonly int[] queues;

    public SeparableNetwork(Network network)
    {
        this.network = network;
        closed =
        [
            .. Enumerable
                .Range(0, network.Classes.Count)
                .Where(index => network.Classes[index].Population > 0)
                .OrderBy(index => network.Classes[index].Population),
        ];
        population = [.. closed.Select(index => network.Classes[index].Population!.Value)];
        stations =
        [
            .. network.Stations.Select(
                (station, index) =>
                    new SharedStation(
                        station,
                        network.Visitors(index).Sum(path => path.ArrivalRate * path.DemandAt(index))
                    )
            ),
        ];

        // One class has its probabilities listed at delays too.
        queues =
        [
            .. Enumerable
                .Range(0, stations.Length)
                .Where(station =>
                    Demands(station).Any(demand => demand > 0)
                    && (
                        closed.Length == 1 || !network.NeverQueues(station) || network.Stations[station].Speed.Count > 0
                    )
                ),
        ];
    }

    public double LatticeSize => population.Aggregate(1.0, (size, customers) => size * (customers + 1));

    public (double Seconds, double Bytes) Effort()
    {
        int customers = population.Sum();
        int[] steadyFrom = [.. queues.Select(station => Math.Min(stations[station].SteadyFrom, customers))];
        var (seconds, bytes) =
            queues.Length == 0 ? (0, 0)
            : closed.Length == 1 ? OneClassConvolution.Effort(customers, steadyFrom)
            : LatticeConvolution.Effort(population, steadyFrom);
        double terms = stations.Index().Sum(station => station.Item.Terms(IsQueue(station.Index) ? customers : 0));
        return (seconds + (3e-8 * terms) + (1e-6 * stations.Length * (network.Classes.Count + 10)), bytes);
    }

    public Solution Solve(CancellationToken cancellation)
    {
        int customers = population.Sum();
        ClosedQueue[] seen = [.. queues.Select(station => AsClosedQueue(station, customers, cancellation))];
        double[] delay =
        [
            .. closed.Select(index =>
                Enumerable
                    .Range(0, stations.Length)
                    .Where(station => !IsQueue(station))
                    .Sum(network.Flows[index].DemandAt)
            ),
        ];
        var (throughput, contents) =
            queues.Length == 0 ? ([.. population.Zip(delay, (count, time) => count / time)], [])
            : closed.Length == 1 ? OneClassConvolution.Solve(customers, seen, cancellation)
            : LatticeConvolution.Solve(population, delay, seen, cancellation);

        var means = new MeanValues(network);
        for (int station = 0; station < stations.Length; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            int place = Array.BinarySearch(queues, station);
            foreach (var (c, index) in closed.Index())
            {
                double flow = throughput[c] * network.Flows[index].Visits[station];
                means[station, index] =
                    place >= 0
                        ? new Occupancy(flow, contents[place].Serving[c], contents[place].Waiting[c])
                        : new Occupancy(flow, flow * network.Flows[index].MeanServiceAt(station), 0);
            }

            AddOpenClasses(
                means,
                station,
                place >= 0 ? contents[place].Marginal : [1],
                place >= 0 ? seen[place].Given : [stations[station].Given(0)]
            );
            if (Probabilities(station, place >= 0 ? contents[place].Marginal : [1]) is { } probabilities)
                means.SetProbabilities(station, probabilities);
        }

        return means.ToSolution(SolutionKind.Exact);
    }

    private bool IsQueue(int station) => Array.BinarySearch(queues, station) >= 0;

    private double[] Demands(int station) => [.. closed.Select(index => network.Flows[index].DemandAt(station))];

    private ClosedQueue AsClosedQueue(int station, int customers, CancellationToken cancellation)
    {
        var given = new GivenClosed[customers + 1];
        for (int present = 0; present <= customers; present++)
        {
            cancellation.ThrowIfCancellationRequested();
            given[present] = stations[station].Given(present);
        }

        return new ClosedQueue(Demands(station), given, Math.Min(stations[station].SteadyFrom, customers));
    }

    /// <summary>The open classes divide their part of a station in proportion to the work that they bring.</summary>
    private void AddOpenClasses(MeanValues means, int station, double[] marginal, GivenClosed[] given)
    {
        if (network.IsClosed)
            return;
        double serving = marginal.Zip(given).Sum(state => state.First * state.Second.OpenServing);
        double waiting = marginal.Zip(given).Sum(state => state.First * state.Second.OpenWaiting);
        foreach (var (index, path) in network.Flows.Index().Where(entry => !entry.Item.Class.IsClosed))
        {
            double share =
                stations[station].OpenLoad > 0
                    ? path.ArrivalRate * path.DemandAt(station) / stations[station].OpenLoad
                    : 0;
            means[station, index] = new Occupancy(
                path.ArrivalRate * path.Visits[station],
                share * serving,
                share * waiting
            );
        }
    }

    private double[]? Probabilities(int station, double[] closedMarginal) =>
        closed.Length == 0 ? stations[station].OpenProbabilities()
        : closed.Length == 1 && stations[station].OpenLoad == 0 ? closedMarginal
        : null;
}
