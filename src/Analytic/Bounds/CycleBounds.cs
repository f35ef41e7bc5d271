using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Bounds on the mean wait in one cycle of a closed class. In a product-form network a customer finds the network as it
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
        Flows = [.. network.Flows.Where(flow => flow.Class.Population > 0)];
        customers = Flows.Sum(Population);
        queues = [.. Enumerable.Range(0, network.Stations.Count).Where(CanQueue)];
        singles = [.. queues.Where(station => Servers(station) == 1)];
        maxQueued = Flows.Sum(flow => Population(flow) * MaxShareQueued(flow));
        minAtSingles = Flows.Sum(flow => Population(flow) * MinShareAtSingles(flow));
    }

    /// <summary>The classes that have customers.</summary>
    public ClassFlow[] Flows { get; }

    public static int Population(ClassFlow flow) => flow.Class.Population!.Value;

    /// <summary>The service in one cycle, delays included.</summary>
    public static double Demand(ClassFlow flow) => flow.Stations.Sum(flow.DemandAt);

    /// <summary>No station can be more than fully busy, whatever the distributions and disciplines.</summary>
    public double AsymptoticMinWait(ClassFlow flow)
    {
        double WaitIfSaturated(int station) =>
            (Population(flow) * flow.DemandAt(station) / Servers(station)) - Demand(flow);
        return queues.Select(WaitIfSaturated).Append(0).Max();
    }

    /// <summary>At worst, everyone else is found at every station.</summary>
    public double AsymptoticMaxWait(ClassFlow flow) => queues.Sum(station => WaitBehindAll(flow, station));

    /// <summary>At worst, all who queue are at the one station where they cost most.</summary>
    public double BalancedMaxWait(ClassFlow flow)
    {
        if (queues.Length == 0)
            return 0;
        double longestWait = queues.Max(station => WaitBehindAll(flow, station));
        double othersQueued = maxQueued - MaxShareQueued(flow);
        return longestWait * othersQueued / (customers - 1);
    }

    /// <summary>At best, stations of several servers are as fast as delays.</summary>
    public double BalancedMinWait(ClassFlow flow) => Math.Max(MinWaitAtSingles(flow), AsymptoticMinWait(flow));

    /// <summary>
    /// One class is at best spread evenly over the single servers, since a faster station never lowers its throughput.
    /// With several classes it can, so the others are put where they cost least.
    /// </summary>
    private double MinWaitAtSingles(ClassFlow flow)
    {
        if (singles.Length == 0)
            return 0;
        if (Flows.Length == 1)
            return (customers - 1) * singles.Average(flow.DemandAt) * singles.Sum(flow.DemandAt) / Demand(flow);
        return singles.Min(flow.DemandAt) * (minAtSingles - MinShareAtSingles(flow));
    }

    private bool CanQueue(int station) =>
        !network.NeverQueues(station) && Flows.Any(flow => flow.DemandAt(station) > 0);

    private int Servers(int station) => network.Stations[station].Servers;

    private double WaitBehindAll(ClassFlow flow, int station) =>
        flow.DemandAt(station) * (customers - Servers(station)) / Servers(station);

    private double MaxShareQueued(ClassFlow flow)
    {
        double wait = AsymptoticMaxWait(flow);
        return (queues.Sum(flow.DemandAt) + wait) / (Demand(flow) + wait);
    }

    private double MinShareAtSingles(ClassFlow flow)
    {
        var others = queues.Where(station => Servers(station) > 1);
        double waitElsewhere = others.Sum(station => WaitBehindAll(flow, station));
        return singles.Sum(flow.DemandAt) / (Demand(flow) + waitElsewhere);
    }
}
