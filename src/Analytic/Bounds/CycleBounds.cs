using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Bounds on the mean wait in one cycle of a closed chain. In a product-form network a customer finds the network as it
/// is with one fewer of its class, and with n others at m servers its demand D there makes it wait
/// D·max(0, n + 1 - m)/m. All bounds but <see cref="AsymptoticMinWait"/> follow from that, and need the product form.
/// </summary>
internal sealed class CycleBounds
{
    private readonly Network network;
    private readonly int customers;

    /// <summary>The stations at which someone can have to wait.</summary>
    private readonly int[] queues;

    /// <summary>Those of them that have one server.</summary>
    private readonly int[] singles;

    /// <summary>No more than this many customers are at the queues on average.</summary>
    private readonly double maxQueued;

    /// <summary>No fewer than this many are at the single servers on average.</summary>
    private readonly double minAtSingles;

    public CycleBounds(Network network)
    {
        this.network = network;
        Flows = ChainFlow.Populated(network);
        customers = Flows.Sum(flow => flow.Population);
        queues = [.. Enumerable.Range(0, network.Stations.Count).Where(CanQueue)];
        singles = [.. queues.Where(station => Servers(station) == 1)];
        maxQueued = Flows.Sum(flow => flow.Population * MaxShareQueued(flow));
        minAtSingles = Flows.Sum(flow => flow.Population * MinShareAtSingles(flow));
    }

    /// <summary>The chains that have customers.</summary>
    public ChainFlow[] Flows { get; }

    /// <summary>No station can be more than fully busy, whatever the distributions and disciplines.</summary>
    public double AsymptoticMinWait(ChainFlow flow)
    {
        double WaitIfSaturated(int station) =>
            (flow.Population * flow.DemandAt(station) / Servers(station)) - flow.Demand;
        return queues.Select(WaitIfSaturated).Append(0).Max();
    }

    /// <summary>At worst, everyone else is found at every station.</summary>
    public double AsymptoticMaxWait(ChainFlow flow) => queues.Sum(station => WaitBehindAll(flow, station));

    /// <summary>At worst, all who queue are at the one station where they cost most.</summary>
    public double BalancedMaxWait(ChainFlow flow)
    {
        if (queues.Length == 0)
            return 0;
        double longestWait = queues.Max(station => WaitBehindAll(flow, station));
        double othersQueued = maxQueued - MaxShareQueued(flow);
        return longestWait * othersQueued / (customers - 1);
    }

    /// <summary>At best, stations of several servers are as fast as delays.</summary>
    public double BalancedMinWait(ChainFlow flow) => Math.Max(MinWaitAtSingles(flow), AsymptoticMinWait(flow));

    /// <summary>
    /// One class is at best spread evenly over the single servers, since a faster station never lowers its throughput.
    /// With several classes it can, so the others are put where they cost least.
    /// </summary>
    private double MinWaitAtSingles(ChainFlow flow)
    {
        if (singles.Length == 0)
            return 0;
        if (Flows.Length == 1)
            return (customers - 1) * singles.Average(flow.DemandAt) * singles.Sum(flow.DemandAt) / flow.Demand;
        return singles.Min(flow.DemandAt) * (minAtSingles - MinShareAtSingles(flow));
    }

    private bool CanQueue(int station) =>
        !network.NeverQueues(station) && Flows.Any(flow => flow.DemandAt(station) > 0);

    private int Servers(int station) => network.Stations[station].Servers;

    private double WaitBehindAll(ChainFlow flow, int station) =>
        flow.DemandAt(station) * (customers - Servers(station)) / Servers(station);

    private double MaxShareQueued(ChainFlow flow)
    {
        double wait = AsymptoticMaxWait(flow);
        return (queues.Sum(flow.DemandAt) + wait) / (flow.Demand + wait);
    }

    private double MinShareAtSingles(ChainFlow flow)
    {
        var others = queues.Where(station => Servers(station) > 1);
        double waitElsewhere = others.Sum(station => WaitBehindAll(flow, station));
        return singles.Sum(flow.DemandAt) / (flow.Demand + waitElsewhere);
    }
}
