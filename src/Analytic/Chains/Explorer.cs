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
        var generator = new GeneratorBuilder();
        var walk = model.Walk(levels, states, generator);

        states.NumberOf(initial);
        for (int state = 0; state < states.Count; state++)
        {
            if (states.Count > budget.States)
                return null;
            if (state % StatesBetweenMemoryChecks == 0 && TakesTooMuchMemory(walk, generator, budget.States))
                return null;
            budget.Cancellation.ThrowIfCancellationRequested();
            int[] parts = walk.StartFrom(state);
            if (stopsAt is not null && stopsAt(parts))
                return null;
            double work = walk.AddTransitions();
            generator.EndState();
            budget.Work?.Spend(work);
        }

        var chain = generator.Build();
        chain.Work = budget.Work;
        return new StateSpace(chain, states, walk);
    }

    /// <summary>The transitions, and what the search keeps, take memory too.</summary>
    private static bool TakesTooMuchMemory(IChainWalk walk, GeneratorBuilder generator, int stateLimit)
    {
        long maxTransitions = Math.Min(Array.MaxLength, (30L * stateLimit) + 100_000);
        return generator.Transitions > maxTransitions || walk.TakesTooMuchMemory(stateLimit);
    }
}
