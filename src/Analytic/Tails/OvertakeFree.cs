using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>
/// Open networks of single exponential FCFS servers in which nobody can pass another by a second way.
/// </summary>
internal static class OvertakeFree
{
    /// <summary>
    /// Whether at most one way leads from any station to any other, whatever the class, and none leads back.
    /// </summary>
    public static bool Applies(Network network, Func<int, bool> isExponentialFcfs)
    {
        var graph = network.Graph;
        var steps = Enumerable.Range(0, graph.Steps.Length);
        var next = steps
            .SelectMany(step =>
                graph.Successors(step).Select(to => (From: graph.StationOf(step), To: graph.StationOf(to)))
            )
            .Distinct()
            .ToLookup(arc => arc.From, arc => arc.To);
        bool ReachesEachOnce(int origin)
        {
            HashSet<int> reached = [origin];
            var pending = new Stack<int>(next[origin]);
            while (pending.TryPop(out int station))
            {
                if (!reached.Add(station))
                    return false;
                foreach (int onward in next[station])
                    pending.Push(onward);
            }

            return true;
        }

        bool IsPlain(int station) => network.Stations[station].Servers == 1 && isExponentialFcfs(station);
        return steps.Select(graph.StationOf).Distinct().All(station => IsPlain(station) && ReachesEachOnce(station));
    }

    /// <summary>The stay of those who come by some entries, with a phase for each step.</summary>
    public static PhaseType Stay(RoutingGraph graph, IEnumerable<Entry> entries, Func<int, double> spareRate)
    {
        double total = entries.Sum(entry => entry.Rate);
        var steps = Enumerable.Range(0, graph.Steps.Length);
        PhaseMove Move(Branch way) => new(way.To == RoutingGraph.Exit ? PhaseType.End : way.To, way.Probability);
        return new(
            [.. entries.Select(entry => new PhaseMove(entry.Step, entry.Rate / total))],
            [.. steps.Select(step => spareRate(graph.StationOf(step)))],
            [.. steps.Select(step => graph.Branches[step].Select(Move).ToArray())]
        );
    }
}
