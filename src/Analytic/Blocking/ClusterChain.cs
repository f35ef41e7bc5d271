using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// The joint chain of a few neighbouring stations. It takes the rates of the arcs that cross its boundary from other
/// clusters, conditional on the stations shared with each, and supplies those of its own arcs in the same way.
/// </summary>
internal sealed class ClusterChain
{
    private readonly FeedForwardNetwork nodes;
    private readonly ClusterStates states;
    private readonly ClusterRateTable table;
    private readonly ClusterSweeps sweeps;
    private readonly ClusterSupply supply;
    private readonly ArcRates[] boundary;
    private readonly Contexts[] boundaryContexts;

    /// <summary>By member and state: how many of its feeders outside the cluster are not blocked on it.</summary>
    private readonly int[][] freeFeeders;
    private readonly double[] probability;
    private readonly double[] previous;

    public ClusterChain(
        FeedForwardNetwork nodes,
        StationChain[] stations,
        int[] members,
        ArcRates[] boundary,
        IEnumerable<ArcRates> supplies,
        CancellationToken cancellation
    )
    {
        this.nodes = nodes;
        this.boundary = boundary;
        states = new ClusterStates(nodes, stations, members);
        table = new ClusterRateTable(nodes, states, boundary);
        var (moves, releases) = ClusterMoves.Explore(nodes, states, table, boundary, cancellation);

        var everyMember = Enumerable.Range(0, members.Length);
        sweeps = new ClusterSweeps(states.Count, moves, everyMember.Select(states.LevelsOf));
        supply = new ClusterSupply(nodes, states, releases, supplies);
        boundaryContexts = [.. boundary.Select(rates => states.ContextsOf(rates.Given))];
        freeFeeders = [.. everyMember.Select(states.FreeFeedersOf)];
        probability = [.. Enumerable.Repeat(1.0 / states.Count, states.Count)];
        previous = new double[states.Count];
    }

    /// <summary>Moves towards balance, and returns how much mass moved.</summary>
    /// <param name="stepLength">The part of the change in the arcs' rates that is passed on.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Improve(double stepLength)
    {
        probability.CopyTo(previous, 0);
        ReadRates();
        sweeps.Relax(table.Values, probability);
        supply.Publish(table.Values, probability, stepLength);

        double change = 0;
        for (int state = 0; state < probability.Length; state++)
            change += Math.Abs(probability[state] - previous[state]);
        return change;
    }

    /// <summary>Brings the table up to date with what the stations and the other clusters have found.</summary>
    private void ReadRates()
    {
        foreach (var (member, station) in states.Stations.Index())
        {
            table.Values[table.StayInTail(member)] = station.TailRatio;
            table.Values[table.LeaveTail(member)] = 1 - station.TailRatio;
        }

        foreach (var (crossing, rates) in boundary.Index())
        {
            if (rates.AtSender)
            {
                rates.Moving.CopyTo(table.Values, table.Moving(crossing, context: 0));
                rates.Blocking.CopyTo(table.Values, table.Blocking(crossing, context: 0));
            }
            else
            {
                ReadRatesPerFreeFeeder(crossing);
            }
        }
    }

    /// <summary>The cluster knows how many outside feeders are free but not which, so a rate goes with that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRatesPerFreeFeeder(int crossing)
    {
        var rates = boundary[crossing];
        int receiver = states.MemberOf(rates.Arc.To);
        double[] meanFree = boundaryContexts[crossing].MeanOf(freeFeeders[receiver], probability);
        double fastest = rates.Arc.Probability / nodes.MeanService[rates.Arc.From];
        for (int context = 0; context < meanFree.Length; context++)
        {
            double each = meanFree[context] > 0 ? Math.Min(fastest, rates.Moving[context] / meanFree[context]) : 0;
            table.Values[table.Moving(crossing, context)] = each;
        }
    }
}
