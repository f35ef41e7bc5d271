using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>A transition, whose rate is the product of two entries in the cluster's table of rates.</summary>
internal readonly record struct ClusterMove(int From, int To, int Rate, int Factor);

/// <summary>
/// Lists the states and transitions of a cluster, which stay the same while its rates change. A state gives each member
/// its own state and, if it is blocked on another member, its place from 1 among all who are blocked there.
/// </summary>
internal sealed class ClusterStates
{
    private readonly FeedForwardNetwork nodes;
    private readonly int[] members;
    private readonly StationChain[] stations;
    private readonly int[][] targets;
    private readonly int[] outsideFeeders;
    private readonly int placeRadix;
    private readonly Dictionary<long, int> indexOf = [];
    private readonly List<int> digits = [];
    private readonly List<double> table = [];
    private readonly int[] now;
    private readonly int[] next;
    private int current;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClusterStates(FeedForwardNetwork nodes, StationChain[] allStations, int[] members, ArcRates[] boundary)
    {
        (this.nodes, this.members, stations) = (nodes, members, [.. members.Select(node => allStations[node])]);
        targets = [.. members.Select(node => nodes.Out[node].Select(arc => Array.IndexOf(members, arc.To)).ToArray())];
        outsideFeeders = [.. members.Select(node => nodes.In[node].Count(arc => !members.Contains(arc.From)))];
        placeRadix = 1 + members.Max(node => nodes.In[node].Length);
        (now, next) = (new int[2 * members.Length], new int[2 * members.Length]);

        // The table starts with the whole numbers, so that a count is its own index.
        table.AddRange(Enumerable.Range(0, placeRadix + 1).Select(count => (double)count));
        TailEntry = Reserve(new double[2 * members.Length]);
        int[] ownEntry =
        [
            .. stations.Select(
                (station, member) =>
                    Reserve([
                        station.ArrivalRate,
                        station.ExitRate,
                        .. nodes.Out[members[member]].Select(arc => arc.Probability * station.ServiceRate),
                    ])
            ),
        ];
        BoundaryEntry = [.. boundary.Select(rates => Reserve([.. rates.Moving, .. rates.Blocking]))];
        int[][] given = [.. boundary.Select(rates => MembersOf(rates.Given))];
        int[] exits = [.. boundary.Select(rates => Array.IndexOf(nodes.Out[rates.Arc.From], rates.Arc))];
        Find();
        for (current = 0; current < Count; current++)
        {
            digits.CopyTo(current * now.Length, now, 0, now.Length);
            now.CopyTo(next, 0);
            for (int member = 0; member < members.Length; member++)
                AddInsideMoves(member, ownEntry[member]);
            for (int arc = 0; arc < boundary.Length; arc++)
                AddBoundaryMoves(
                    boundary[arc],
                    given[arc][0],
                    exits[arc],
                    BoundaryEntry[arc] + Context(current, given[arc])
                );
        }

        Table = [.. table];
    }

    public int Count => indexOf.Count;

    public double[] Table { get; }

    /// <summary>Where the table holds, for each member in turn, the chances of staying in its tail and of leaving it.</summary>
    public int TailEntry { get; }

    /// <summary>Where the table holds the rates of each arc that crosses the boundary: those of moving, then those of blocking.</summary>
    public int[] BoundaryEntry { get; }

    public List<ClusterMove> Moves { get; } = [];

    /// <summary>The moves that free a member blocked on another; <see cref="ClusterMove.To"/> is that member.</summary>
    public List<ClusterMove> Releases { get; } = [];

    public int[] MembersOf(int[] given) => [.. given.Select(node => Array.IndexOf(members, node))];

    /// <summary>The joint state of some members, with the first as the lowest digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Context(int state, int[] given)
    {
        int context = 0;
        for (int digit = given.Length - 1; digit >= 0; digit--)
            context = (context * stations[given[digit]].Count) + digits[(state * now.Length) + given[digit]];
        return context;
    }

    /// <summary>How many of a member's feeders outside the cluster are not blocked on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FreeFeeders(int state, int member)
    {
        var values = CollectionsMarshal.AsSpan(digits).Slice(state * now.Length, now.Length);
        int free = outsideFeeders[member] - stations[member].Held(values[member]);
        for (int feeder = 0; feeder < member; feeder++)
            free += IsHeld(values, feeder, member) ? 1 : 0;
        return free;
    }

    private bool IsHeld(ReadOnlySpan<int> values, int feeder, int by) =>
        values[members.Length + feeder] > 0 && targets[feeder][(values[feeder] % stations[feeder].Modes) - 1] == by;

    private int Reserve(double[] entries)
    {
        table.AddRange(entries);
        return table.Count - entries.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddInsideMoves(int member, int entry)
    {
        var station = stations[member];
        if (station.ArrivalRate > 0 && !station.IsFull(now[member]))
        {
            Join(member);
            Add(entry, 1);
        }

        if (!station.IsServing(now[member]))
            return;
        if (station.ExitRate > 0)
            AddDeparture(member, entry + 1);
        for (int exit = 0; exit < targets[member].Length; exit++)
        {
            if (targets[member][exit] is not (>= 0 and int target))
                continue;
            Join(target);
            if (stations[target].IsFull(now[target]))
            {
                (next[member], next[members.Length + member]) = (
                    now[member] + exit + 1,
                    stations[target].Held(next[target])
                );
                Add(entry + 2 + exit, 1);
            }
            else
            {
                AddDeparture(member, entry + 2 + exit);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBoundaryMoves(ArcRates rates, int member, int exit, int entry)
    {
        var station = stations[member];
        if (!rates.AtSender)
        {
            if (FreeFeeders(current, member) is > 0 and int free)
            {
                Join(member);
                Add(entry, free);
            }

            return;
        }

        bool serving = station.IsServing(now[member]);
        if (serving || now[member] % station.Modes == exit + 1)
            AddDeparture(member, entry);
        if (serving && nodes.Capacity[rates.Arc.To] is not null)
        {
            next[member] += exit + 1;
            Add(entry + rates.Moving.Length, 1);
        }
    }

    private void Join(int member) =>
        next[member] += stations[member].IsInTail(now[member]) ? 0 : stations[member].Modes;

    /// <summary>A departure lets in the first feeder blocked there, which is a departure in its turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDeparture(int member, int rate)
    {
        next[member] = stations[member].AfterDeparture(now[member]);
        int first = -1;
        for (int feeder = 0; feeder < member; feeder++)
        {
            if (IsHeld(now, feeder, member) && --next[members.Length + feeder] == 0)
                first = feeder;
        }

        if (first >= 0)
        {
            Releases.Add(new ClusterMove(current, first, rate, 1));
            AddDeparture(first, rate);
        }
        else if (stations[member].IsInTail(now[member]))
        {
            Record(rate, TailEntry + (2 * member) + 1);
            next[member] += stations[member].Modes;
            Add(rate, TailEntry + (2 * member));
        }
        else
        {
            Add(rate, 1);
        }
    }

    private void Add(int rate, int factor)
    {
        Record(rate, factor);
        now.CopyTo(next, 0);
    }

    private void Record(int rate, int factor)
    {
        if (Find() is int to && to != current)
            Moves.Add(new ClusterMove(current, to, rate, factor));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find()
    {
        long key = 0;
        for (int member = 0; member < members.Length; member++)
            key = checked(
                (((key * placeRadix) + next[members.Length + member]) * stations[member].Count) + next[member]
            );
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOf, key, out bool known);
        if (!known)
        {
            index = indexOf.Count - 1;
            digits.AddRange(next);
        }

        return index;
    }
}
