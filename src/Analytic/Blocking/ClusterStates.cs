using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sojourn.Analytic;

/// <summary>One member's part of a cluster's state.</summary>
/// <param name="State">Its own state, as <see cref="NodeStates"/> numbers it.</param>
/// <param name="Place">If it is blocked on another member, its place from 1 among all blocked there; else 0.</param>
internal record struct MemberState(int State, int Place);

/// <summary>Numbers the states of a cluster as they are found, and says what each means.</summary>
internal sealed class ClusterStates
{
    /// <summary>Stands for a station that is not a member.</summary>
    public const int Outside = -1;

    /// <summary>By member and exit: the member to which the arc leads.</summary>
    private readonly int[][] targets;
    private readonly int[] outsideFeeders;
    private readonly Dictionary<long, int> indexByKey = [];
    private readonly Dictionary<string, Contexts> contextsByStations = [];

    /// <summary>The members of the first state, then those of the second, and so on.</summary>
    private readonly List<MemberState> parts = [];

    public ClusterStates(FeedForwardNetwork nodes, StationChain[] allStations, int[] members)
    {
        Members = members;
        Stations = [.. members.Select(node => allStations[node])];
        MaxFeeders = members.Max(node => nodes.In[node].Length);
        targets = [.. members.Select(node => Array.ConvertAll(nodes.Out[node], arc => MemberOf(arc.To)))];
        outsideFeeders = [.. members.Select(node => nodes.In[node].Count(arc => MemberOf(arc.From) == Outside))];
    }

    /// <summary>The node of each member. They ascend, so a member's feeders come before it.</summary>
    public int[] Members { get; }

    public StationChain[] Stations { get; }

    /// <summary>The most arcs that lead to one member.</summary>
    public int MaxFeeders { get; }

    public int Count => indexByKey.Count;

    /// <summary>The members in a state; valid until a state is added.</summary>
    public ReadOnlySpan<MemberState> this[int state] =>
        CollectionsMarshal.AsSpan(parts).Slice(state * Members.Length, Members.Length);

    public int MemberOf(int node) => Array.IndexOf(Members, node);

    public int[] MembersOf(int[] given) => Array.ConvertAll(given, MemberOf);

    public int TargetOf(int member, int exit) => targets[member][exit];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FindOrAdd(ReadOnlySpan<MemberState> joint)
    {
        long key = 0;
        for (int member = 0; member < joint.Length; member++)
        {
            key = checked((key * (MaxFeeders + 1)) + joint[member].Place);
            key = checked((key * Stations[member].States.Count) + joint[member].State);
        }

        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexByKey, key, out bool known);
        if (!known)
        {
            index = indexByKey.Count - 1;
            parts.AddRange(joint);
        }

        return index;
    }

    /// <summary>Whether one member is blocked on another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBlockedOn(ReadOnlySpan<MemberState> joint, int feeder, int member)
    {
        if (joint[feeder].Place == 0)
            return false;
        int exit = Stations[feeder].States.BlockedExit(joint[feeder].State);
        return TargetOf(feeder, exit) == member;
    }

    /// <summary>How many of a member's feeders outside the cluster are not blocked on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FreeFeeders(ReadOnlySpan<MemberState> joint, int member)
    {
        int blockedOutside = Stations[member].States.BlockedFeeders(joint[member].State);
        for (int feeder = 0; feeder < member; feeder++)
        {
            if (IsBlockedOn(joint, feeder, member))
                blockedOutside--;
        }

        return outsideFeeders[member] - blockedOutside;
    }

    /// <summary>A member's <see cref="FreeFeeders"/> in each state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] FreeFeedersOf(int member)
    {
        int[] free = new int[Count];
        for (int state = 0; state < free.Length; state++)
            free[state] = FreeFeeders(this[state], member);
        return free;
    }

    /// <summary>A member's level in each state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] LevelsOf(int member)
    {
        int[] levels = new int[Count];
        for (int state = 0; state < levels.Length; state++)
            levels[state] = Stations[member].States.LevelOf(this[state][member].State);
        return levels;
    }

    /// <summary>The joint state of some members as one number, with the first as the lowest digit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Context(int state, int[] givenMembers)
    {
        var joint = this[state];
        int context = 0;
        for (int digit = givenMembers.Length - 1; digit >= 0; digit--)
        {
            int member = givenMembers[digit];
            context = (context * Stations[member].States.Count) + joint[member].State;
        }

        return context;
    }

    /// <summary>The states grouped by the joint state of some nodes. All states must have been added.</summary>
    public Contexts ContextsOf(int[] givenNodes)
    {
        string key = string.Join(' ', givenNodes);
        if (contextsByStations.TryGetValue(key, out var known))
            return known;

        int[] givenMembers = MembersOf(givenNodes);
        int[] ofState = new int[Count];
        for (int state = 0; state < ofState.Length; state++)
            ofState[state] = Context(state, givenMembers);
        int count = givenMembers.Aggregate(1, (product, member) => product * Stations[member].States.Count);
        var contexts = new Contexts(ofState, count);
        contextsByStations.Add(key, contexts);
        return contexts;
    }
}
