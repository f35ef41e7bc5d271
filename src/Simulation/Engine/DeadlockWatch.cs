using Sojourn.Model;

namespace Sojourn.Simulation;

/// <summary>In a plain network: follows who blocks whom, and names a deadlock at the moment that it forms.</summary>
internal sealed class DeadlockWatch(Network network, StationState[] stations)
{
    private readonly List<int>[] waitsFor = [.. stations.Select(_ => new List<int>())];
    private readonly long[] seenInSearch = new long[stations.Length];
    private readonly List<int> reached = [];
    private long search;

    /// <summary>Whether stations that can be full form a cycle; without one there can be no deadlock.</summary>
    public static bool IsNeeded(Network network)
    {
        var graph = network.Graph;
        bool[] blocks =
        [
            .. Enumerable.Range(0, network.Stations.Count).Select(station => Plan.BlocksWhenFull(network, station)),
        ];
        List<(int From, int To)> arcs = [];
        for (int step = 0; step < graph.Steps.Length; step++)
        {
            int from = graph.StationOf(step);
            if (from == Step.None || !blocks[from])
                continue;
            var blockers = graph.StationsAfter(step).Where(to => to != from && blocks[to]);
            arcs.AddRange(blockers.Select(to => (from, to)));
        }

        return Graphs.TopologicalOrder(blocks.Length, arcs) is null;
    }

    /// <exception cref="NoAnswerException">No station that this one waits for, however far on, can move.</exception>
    public void Block(int from, int to)
    {
        waitsFor[from].Add(to);
        search++;
        reached.Clear();
        Reach(from);
        for (int i = 0; i < reached.Count; i++)
        {
            if (HasUnblockedServer(stations[reached[i]]))
                return;
            foreach (int next in waitsFor[reached[i]])
                Reach(next);
        }

        string names = Stability.Names(network, reached.Order());
        throw NoAnswerException.Deadlock($"stations {names} are full and block one another");
    }

    public void Unblock(int from, int to) => waitsFor[from].Remove(to);

    private bool HasUnblockedServer(StationState station) =>
        waitsFor[station.Index].Count < Math.Min(station.Present, station.Station.Servers);

    private void Reach(int station)
    {
        if (seenInSearch[station] != search)
            reached.Add(station);
        seenInSearch[station] = search;
    }
}
