using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// The transition that is being worked out. Who moves where depends only on the numbers present, so arrivals and
/// departures are first just noted. Which phase or customer then starts may be a matter of chance, so a commit can
/// lead to several states. One draft serves for every transition, and allocates nothing.
/// </summary>
internal sealed class TransitionDraft(ChainModel model, StateTable states, TransitionQueue transitions)
{
    private readonly StationStates[] stations = model.Stations;
    private readonly int tokens = model.Network.PopulationLimit ?? int.MaxValue;
    private readonly int[] present = new int[model.Stations.Length];
    private readonly List<(CustomerKind Kind, bool Arrives)> moves = [];
    private readonly List<(CustomerKind Kind, LossCause Cause)> lost = [];
    private int currentNumber;
    private int currentFreeTokens;

    /// <summary>The parts of the state that the transition leaves.</summary>
    public int[] Current { get; } = new int[model.Parts];

    /// <summary>The parts of the state that it leads to. The moves reach the stations' parts at the commit.</summary>
    public int[] Next { get; } = new int[model.Parts];

    /// <summary>How many more open customers the population limit allows, after the moves so far.</summary>
    public int FreeTokens { get; set; }

    /// <summary>The losses of all transitions that have been committed.</summary>
    public BlockList<LossFlow> Losses { get; } = new();

    /// <summary>The number at a station, after the moves so far.</summary>
    public int Present(int station) => present[station];

    /// <summary>Sets the state that the following transitions leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartFrom(int state)
    {
        currentNumber = state;
        states.Read(state, Current);
        currentFreeTokens = tokens;
        for (int station = 0; station < present.Length; station++)
        {
            present[station] = stations[station].Present(Current[station]);
            currentFreeTokens -= stations[station].OpenPresent(Current[station]);
        }
    }

    /// <summary>Begins a transition with a change to one part of the state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int part, int value)
    {
        Current.AsSpan().CopyTo(Next);
        Next[part] = value;
        FreeTokens = currentFreeTokens;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive(CustomerKind kind)
    {
        present[kind.Station]++;
        moves.Add((kind, Arrives: true));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Depart(CustomerKind kind)
    {
        present[kind.Station]--;
        moves.Add((kind, Arrives: false));
    }

    public void Lose(CustomerKind kind, LossCause cause) => lost.Add((kind, cause));

    /// <summary>Adds the transition to the chain, and undoes what it did to the numbers present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit(double rate)
    {
        AddOutcomes(0, rate);
        for (int i = 0; i < moves.Count; i++)
            present[moves[i].Kind.Station] += moves[i].Arrives ? -1 : 1;
        for (int i = 0; i < lost.Count; i++)
            Losses.Add(new LossFlow(currentNumber, lost[i].Kind.Number, lost[i].Cause, rate));
        moves.Clear();
        lost.Clear();
    }

    /// <summary>Shares a rate among all the ways in which the moves from one onwards can turn out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOutcomes(int move, double rate)
    {
        if (move == moves.Count)
        {
            if (rate > 0)
                transitions.Add(Next, rate);
            return;
        }

        var (kind, arrives) = moves[move];
        var station = stations[kind.Station];
        int before = Next[kind.Station];
        var outcomes = arrives ? station.Arrive(before, kind) : station.Depart(before, kind);
        foreach (var outcome in outcomes)
        {
            Next[kind.Station] = outcome.State;
            AddOutcomes(move + 1, rate * outcome.Probability);
        }

        Next[kind.Station] = before;
    }
}
