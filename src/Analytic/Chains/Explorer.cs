namespace Sojourn.Analytic;

/// <summary>All that can be reached from one state, which is numbered 0.</summary>
/// <param name="Generator">The transitions.</param>
/// <param name="States">The parts of each state.</param>
/// <param name="Losses">The flows of lost customers.</param>
/// <param name="Completes">Whether a service ever ends at each station.</param>
internal sealed record StateSpace(Generator Generator, StateTable States, BlockList<LossFlow> Losses, bool[] Completes);

/// <summary>Finds the states of a chain, breadth first. <see cref="ChainEvents"/> says where each leads.</summary>
internal static class Explorer
{
    private const int StatesBetweenMemoryChecks = 1024;

    /// <summary>The states that can be reached from one; null as soon as they are seen to be too many.</summary>
    /// <param name="model">The network.</param>
    /// <param name="levels">Where each station, and last the external queue, is cut off.</param>
    /// <param name="initial">The state to start from.</param>
    /// <param name="budget">The most states, and the token that stops the search.</param>
    /// <param name="stopsAt">Ends the search, with null, at a state for which it is true.</param>
    public static StateSpace? Explore(
        ChainModel model,
        int[] levels,
        int[] initial,
        ChainBudget budget,
        Func<int[], bool>? stopsAt = null
    )
    {
        var states = new StateTable(model.Parts);
        var generator = new GeneratorBuilder();
        var draft = new TransitionDraft(model, states, generator);
        var events = new ChainEvents(model, draft, new Movement(model, levels, draft));

        states.NumberOf(initial);
        for (int state = 0; state < states.Count; state++)
        {
            if (states.Count > budget.States)
                return null;
            if (state % StatesBetweenMemoryChecks == 0 && TakesTooMuchMemory(model, generator, budget.States))
                return null;
            budget.Cancellation.ThrowIfCancellationRequested();
            draft.StartFrom(state);
            if (stopsAt is not null && stopsAt(draft.Current))
                return null;
            long before = generator.Transitions;
            events.AddTransitions();
            generator.EndState();
            budget.Work?.Spend(WorkAllowance.VisitsPerTransitionFound * (1 + generator.Transitions - before));
        }

        var chain = generator.Build();
        chain.Work = budget.Work;
        return new StateSpace(chain, states, draft.Losses, events.Completes);
    }

    /// <summary>The transitions, and each station's own states, take memory too.</summary>
    private static bool TakesTooMuchMemory(ChainModel model, GeneratorBuilder generator, int stateLimit)
    {
        long maxTransitions = Math.Min(Array.MaxLength, (30L * stateLimit) + 100_000);
        long maxStationStates = (stateLimit / 3) + 10_000;
        long stationStates = model.Stations.Sum(station => (long)station.Count);
        return generator.Transitions > maxTransitions || stationStates > maxStationStates;
    }
}
