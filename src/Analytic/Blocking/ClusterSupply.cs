using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>Works out the conditional rates of the arcs inside a cluster, for the chains that rely on them.</summary>
internal sealed class ClusterSupply
{
    private readonly FeedForwardNetwork nodes;
    private readonly ClusterStates states;
    private readonly List<ClusterRelease> releases;
    private readonly ILookup<Arc, View> viewsByArc;
    private readonly Contexts[] contextsInUse;

    /// <summary>By member: its own state in each state of the cluster.</summary>
    private readonly int[][] ownStates;

    /// <summary>By member and state: the rate at which another member that blocks it lets it in.</summary>
    private readonly double[][] releaseRates;

    // For the arc in hand, the flow out of each state by a service bound for it, by blocking and by a departure.
    private readonly double[] finishing;
    private readonly double[] blocking;
    private readonly double[] leaving;

    public ClusterSupply(
        FeedForwardNetwork nodes,
        ClusterStates states,
        List<ClusterRelease> releases,
        IEnumerable<ArcRates> supplies
    )
    {
        this.nodes = nodes;
        this.states = states;
        this.releases = releases;
        View[] views = [.. supplies.Select(rates => new View(rates, states.ContextsOf(rates.Given)))];
        viewsByArc = views.ToLookup(view => view.Rates.Arc);
        contextsInUse = [.. views.Select(view => view.Contexts).Distinct()];
        ownStates = [.. states.Members.Select(node => states.ContextsOf([node]).OfState)];
        releaseRates = [.. states.Members.Select(_ => new double[states.Count])];
        finishing = new double[states.Count];
        blocking = new double[states.Count];
        leaving = new double[states.Count];
    }

    /// <summary>Moves each supplied rate, by a part of the way, to its value under the given distribution.</summary>
    public void Publish(double[] table, double[] probability, double stepLength)
    {
        FindReleaseRates(table);
        foreach (var contexts in contextsInUse)
            contexts.Weigh(probability);
        foreach (var views in viewsByArc)
        {
            FindFlows(views.Key, probability);
            foreach (var (rates, contexts) in views)
            {
                contexts.Approach(rates.Moving, rates.AtSender ? leaving : finishing, stepLength);
                if (rates.AtSender)
                    contexts.Approach(rates.Blocking, blocking, stepLength);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindReleaseRates(double[] table)
    {
        foreach (double[] rates in releaseRates)
            Array.Clear(rates);
        foreach (var release in releases)
            releaseRates[release.Member][release.State] += table[release.Rate];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFlows(Arc arc, double[] probability)
    {
        int from = states.MemberOf(arc.From);
        int to = states.MemberOf(arc.To);
        int exit = nodes.ExitOf(arc);
        var sender = states.Stations[from].States;
        var receiver = states.Stations[to].States;

        // Tables over each end's own states keep branches and divisions out of the loop over the cluster's.
        double rate = states.Stations[from].ServiceRate * arc.Probability;
        double[] service = sender.Tabulate(state => sender.IsServing(state) ? rate : 0);
        double[] ifHeld = sender.Tabulate(state => sender.IsBlockedOn(state, exit) ? 1 : 0);
        double[] ifFull = receiver.Tabulate(state => receiver.IsFull(state) ? 1 : 0);

        int[] senderState = ownStates[from];
        int[] receiverState = ownStates[to];
        double[] releaseRate = releaseRates[from];
        for (int state = 0; state < probability.Length; state++)
        {
            double released = probability[state] * ifHeld[senderState[state]] * releaseRate[state];
            finishing[state] = probability[state] * service[senderState[state]];
            blocking[state] = finishing[state] * ifFull[receiverState[state]];
            leaving[state] = finishing[state] - blocking[state] + released;
        }
    }

    /// <summary>Rates to supply, and the grouping of the cluster's states into their contexts.</summary>
    private sealed record View(ArcRates Rates, Contexts Contexts);
}
