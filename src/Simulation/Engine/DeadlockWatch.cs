using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>Follows who is blocked by whom, and names a deadlock at the moment that it forms.</summary>
internal sealed class DeadlockWatch(Network network, StationState[] stations)
{
    private readonly List<int>[] waitsFor = [.. stations.Select(_ => new List<int>())];
    private readonly long[] seenInSearch = new long[stations.Length];
    private readonly List<int> reached = [];
    private long search;

    /// <summary>Whether stations that can be full form a cycle; without one there can be no deadlock.</summary>
    public static bool IsNeeded(Network network)
    {
        bool[] blocks =
        [
            .. network.Stations.Select(
                (station, index) => station.WhenFull == WhenFull.Block && network.CanTurnAway(index)
            ),
        ];
        var graph = network.Graph;
        var arcs = Enumerable
            .Range(0, graph.Steps.Length)
            .Where(step => blocks[graph.StationOf(step)])
            .SelectMany(step =>
                graph.Successors(step).Select(next => (From: graph.StationOf(step), To: graph.StationOf(next)))
            )
            .Where(arc => arc.From != arc.To && blocks[arc.To]);
        return Graphs.TopologicalOrder(blocks.Length, arcs) is null;
    }

    public void Block(int from, int to)
    {
        waitsFor[from].Add(to);
        reached.Clear();
        reached.Add(from);
        seenInSearch[from] = ++search;
        for (int i = 0; i < reached.Count; i++)
        {
            var station = stations[reached[i]];
            if (waitsFor[station.Index].Count < Math.Min(station.Present, station.Station.Servers))
                return;
            foreach (int next in waitsFor[station.Index])
            {
                if (seenInSearch[next] != search)
                    reached.Add(next);
                seenInSearch[next] = search;
            }
        }

        throw NoAnswerException.Deadlock(
            $"stations {Stability.Names(network, reached.Order())} are full and block one another"
        );
    }

    public void Unblock(int from, int to) => waitsFor[from].Remove(to);
}
