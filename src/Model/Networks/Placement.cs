namespace Sojourn.Model;

/// <summary>Where the customers of closed chains stand at time 0.</summary>
internal sealed class Placement
{
    private readonly Network network;
    private readonly RoutingGraph graph;
    private readonly int[] placed;
    private readonly int[] room;

    private Placement(Network network)
    {
        this.network = network;
        graph = network.Graph;
        placed = new int[graph.Steps.Length];
        room = [.. network.Stations.Select(station => station.Capacity ?? int.MaxValue)];
    }

    /// <summary>
    /// Customers by step of the routing graph. Each chain starts at its stations in proportion to the time that it
    /// would spend there, which shortens the warm-up; those who find no room are moved to stations that have some.
    /// </summary>
    public static int[] Initial(Network network)
    {
        var placement = new Placement(network);
        foreach (var chain in network.Graph.Chains.Where(chain => chain.Population > 0))
            placement.Place(chain, placement.LikelyCounts(chain));
        return placement.placed;
    }

    private void Place(RoutingChain chain, double[] wanted)
    {
        int left = chain.Population;
        foreach (var (position, step) in chain.Steps.Index())
        {
            int count = Math.Min(Math.Min((int)wanted[position], left), room[graph.StationOf(step)]);
            Add(step, count);
            left -= count;
        }

        for (; left > 0; left--)
        {
            if (TryPlaceOne(chain, []))
                continue;
            string stations = Stability.Names(network, chain.Steps.Select(graph.StationOf));
            throw NoAnswerException.Deadlock(
                $"stations {stations} have no room for all of the closed classes together"
            );
        }
    }

    /// <summary>
    /// The fluid limit: each step holds its flow times its service time, and the bottleneck the rest.
    /// </summary>
    private double[] LikelyCounts(RoutingChain chain)
    {
        double[] work = [.. chain.Steps.Select(step => chain.VisitsTo(step) * MeanService(step))];
        double[] load = [.. chain.Steps.Select(step => DemandPerServer(chain, graph.StationOf(step)))];
        double highest = load.Max();
        double flow = Math.Min(chain.Population / work.Sum(), 1 / highest);
        bool IsBottleneck(int position) => load[position] >= highest * (1 - 1e-9);
        int bottlenecks = Enumerable.Range(0, load.Length).Count(IsBottleneck);
        double queued = (chain.Population - (flow * work.Sum())) / bottlenecks;

        // The small excess keeps rounding, which differs with the unit of time, from moving a customer.
        return [.. work.Select((time, position) => (flow * time) + (IsBottleneck(position) ? queued : 0) + 1e-6)];
    }

    private double MeanService(int step) => network.Flows[graph.Steps[step].Class].MeanServiceAt(graph.StationOf(step));

    private double DemandPerServer(RoutingChain chain, int station) =>
        chain.Classes.Sum(member => network.Flows[member].DemandAt(station)) / network.Stations[station].Servers;

    /// <summary>Places one customer, moving one of another chain aside if that is the only way.</summary>
    private bool TryPlaceOne(RoutingChain chain, HashSet<int> triedStations)
    {
        int[] open = [.. chain.Steps.Where(step => room[graph.StationOf(step)] > 0)];
        if (open.Length > 0)
        {
            Add(open.MinBy(step => placed[step]), 1);
            return true;
        }

        foreach (int step in chain.Steps)
        {
            int station = graph.StationOf(step);
            if (!triedStations.Add(station) || !TryMakeRoom(station, triedStations))
                continue;
            Add(step, 1);
            return true;
        }

        return false;
    }

    private bool TryMakeRoom(int station, HashSet<int> triedStations)
    {
        foreach (var other in graph.Chains)
        {
            int there = other.Steps.FirstOrDefault(step => placed[step] > 0 && graph.StationOf(step) == station, -1);
            if (there < 0 || !TryPlaceOne(other, triedStations))
                continue;
            Add(there, -1);
            return true;
        }

        return false;
    }

    private void Add(int step, int count)
    {
        placed[step] += count;
        room[graph.StationOf(step)] -= count;
    }
}
