using System.Runtime.CompilerServices;

namespace Sojourn.Analytic;

/// <summary>
/// What can happen in a state, and at what rate. Each event begins a transition, lets <see cref="Movement"/> move the
/// customers, and commits it. A new kind of event is one more method here.
/// </summary>
internal sealed class ChainEvents(ChainModel model, TransitionDraft draft, Movement movement)
{
    /// <summary>Whether a service has been seen to end at each station.</summary>
    public bool[] Completes { get; } = new bool[model.Stations.Length];

    /// <summary>Adds every transition out of the state that the draft starts from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransitions()
    {
        for (int station = 0; station < model.Stations.Length; station++)
            EndServicePhases(station);
        foreach (var stream in model.Arrivals)
            EndArrivalPhase(stream);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndServicePhases(int station)
    {
        foreach (var (rate, after, finished) in model.Stations[station].PhaseEnds(draft.Current[station]))
        {
            if (finished is null)
            {
                draft.Begin(station, after);
                draft.Commit(rate);
                continue;
            }

            Completes[station] = true;
            foreach (var (to, probability) in finished.Onward)
            {
                draft.Begin(station, after);
                movement.MoveOn(finished, to);
                draft.Commit(rate * probability);
            }
        }
    }

    private void EndArrivalPhase(ArrivalPart stream)
    {
        var gap = stream.Interarrival;
        int phase = draft.Current[stream.Part];
        foreach (var move in gap.Moves[phase])
        {
            double rate = gap.Rates[phase] * move.Probability;
            if (move.To != PhaseType.End)
            {
                draft.Begin(stream.Part, move.To);
                draft.Commit(rate);
                continue;
            }

            foreach (var nextGap in gap.Starts)
            {
                draft.Begin(stream.Part, nextGap.To);
                movement.Enter(stream.Entering);
                draft.Commit(rate * nextGap.Probability);
            }
        }
    }
}
