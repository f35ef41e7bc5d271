namespace Sojourn.Analytic;

/// <summary>
/// Numbers the states of one station, level by level. The level is the number present, with the feeders blocked on the
/// station. Within a level, mode 0 is not blocked, and mode 1 + e is blocked on exit e, the station's e-th outgoing
/// arc. The top level of an unlimited station stands for a whole geometric tail.
/// </summary>
internal sealed class NodeStates
{
    private const int LevelsBeforeTail = 12;

    private readonly bool[] canBlock;

    public NodeStates(FeedForwardNetwork nodes, int node)
    {
        canBlock = Array.ConvertAll(nodes.Out[node], nodes.CanBlock);
        Capacity = nodes.Capacity[node];
        Top = TopOf(nodes, node);
        Modes = 1 + Exits;
        Count = (Top + 1) * Modes;
    }

    public int? Capacity { get; }

    public bool IsLimited => Capacity is not null;

    /// <summary>The highest level.</summary>
    public int Top { get; }

    public int Exits => canBlock.Length;

    public int Modes { get; }

    /// <summary>How many numbers there are; <see cref="Exists"/> says which of them are states.</summary>
    public int Count { get; }

    public static int TopOf(FeedForwardNetwork nodes, int node)
    {
        if (nodes.Capacity[node] is int capacity)
            return int.CreateSaturating((long)capacity + nodes.In[node].Length);

        // A queue settles into its tail only once it is longer than the buffers next to it.
        long largestBuffer = nodes.Out[node].Select(arc => nodes.Capacity[arc.To] ?? 0).DefaultIfEmpty().Max();
        return int.CreateSaturating(LevelsBeforeTail + largestBuffer);
    }

    public bool CanBlockOn(int exit) => canBlock[exit];

    public int LevelOf(int state) => state / Modes;

    /// <summary>The state of a level in which the station is not blocked.</summary>
    public int FirstOfLevel(int level) => level * Modes;

    /// <summary>The state of the same mode, one level down.</summary>
    public int Below(int state) => state - Modes;

    public bool IsEmpty(int state) => state < Modes;

    public bool IsBlocked(int state) => state % Modes > 0;

    /// <summary>The exit on which the station is blocked, or -1.</summary>
    public int BlockedExit(int state) => (state % Modes) - 1;

    public bool IsBlockedOn(int state, int exit) => BlockedExit(state) == exit;

    public bool IsServing(int state) => !IsEmpty(state) && !IsBlocked(state);

    public bool IsFull(int state) => LevelOf(state) >= Capacity;

    public bool IsInTail(int state) => !IsLimited && LevelOf(state) == Top;

    public bool Exists(int state) => !IsBlocked(state) || (!IsEmpty(state) && canBlock[BlockedExit(state)]);

    public int BlockedFeeders(int state) => Capacity is int capacity ? Math.Max(0, LevelOf(state) - capacity) : 0;

    public int AfterArrival(int state) => IsInTail(state) ? state : state + Modes;

    public int AfterDeparture(int state) => FirstOfLevel(LevelOf(state) - 1);

    public int AfterBlocking(int state, int exit) => FirstOfLevel(LevelOf(state)) + 1 + exit;

    /// <summary>A value for each state.</summary>
    public double[] Tabulate(Func<int, double> valueOf)
    {
        double[] values = new double[Count];
        for (int state = 0; state < values.Length; state++)
            values[state] = valueOf(state);
        return values;
    }
}
