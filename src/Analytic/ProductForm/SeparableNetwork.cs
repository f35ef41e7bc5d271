using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Splits a product-form network into its open traffic and a closed network, and puts their solutions together.
/// </summary>
internal sealed class SeparableNetwork
{
    private readonly Network network;
    private readonly SharedStation[] stations;

    /// <summary>The closed chains that have customers, the smallest first.</summary>
    private readonly ChainFlow[] closed;
    private readonly int[] population;

    /// <summary>The stations whose closed customers are found by convolution. The others only delay them.</summary>
    private readonly int[] queues;

    public SeparableNetwork(Network network)
    {
        this.network = network;
        closed = [.. ChainFlow.Populated(network).OrderBy(flow => flow.Population)];
        population = [.. closed.Select(flow => flow.Population)];
        stations = [.. network.Stations.Select((station, index) => new SharedStation(station, OpenLoadAt(index)))];
        queues = [.. Enumerable.Range(0, stations.Length).Where(NeedsConvolution)];
    }

    public double LatticeSize => population.Aggregate(1.0, (size, customers) => size * (customers + 1));

    /// <summary>Several classes list no probabilities, so at plain single servers their means are enough.</summary>
    private bool NeedsOnlyMeans =>
        closed.Length > 1
        && network.IsClosed
        && queues.All(station => network.Stations[station] is { Servers: 1, Speed.Count: 0 });

    public (double Seconds, double Bytes) Effort()
    {
        int customers = population.Sum();
        var (convolving, bytes) = ConvolutionEffort(customers);

        double terms = 0;
        for (int station = 0; station < stations.Length; station++)
            terms += stations[station].Terms(IsQueue(station) ? customers : 0);
        double summingOverOpen = 3e-8 * terms;
        double reporting = 1e-6 * stations.Length * (network.Classes.Count + 10);
        return (convolving + summingOverOpen + reporting, bytes);
    }

    public Solution Solve(CancellationToken cancellation)
    {
        int customers = population.Sum();
        ClosedQueue[] closedQueues = [.. queues.Select(station => AsClosedQueue(station, customers, cancellation))];
        var (throughput, contents) = SolveClosedPart(closedQueues, cancellation);

        var means = new MeanValues(network) { VisitsAreAlike = true };
        for (int station = 0; station < stations.Length; station++)
        {
            cancellation.ThrowIfCancellationRequested();
            int queue = Array.BinarySearch(queues, station);
            if (queue >= 0)
                AddQueue(means, station, throughput, contents[queue], closedQueues[queue].Given);
            else
                AddDelay(means, station, throughput, stations[station].Given(0, cancellation));
        }

        return means.ToSolution(SolutionKind.Exact);
    }

    private static double LoadAt(int station, ClassFlow flow) => flow.Chain.ArrivalRate * flow.DemandAt(station);

    private double OpenLoadAt(int station) => network.Visitors(station).Sum(flow => LoadAt(station, flow));

    private bool NeedsConvolution(int station)
    {
        if (!closed.Any(flow => flow.DemandAt(station) > 0))
            return false;

        // One class has its probabilities listed at delays too.
        return closed.Length == 1 || !network.NeverQueues(station) || network.Stations[station].Speed.Count > 0;
    }

    private bool IsQueue(int station) => Array.BinarySearch(queues, station) >= 0;

    private int SteadyFrom(int station, int customers) => Math.Min(stations[station].SteadyFrom, customers);

    private (double Seconds, double Bytes) ConvolutionEffort(int customers)
    {
        if (queues.Length == 0)
            return (0, 0);
        if (NeedsOnlyMeans)
            return ExactMeanValues.Effort(population, queues.Length);

        int[] steadyFrom = [.. queues.Select(station => SteadyFrom(station, customers))];
        return closed.Length == 1
            ? OneClassConvolution.Effort(customers, steadyFrom)
            : LatticeConvolution.Effort(population, steadyFrom);
    }

    private ClosedQueue AsClosedQueue(int station, int customers, CancellationToken cancellation)
    {
        var given = new GivenClosed[customers + 1];
        for (int present = 0; present <= customers; present++)
        {
            cancellation.ThrowIfCancellationRequested();
            given[present] = stations[station].Given(present, cancellation);
        }

        double[] demand = [.. closed.Select(flow => flow.DemandAt(station))];
        return new ClosedQueue(demand, given, SteadyFrom(station, customers));
    }

    private ConvolutionResult SolveClosedPart(ClosedQueue[] closedQueues, CancellationToken cancellation)
    {
        int[] delays = [.. Enumerable.Range(0, stations.Length).Where(station => !IsQueue(station))];
        double[] delay = [.. closed.Select(flow => delays.Sum(flow.DemandAt))];
        if (queues.Length == 0)
        {
            double[] throughput = [.. population.Zip(delay, (count, cycle) => count / cycle)];
            return new ConvolutionResult(throughput, []);
        }

        if (NeedsOnlyMeans)
            return ExactMeanValues.Solve(population, delay, closedQueues, cancellation);
        return closed.Length == 1
            ? OneClassConvolution.Solve(population[0], closedQueues, cancellation)
            : LatticeConvolution.Solve(population, delay, closedQueues, cancellation);
    }

    private void AddQueue(
        MeanValues means,
        int station,
        double[] throughput,
        QueueContents contents,
        GivenClosed[] given
    )
    {
        foreach (var (c, chain) in closed.Index())
        {
            foreach (var flow in chain.Members)
            {
                double rate = throughput[c] * flow.Visits[station];
                double share = chain.WorkShare(flow, station);
                means[station, flow.Index] = new Occupancy(
                    rate,
                    share * contents.Serving[c],
                    share * contents.Waiting[c]
                );
            }
        }

        AddOpenClasses(means, station, contents.Marginal, given);
        AddProbabilities(means, station, contents.Marginal);
    }

    /// <summary>A station where closed customers never wait, and make no difference to the open ones.</summary>
    private void AddDelay(MeanValues means, int station, double[] throughput, GivenClosed withNoClosed)
    {
        foreach (var (c, chain) in closed.Index())
        {
            foreach (var flow in chain.Members)
            {
                double rate = throughput[c] * flow.Visits[station];
                means[station, flow.Index] = new Occupancy(rate, rate * flow.MeanServiceAt(station), Waiting: 0);
            }
        }

        double[] surelyNone = [1];
        AddOpenClasses(means, station, surelyNone, [withNoClosed]);
        AddProbabilities(means, station, surelyNone);
    }

    /// <summary>The open classes divide their part of a station in proportion to the work that they bring.</summary>
    private void AddOpenClasses(MeanValues means, int station, double[] closedMarginal, GivenClosed[] given)
    {
        if (network.IsClosed)
            return;

        double serving = 0;
        double waiting = 0;
        for (int present = 0; present < closedMarginal.Length; present++)
        {
            serving += closedMarginal[present] * given[present].OpenServing;
            waiting += closedMarginal[present] * given[present].OpenWaiting;
        }

        double openLoad = stations[station].OpenLoad;
        foreach (var flow in network.Flows.Where(flow => !flow.IsClosed))
        {
            double rate = flow.Chain.ArrivalRate * flow.Visits[station];
            double share = openLoad > 0 ? LoadAt(station, flow) / openLoad : 0;
            means[station, flow.Index] = new Occupancy(rate, share * serving, share * waiting);
        }
    }

    /// <summary>They are listed for an open network, and for one closed class where it meets no open load.</summary>
    private void AddProbabilities(MeanValues means, int station, double[] closedMarginal)
    {
        if (closed.Length == 0 && stations[station].OpenProbabilities() is { } ofOpen)
            means.SetProbabilities(station, ofOpen);
        else if (closed.Length == 1 && stations[station].OpenLoad == 0)
            means.SetProbabilities(station, closedMarginal);
    }
}
