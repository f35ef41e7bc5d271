using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Bounds on the mean wait in one cycle of a closed class. In a product-form network a customer finds the network as it is
/// with one fewer of its class, and with n others at m servers its demand D there makes it wait D·max(0, n + 1 - m)/m.
/// All bounds but <see cref="AsymptoticLeast"/> follow from that, and so need the product form.
/// </summary>
internal sealed class CycleBounds
{
    private readonly Network network;
    private readonly int customers;
    private readonly int[] queues;
    private readonly int[] singles;

    /// <summary>No more than this many customers are at the queues on average, and no fewer at the single servers.</summary>
    private readonly double maxQueued;
    private readonly double leastAtSingles;

    public CycleBounds(Network network)
    {
        this.network = network;
        Flows = [.. network.Flows.Where(path => path.Class.Population > 0)];
        customers = Flows.Sum(Population);
        queues =
        [
            .. Enumerable
                .Range(0, network.Stations.Count)
                .Where(station => !network.NeverQueues(station) && Flows.Any(path => path.DemandAt(station) > 0)),
        ];
        singles = [.. queues.Where(station => Servers(station) == 1)];
        maxQueued = Flows.Sum(path => Population(path) * MaxShareQueued(path));
        leastAtSingles = Flows.Sum(path => Population(path) * LeastShareAtSingles(path));
    }

    /// <summary>The classes that have customers.</summary>
    public ClassFlow[] Flows { get; }

    public static int Population(ClassFlow path) => path.Class.Population!.Value;

    /// <summary>The service in one cycle, delays included.</summary>
    public static double Demand(ClassFlow path) => path.Stations.Sum(path.DemandAt);

    /// <summary>No station can be more than fully busy, whatever the distributions and disciplines.</summary>
    public double AsymptoticLeast(ClassFlow path) =>
        queues
            .Select(station => (Population(path) * path.DemandAt(station) / Servers(station)) - Demand(path))
            .Append(0)
            .Max();

    /// <summary>At worst, everyone else is found at every station.</summary>
    public double AsymptoticMost(ClassFlow path) => queues.Sum(station => WaitBehindAll(path, station));

    /// <summary>At worst, all who queue are at the one station where they cost most.</summary>
    public double BalancedMost(ClassFlow path) =>
        queues.Length == 0
            ? 0
            : queues.Max(station => WaitBehindAll(path, station))
                * (maxQueued - MaxShareQueued(path))
                / (customers - 1);

    /// <summary>
    /// At best, one class is spread evenly over the single servers, and other stations are as fast as delays; a faster
    /// station never lowers its throughput. With several classes it can, and the others are put where they cost least.
    /// </summary>
    public double BalancedLeast(ClassFlow path)
    {
        double balanced =
            singles.Length == 0 ? 0
            : Flows.Length == 1
                ? (customers - 1) * singles.Average(path.DemandAt) * singles.Sum(path.DemandAt) / Demand(path)
            : singles.Min(path.DemandAt) * (leastAtSingles - LeastShareAtSingles(path));
        return Math.Max(balanced, AsymptoticLeast(path));
    }

    private int Servers(int station) => network.Stations[station].Servers;

    private double WaitBehindAll(ClassFlow path, int station) =>
        path.DemandAt(station) * (customers - Servers(station)) / Servers(station);

    private double MaxShareQueued(ClassFlow path)
    {
        double wait = AsymptoticMost(path);
        return (queues.Sum(path.DemandAt) + wait) / (Demand(path) + wait);
    }

    private double LeastShareAtSingles(ClassFlow path) =>
        singles.Sum(path.DemandAt)
        / (Demand(path) + queues.Where(station => Servers(station) > 1).Sum(station => WaitBehindAll(path, station)));
}
