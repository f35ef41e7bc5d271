namespace Sojourn.Analytic;

/// <summary>
/// The states of alike busy servers, as counts of the servers in each phase, and the rates between them.
/// </summary>
internal sealed class BusyServers
{
    private readonly PhaseType service;
    private readonly List<OrderedDictionary<int[], int>> states = [];

    /// <summary>Lists the states of up to so many busy servers. With one, state i is phase i.</summary>
    public BusyServers(PhaseType service, int servers)
    {
        this.service = service;
        var byValue = EqualityComparer<int[]>.Create(
            (a, b) => a.AsSpan().SequenceEqual(b),
            counts => counts.Aggregate(0, HashCode.Combine)
        );
        states.Add(new(byValue) { [new int[service.Count]] = 0 });
        while (states.Count <= servers)
        {
            OrderedDictionary<int[], int> more = new(byValue);
            foreach (int[] counts in states[^1].Keys)
            {
                for (int phase = 0; phase < service.Count; phase++)
                    more.TryAdd(Moved(counts, PhaseType.End, phase), more.Count);
            }

            states.Add(more);
        }
    }

    /// <summary>The number of states with so many busy, known before any is listed.</summary>
    public static double Count(int phases, int busy) =>
        Enumerable.Range(1, phases - 1).Aggregate(1.0, (count, i) => count * ((double)busy + i) / i);

    /// <summary>The rates at which a server changes phase.</summary>
    public RateMatrix Moves(int busy) => Rates(busy, ending: false);

    /// <summary>The rates at which a server finishes.</summary>
    public RateMatrix Ends(int busy) => Rates(busy, ending: true);

    /// <summary>The chances of each state when one more server starts.</summary>
    public RateMatrix Starts(int busy)
    {
        var chances = new RateMatrix(states[busy].Count, states[busy + 1].Count);
        foreach (var (counts, from) in states[busy])
        {
            foreach (var start in service.Starts)
                chances[from, states[busy + 1][Moved(counts, PhaseType.End, start.To)]] += start.Probability;
        }

        return chances;
    }

    private static int[] Moved(int[] counts, int from, int to) =>
        [.. counts.Select((count, phase) => count - (phase == from ? 1 : 0) + (phase == to ? 1 : 0))];

    private RateMatrix Rates(int busy, bool ending)
    {
        var targets = states[ending ? busy - 1 : busy];
        var rates = new RateMatrix(states[busy].Count, targets.Count);
        foreach (var (counts, from) in states[busy])
        {
            foreach (int phase in Enumerable.Range(0, service.Count).Where(phase => counts[phase] > 0))
            {
                foreach (var move in service.Moves[phase].Where(move => move.To == PhaseType.End == ending))
                    rates[from, targets[Moved(counts, phase, move.To)]] +=
                        counts[phase] * service.Rates[phase] * move.Probability;
            }
        }

        return rates;
    }
}
