using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The steady state of a network's Markov chain, cut off at some levels.</summary>
/// <param name="States">How many states it has.</param>
/// <param name="Residual">Its imbalance, as a part of its total flow.</param>
/// <param name="Means">The network's figures.</param>
/// <param name="Lengths">The chance of each number present at each station, and last in the external queue.</param>
internal sealed record SolvedChain(int States, double Residual, MeanValues Means, double[][] Lengths)
{
    /// <summary>The steady state; null if the chain has too many states.</summary>
    /// <exception cref="NoAnswerException">The network deadlocks, or its long run depends on chance.</exception>
    public static SolvedChain? Solve(ChainModel model, int[] levels, ChainBudget budget)
    {
        if (RecurrentStates(model, levels, budget) is not { } space)
            return null;
        var (probabilities, residual) = Stationary.Solve(
            space.Generator,
            model.SlowestRate,
            budget.Tolerance,
            budget.Visits,
            budget.Cancellation
        );
        var marginals = new ChainMarginals(model, space, probabilities, budget.Cancellation);
        return new SolvedChain(probabilities.Length, residual, marginals.ToMeans(), marginals.Lengths);
    }

    /// <summary>The states that the chain keeps coming back to, without those that it only passes at first.</summary>
    private static StateSpace? RecurrentStates(ChainModel model, int[] levels, ChainBudget budget)
    {
        if (Explorer.Explore(model, levels, model.InitialState(), budget) is not { } space)
            return null;
        var (recurrent, isOnlyClass) = space.Generator.FindRecurrent();
        int[] state = new int[model.Parts];
        space.States.Read(recurrent, state);
        if (recurrent > 0)
            space = Explorer.Explore(model, levels, state, budget with { States = int.MaxValue })!;

        ThrowIfStuck(model, space.Completes, state);
        if (isOnlyClass)
            return space;
        const string Several = "the network can settle into several steady states, and which one depends on chance";
        throw new NoAnswerException(Several) { NoSteadyState = true };
    }

    /// <summary>A station is stuck if it has customers in a recurrent state, and never serves one again.</summary>
    private static void ThrowIfStuck(ChainModel model, bool[] completes, int[] state)
    {
        bool IsStuck(int station) => !completes[station] && model.Stations[station].Present(state[station]) > 0;
        bool IsBlocking(int station) => model.BlockedLines[station] is { } line && line.HasCustomers(state);

        int[] stuck = [.. Enumerable.Range(0, completes.Length).Where(IsStuck)];
        if (stuck.Length == 0)
            return;
        int[] blocking = [.. stuck.Where(IsBlocking)];
        throw NoAnswerException.Deadlock(
            blocking.Length > 1
                ? $"stations {Stability.Names(model.Network, blocking)} become full and block one another"
                : $"nobody can be served, and the customers are stuck at {Stability.Names(model.Network, stuck)}"
        );
    }
}
