using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Looks through switches, waypoints and sinks to the stations, or the exit, that lie beyond them.</summary>
internal sealed class Passages
{
    private readonly Dictionary<int, OrderedDictionary<int, double>> beyond = [];

    public Passages(RoutingGraph graph)
    {
        foreach (var (number, step) in graph.Steps.Index())
        {
            if (step.IsTransparent || step.Kind == StepKind.Sink)
                beyond[number] = Merged(graph.Branches[number]);
        }

        foreach (int junction in beyond.Keys)
            Bypass(junction);
    }

    /// <summary>Where a customer who is sent to a step comes to rest.</summary>
    public Branch[] From(int step) => Through([new Branch(step, 1)]);

    /// <summary>The same ways on, each followed to its end.</summary>
    public Branch[] Through(Branch[] row)
    {
        if (beyond.Count == 0)
            return row;
        IEnumerable<Branch> Followed(Branch way) =>
            beyond.TryGetValue(way.To, out var ends)
                ? ends.Select(end => new Branch(end.Key, way.Probability * end.Value))
                : [way];
        return [.. Merged(row.SelectMany(Followed)).Select(end => new Branch(end.Key, end.Value))];
    }

    private static OrderedDictionary<int, double> Merged(IEnumerable<Branch> ways)
    {
        OrderedDictionary<int, double> merged = [];
        foreach (var (to, probability) in ways)
            merged[to] = merged.GetValueOrDefault(to) + probability;
        return merged;
    }

    /// <summary>Folds a junction's ways on into those of the junctions that lead to it.</summary>
    private void Bypass(int junction)
    {
        var onward = beyond[junction];
        onward.Remove(junction);
        double leaving = onward.Values.Sum();
        for (int way = 0; way < onward.Count; way++)
            onward.SetAt(way, onward.GetAt(way).Value / leaving);

        foreach (var row in beyond.Values)
        {
            if (!row.Remove(junction, out double chance))
                continue;
            foreach (var (to, probability) in onward)
                row[to] = row.GetValueOrDefault(to) + (chance * probability);
        }
    }
}
