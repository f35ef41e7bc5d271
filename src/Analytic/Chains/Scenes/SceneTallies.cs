using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>What is counted in the states of a chain: first mean numbers, and then flows.</summary>
internal enum Counted
{
    /// <summary>By queue, with its length in place of a class.</summary>
    Length,

    /// <summary>By queue: 1 in a state from which a customer can be cut off there.</summary>
    AtCut,
    Serving,
    Waiting,
    Blocked,
    InNetwork,
    QueuedOutsideStations,

    /// <summary>By junction: parents at a fork, or tasks at a join.</summary>
    AtJunction,
    InRegion,
    InRegionLine,

    /// <summary>By station with breakdowns: the servers that are up while it is not halted.</summary>
    ServersUp,

    Departures,
    LostAtStation,
    BalkedAtStation,
    GaveUpAtStation,
    FirstWaits,

    /// <summary>Closed customers that end a cycle, and open ones that leave served.</summary>
    Completions,
    LostAtOnce,
    LostLater,
    BalkedAtOnce,
    BalkedLater,
    GaveUp,
    ThroughJunction,
    IntoRegion,
    OutOfRegion,
    LostAtRegion,
}

/// <summary>One quantity at one place, for one class.</summary>
internal readonly record struct TallyKey(Counted What, int Place, int Class);

/// <summary>What each state adds to each quantity, kept so that any chances of the states give their means.</summary>
internal sealed class SceneTallies
{
    private readonly List<(TallyKey Key, double Amount)> ofOutcome = [];
    private readonly Dictionary<TallyKey, double> ofState = [];
    private readonly Dictionary<(TallyKey Key, double Amount), int> terms = [];
    private readonly BlockList<int> termsOfStates = new();
    private readonly BlockList<long> ends = new();

    /// <summary>Counts something in the outcome that is being worked out.</summary>
    public void Add(Counted what, int place, int member, double amount = 1) =>
        ofOutcome.Add((new TallyKey(what, place, member), amount));

    /// <summary>Marks the state itself, however many of its outcomes do so.</summary>
    public void Mark(Counted what, int place) => ofState[new TallyKey(what, place, 0)] = 1;

    /// <summary>Weighs what was counted by the outcome's rate; or by 1, if it describes the state itself.</summary>
    public void EndOutcome(double weight)
    {
        foreach (var (key, amount) in ofOutcome)
            CollectionsMarshal.GetValueRefOrAddDefault(ofState, key, out _) += weight * amount;
        ofOutcome.Clear();
    }

    public void EndState()
    {
        foreach (var (key, amount) in ofState)
        {
            ref int term = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, (key, amount), out bool known);
            if (!known)
                term = terms.Count - 1;
            termsOfStates.Add(term);
        }

        ends.Add(termsOfStates.Count);
        ofState.Clear();
    }

    public Dictionary<TallyKey, double> Means(double[] probabilities)
    {
        double[] chances = new double[terms.Count];
        long next = 0;
        for (int state = 0; state < probabilities.Length; state++)
        {
            for (long end = ends[state]; next < end; next++)
                chances[termsOfStates[next]] += probabilities[state];
        }

        Dictionary<TallyKey, double> means = [];
        foreach (var ((key, amount), term) in terms)
            means[key] = means.GetValueOrDefault(key) + (chances[term] * amount);
        return means;
    }
}
