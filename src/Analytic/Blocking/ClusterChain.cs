using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// The joint chain of a few neighbouring stations. It takes the rates of the arcs that cross its boundary from other
/// clusters, conditional on the stations shared with each, and supplies those of its own arcs in the same way.
/// </summary>
internal sealed class ClusterChain
{
    private readonly FeedForwardNetwork nodes;
    private readonly StationChain[] stations;
    private readonly int[] members;
    private readonly ArcRates[] boundary;
    private readonly ClusterStates layout;
    private readonly ClusterSweeps sweeps;
    private readonly Dictionary<string, Contexts> contextsByStations = [];
    private readonly Contexts[] own;
    private readonly Contexts[] boundaryContexts;
    private readonly (Arc Arc, (ArcRates Rates, Contexts Contexts)[] Views)[] supplied;
    private readonly int[][] freeFeeders;
    private readonly double[] probability;
    private readonly double[] before;
    private readonly double[][] release;
    private readonly double[] finishing;
    private readonly double[] leaving;
    private readonly double[] blocking;

    public ClusterChain(
        FeedForwardNetwork nodes,
        StationChain[] stations,
        int[] members,
        ArcRates[] boundary,
        IEnumerable<ArcRates> supplies
    )
    {
        (this.nodes, this.stations, this.members, this.boundary) = (nodes, stations, members, boundary);
        layout = new ClusterStates(nodes, stations, members, boundary);
        int count = layout.Count;
        own = [.. members.Select(node => ContextsOf([node]))];
        sweeps = new ClusterSweeps(
            count,
            layout.Moves,
            members.Zip(own, (node, states) => Array.ConvertAll(states.OfState, state => state / stations[node].Modes))
        );
        layout.Moves.Clear();
        layout.Moves.TrimExcess();
        boundaryContexts = [.. boundary.Select(rates => ContextsOf(rates.Given))];
        supplied =
        [
            .. supplies.GroupBy(
                rates => rates.Arc,
                (arc, views) => (arc, views.Select(rates => (rates, ContextsOf(rates.Given))).ToArray())
            ),
        ];
        freeFeeders =
        [
            .. members.Select(
                (_, member) => Enumerable.Range(0, count).Select(state => layout.FreeFeeders(state, member)).ToArray()
            ),
        ];
        probability = [.. Enumerable.Repeat(1.0 / count, count)];
        release = [.. members.Select(_ => new double[count])];
        (before, finishing, leaving, blocking) = (
            new double[count],
            new double[count],
            new double[count],
            new double[count]
        );
    }

    /// <summary>Moves towards balance, and returns how much mass moved.</summary>
    /// <param name="stepLength">The part of the change in the arcs' rates that is passed on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Improve(double stepLength)
    {
        probability.CopyTo(before, 0);
        double change = 0;
        FillTable();
        sweeps.Relax(layout.Table, probability);
        for (int state = 0; state < probability.Length; state++)
            change += Math.Abs(probability[state] - before[state]);
        Publish(stepLength);
        return change;
    }

    private Contexts ContextsOf(int[] given)
    {
        string key = string.Join(' ', given);
        if (!contextsByStations.TryGetValue(key, out var contexts))
        {
            int[] digits = layout.MembersOf(given),
                ofState = new int[layout.Count];
            for (int state = 0; state < ofState.Length; state++)
                ofState[state] = layout.Context(state, digits);
            contextsByStations[key] = contexts = new Contexts(
                ofState,
                given.Aggregate(1, (count, node) => count * stations[node].Count)
            );
        }

        return contexts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTable()
    {
        double[] table = layout.Table;
        foreach (var (member, node) in members.Index())
            (table[layout.TailEntry + (2 * member)], table[layout.TailEntry + (2 * member) + 1]) = (
                stations[node].TailRatio,
                1 - stations[node].TailRatio
            );
        foreach (var (index, rates) in boundary.Index())
        {
            int entry = layout.BoundaryEntry[index];
            rates.Moving.CopyTo(table, entry);
            rates.Blocking.CopyTo(table, entry + rates.Moving.Length);
            if (rates.AtSender)
                continue;

            // The cluster knows how many outside feeders are free but not which, so their rate goes with that number.
            double[] free = boundaryContexts[index]
                .MeanOf(freeFeeders[Array.IndexOf(members, rates.Arc.To)], probability);
            double fastest = rates.Arc.Probability / nodes.MeanService[rates.Arc.From];
            for (int context = 0; context < free.Length; context++)
                table[entry + context] =
                    free[context] > 0 ? Math.Min(fastest, rates.Moving[context] / free[context]) : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Publish(double stepLength)
    {
        foreach (double[] rates in release)
            Array.Clear(rates);
        foreach (var move in layout.Releases)
            release[move.To][move.From] += layout.Table[move.Rate];
        foreach (var contexts in supplied.SelectMany(arc => arc.Views).Select(view => view.Contexts).Distinct())
            contexts.Weigh(probability);
        foreach (var (arc, views) in supplied)
        {
            FindFlows(arc);
            foreach (var (rates, contexts) in views)
            {
                contexts.Approach(rates.Moving, rates.AtSender ? leaving : finishing, stepLength);
                if (rates.AtSender)
                    contexts.Approach(rates.Blocking, blocking, stepLength);
            }
        }
    }

    /// <summary>The flows out of each state by a service bound for the arc, by a departure along it, and by blocking on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFlows(Arc arc)
    {
        var (sender, receiver) = (stations[arc.From], stations[arc.To]);
        int from = Array.IndexOf(members, arc.From),
            heldMode = Array.IndexOf(nodes.Out[arc.From], arc) + 1;
        int[] upstream = own[from].OfState,
            downstream = own[Array.IndexOf(members, arc.To)].OfState;
        double[] service = new double[sender.Count],
            held = new double[sender.Count],
            full = new double[receiver.Count],
            freed = release[from];
        for (int state = 0; state < service.Length; state++)
            (service[state], held[state]) = (
                sender.IsServing(state) ? sender.ServiceRate * arc.Probability : 0,
                state % sender.Modes == heldMode ? 1 : 0
            );
        for (int state = 0; state < full.Length; state++)
            full[state] = receiver.IsFull(state) ? 1 : 0;
        for (int state = 0; state < probability.Length; state++)
        {
            finishing[state] = probability[state] * service[upstream[state]];
            blocking[state] = finishing[state] * full[downstream[state]];
            leaving[state] =
                finishing[state] - blocking[state] + (probability[state] * held[upstream[state]] * freed[state]);
        }
    }
}
