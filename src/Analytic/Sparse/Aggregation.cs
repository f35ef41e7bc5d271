using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// A chain whose states are groups of another's. Each state is grouped with the one that sends it the most flow, so
/// groups meet where flows are weak, and a regime that is seldom left becomes a single state at some depth. A wrong
/// share of that regime hardly shows in the residual of the whole chain, but it unbalances that state.
/// </summary>
internal sealed class Aggregation
{
    /// <summary>The least weight of a state, so that no link between groups is lost to underflow.</summary>
    public const double LeastWeight = 1e-280;

    private const int SmoothingSweeps = 3;
    private const int StatesToEliminate = 300;

    private readonly int[] groupOf;
    private readonly double[] masses;
    private readonly Generator groups;

    private Aggregation(Generator chain, double[] weights)
    {
        (groupOf, int count) = GroupByStrongestInflow(chain, weights);
        masses = new double[count];
        for (int state = 0; state < weights.Length; state++)
            masses[groupOf[state]] += Math.Max(weights[state], LeastWeight);
        groups = Link(chain, weights);
    }

    /// <summary>The probability that would have to move to balance the groups, at the depth where it is most.</summary>
    public static double MisplacedMass(Generator chain, double[] probabilities)
    {
        double most = 0;
        foreach (var (groups, masses) in Depths(chain, probabilities))
        {
            // What one group lacks the others have, so the lighter side counts.
            double Misplaced(double mass, int group) =>
                Math.Min(mass, Math.Abs(1 - mass)) * groups.RelativeImbalance(group, masses);
            most = Math.Max(most, masses.Select(Misplaced).Sum());
        }

        return most;
    }

    /// <summary>The worst imbalance of any state or group, as a part of its own flow.</summary>
    public static double WorstImbalance(Generator chain, double[] probabilities)
    {
        double worst = 0;
        foreach (var (groups, masses) in Depths(chain, probabilities).Prepend((chain, probabilities)))
        {
            for (int group = 0; group < masses.Length; group++)
            {
                if (masses[group] >= Stationary.LeastResolved)
                    worst = Math.Max(worst, groups.RelativeImbalance(group, masses));
            }
        }

        return worst;
    }

    /// <summary>
    /// Gives each group, in place, the share that the chain of groups finds for it. It never subtracts.
    /// </summary>
    public static void Rebalance(Generator chain, double[] weights, CancellationToken cancellation)
    {
        if (chain.Count <= StatesToEliminate)
        {
            new BandElimination(chain).Solve(cancellation).CopyTo(weights, 0);
            return;
        }

        Smooth(chain, weights);
        var coarse = new Aggregation(chain, weights);
        double[] shares = [.. coarse.masses];
        Rebalance(coarse.groups, shares, cancellation);
        foreach (var (state, group) in coarse.groupOf.Index())
            weights[state] = Math.Max(weights[state], LeastWeight) / coarse.masses[group] * shares[group];
        Smooth(chain, weights);
    }

    private static void Smooth(Generator chain, double[] weights)
    {
        for (int i = 0; i < SmoothingSweeps; i++)
            chain.Sweep(weights);
        Tails.Normalised(weights);
    }

    /// <summary>The groups, the groups of those, and so on while there are several.</summary>
    private static IEnumerable<(Generator Groups, double[] Masses)> Depths(Generator chain, double[] probabilities)
    {
        var coarse = new Aggregation(chain, probabilities);
        for (; coarse.masses.Length > 1; coarse = new Aggregation(coarse.groups, coarse.masses))
            yield return (coarse.groups, coarse.masses);
    }

    /// <summary>
    /// Follows the strongest inflows back until they reach a known group, or close a cycle: a new one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] GroupOf, int Count) GroupByStrongestInflow(Generator chain, double[] weights)
    {
        const int Unseen = -1;
        const int OnPath = -2;
        int[] source = new int[chain.Count];
        chain.Blocks.Each(states =>
        {
            for (int state = states.Start; state < states.End; state++)
                source[state] = chain.StrongestSource(state, weights);
        });

        int[] groupOf = new int[chain.Count];
        Array.Fill(groupOf, Unseen);
        int count = 0;
        for (int start = 0; start < groupOf.Length; start++)
        {
            int end = start;
            for (; groupOf[end] == Unseen; end = source[end])
                groupOf[end] = OnPath;
            int group = groupOf[end] == OnPath ? count++ : groupOf[end];
            for (int state = start; groupOf[state] == OnPath; state = source[state])
                groupOf[state] = group;
        }

        return (groupOf, count);
    }

    /// <summary>A counting sort.</summary>
    private int[] StatesByGroup()
    {
        int[] nextPlace = new int[masses.Length + 1];
        foreach (int group in groupOf)
            nextPlace[group + 1]++;
        for (int group = 1; group < nextPlace.Length; group++)
            nextPlace[group] += nextPlace[group - 1];
        int[] states = GC.AllocateUninitializedArray<int>(groupOf.Length);
        for (int state = 0; state < states.Length; state++)
            states[nextPlace[groupOf[state]]++] = state;
        return states;
    }

    /// <summary>
    /// The rate from one group to another is the flow between them, for each unit of the first's mass.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Generator Link(Generator chain, double[] weights)
    {
        int[] first = new int[masses.Length + 1];
        int[] latestLinkFrom = new int[masses.Length];
        Array.Fill(latestLinkFrom, -1);
        double[] exitRates = new double[masses.Length];
        List<int> links = [];
        List<double> rates = [];
        foreach (int state in StatesByGroup())
        {
            int to = groupOf[state];
            foreach (var transition in chain.Into(state))
            {
                int from = groupOf[transition.State];
                if (from == to)
                    continue;
                if (latestLinkFrom[from] < first[to])
                {
                    latestLinkFrom[from] = links.Count;
                    links.Add(from);
                    rates.Add(0);
                }

                double share = Math.Max(weights[transition.State], LeastWeight) / masses[from];
                double rate = share * chain.RateOf(transition);
                rates[latestLinkFrom[from]] += rate;
                exitRates[from] += rate;
            }

            first[to + 1] = links.Count;
        }

        return new Generator(first, TransitionTable.WithOwnRates(links, masses.Length), [.. rates], exitRates);
    }
}
