namespace Sojourn.Analytic;

/// <summary>All that can be reached from one state, which is numbered 0.</summary>
/// <param name="Generator">The transitions.</param>
/// <param name="States">The parts of each state.</param>
/// <param name="Walk">The search that found them, which can read figures from their chances.</param>
internal sealed record StateSpace(Generator Generator, StateTable States, IChainWalk Walk);

/// <summary>Finds the states of a chain, breadth first.</summary>
internal static class Explorer
{
    private const int StatesBetweenMemoryChecks = 1024;

    /// <summary>The states that can be reached from one; null as soon as they are seen to be too many.</summary>
    /// <param name="model">The network.</param>
    /// <param name="levels">Where each of its queues is cut off.</param>
    /// <param name="initial">The state to start from.</param>
    /// <param name="budget">The most states, and the token that stops the search.</param>
    /// <param name="stopsAt">Ends the search, with null, at a state for which it is true.</param>
    public static StateSpace? Explore(
        IChainModel model,
        int[] levels,
        int[] initial,
        ChainBudget budget,
        Func<int[], bool>? stopsAt = null
    )
    {
        var states = new StateTable(model.Parts);
        states.NumberOf(initial);
        var generator = new GeneratorBuilder();
        var transitions = new TransitionQueue(states, generator, budget.Threads);
        var walk = model.Walk(levels, states, transitions);
        try
        {
            if (!Search(walk, transitions, budget, stopsAt))
                return null;
        }
        finally
        {
            transitions.Wait();
        }

        var chain = generator.Build(budget.Threads);
        chain.Work = budget.Work;
        return new StateSpace(chain, states, walk);
    }

    private static bool Search(
        IChainWalk walk,
        TransitionQueue transitions,
        ChainBudget budget,
        Func<int[], bool>? stopsAt
    )
    {
        for (int state = 0; transitions.Reaches(state); state++)
        {
            if (transitions.States > budget.States)
                return false;
            if (state % StatesBetweenMemoryChecks == 0 && TakesTooMuchMemory(walk, transitions, budget.States))
                return false;
            budget.Cancellation.ThrowIfCancellationRequested();
            int[] parts = walk.StartFrom(state);
            if (stopsAt is not null && stopsAt(parts))
                return false;
            double work = walk.AddTransitions();
            transitions.EndState();
            budget.Work?.Spend(work);
        }

        return true;
    }

    /// <summary>The transitions, and what the search keeps, take memory too.</summary>
    private static bool TakesTooMuchMemory(IChainWalk walk, TransitionQueue transitions, int stateLimit)
    {
        long maxTransitions = Math.Min(Array.MaxLength, (30L * stateLimit) + 100_000);
        return transitions.Transitions > maxTransitions || walk.TakesTooMuchMemory(stateLimit);
    }
}
