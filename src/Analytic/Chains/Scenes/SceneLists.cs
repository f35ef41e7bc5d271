using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>A queue that may have to be cut off, and the lists of a scene that hold its customers.</summary>
internal sealed record SceneQueue(QueueExtent Extent, int[] Lists);

/// <summary>
/// Numbers the lists of a <see cref="Scene"/>, and says in which of them the order matters. A new place for customers
/// to be, such as an orbit, is one more list here.
/// </summary>
internal sealed class SceneLists
{
    private const int ListsPerStation = 2;

    private readonly Network network;
    private readonly int firstRegionLine;
    private readonly Dictionary<int, int> lineOfFork = [];

    public SceneLists(Network network)
    {
        this.network = network;
        Count = ListsPerStation * network.Stations.Count;
        ExternalQueue = Count++;
        Blocked = Count++;
        AtJoins = Count++;
        firstRegionLine = Count;
        Count += network.Regions.Count;
        LimitedForks =
        [
            .. network.Junctions.Index().Where(at => at.Item is Fork { Limit: > 0 }).Select(at => at.Index),
        ];
        foreach (int fork in LimitedForks)
            lineOfFork[fork] = Count++;

        KeepsOrder = [.. Enumerable.Repeat(true, Count)];
        KeepsOrder[AtJoins] = false;
        for (int station = 0; station < network.Stations.Count; station++)
        {
            var discipline = network.DisciplineInForce(station);
            KeepsOrder[Serving(station)] = discipline is Discipline.PriorityPreemptive or Discipline.LcfsPreemptive;
            KeepsOrder[Waiting(station)] = discipline != Discipline.Random;
        }
    }

    public int Count { get; }

    public int ExternalQueue { get; }

    public int Blocked { get; }

    public int AtJoins { get; }

    /// <summary>The junctions that are forks with a limit, and so have a line.</summary>
    public int[] LimitedForks { get; }

    public bool[] KeepsOrder { get; }

    public static int Serving(int station) => ListsPerStation * station;

    public static int Waiting(int station) => Serving(station) + 1;

    public int RegionLine(int region) => firstRegionLine + region;

    public int ForkLine(int junction) => lineOfFork[junction];

    /// <summary>Each station, the external queue, and then every line outside the stations.</summary>
    public SceneQueue[] Queues()
    {
        var usual = QueueExtent.AllOf(network);
        List<SceneQueue> queues =
        [
            .. usual[..^1].Select(at => new SceneQueue(at, [Serving(at.Index), Waiting(at.Index)])),
        ];
        queues.Add(new SceneQueue(usual[^1], [ExternalQueue]));

        bool canGrow = !network.IsClosed || network.Features.Contains(Feature.PartialJoins);
        void AddLine(string name, int list)
        {
            int bound = canGrow ? QueueExtent.Unlimited : 0;
            int tailStart = network.Graph.Chains.Sum(chain => chain.Population);
            var extent = new QueueExtent(queues.Count, name, tailStart, bound, FastestDecay: 0);
            queues.Add(new SceneQueue(extent with { Surge = usual[^1].Surge }, [list]));
        }

        foreach (var (index, region) in network.Regions.Index())
            AddLine($"the line of region {region.Name}", RegionLine(index));
        foreach (int fork in LimitedForks)
            AddLine($"the line of fork {network.Junctions[fork].Name}", ForkLine(fork));
        if (network.Graph.Forks.Count > 0)
            AddLine("the line for room at full stations", Blocked);
        return [.. queues];
    }
}
