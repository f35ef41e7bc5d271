using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>The steady state of a network's Markov chain, cut off at some levels.</summary>
/// <param name="Table">Its states, which come first in the table.</param>
/// <param name="Vector">Their chances.</param>
/// <param name="Figures">The network's figures.</param>
/// <param name="Lengths">The chance of each length of each of the model's queues.</param>
internal sealed record SolvedChain(StateTable Table, StationaryVector Vector, Solution Figures, double[][] Lengths)
{
    public int States => Vector.Probabilities.Length;

    /// <summary>Whether some figures are too small for the accuracy that could be afforded.</summary>
    public bool HasUnresolvedFigures { get; init; }

    /// <summary>The steady state that follows a start; null if the chain has too many states.</summary>
    /// <exception cref="NoAnswerException">The network deadlocks, or its long run depends on chance.</exception>
    public static SolvedChain? Solve(IChainModel model, int[] levels, int[] start, ChainBudget budget)
    {
        if (RecurrentStates(model, levels, start, budget) is not { } space)
            return null;
        SolvedChain Read(StationaryVector vector)
        {
            var (figures, lengths) = space.Walk.Read(vector.Probabilities, budget.Cancellation);
            return new(space.States, vector, figures, lengths);
        }

        var chain = space.Generator;
        var found = Stationary.Solve(chain, model.SlowestRate, budget.Tolerance, budget.Visits, budget.Cancellation);
        var solved = Read(found);
        if (found.ResolvesTiny)
            return solved;

        bool isCutOff = levels.Any(level => level != QueueExtent.Unlimited);
        bool mayHideRegime = isCutOff && model.Network.Stations.Any(RareFigures.SlowsDown);
        bool HasFigureInDoubt()
        {
            double[] moved = chain.RaisedByImbalance(found.Probabilities, RareFigures.Amplification);
            return RareFigures.AreInDoubt(solved.Figures, Read(found with { Probabilities = moved }).Figures, isCutOff);
        }

        if (!mayHideRegime && (budget.Tolerance > Stationary.Exact || !HasFigureInDoubt()))
            return solved;
        if (Stationary.Refine(chain, found.Probabilities, budget.Visits, budget.Cancellation) is { } refined)
            return Read(refined);
        if (mayHideRegime)
            throw new NoAnswerException("a speed falls, and the queues could not be shown to stay short; use simulate");
        return solved with { HasUnresolvedFigures = true };
    }

    /// <summary>Whether the chain keeps coming back to a state.</summary>
    public bool Contains(int[] state) => Table.NumberOf(state) < States;

    /// <summary>The states that the chain keeps coming back to, without those that it only passes at first.</summary>
    public static StateSpace? RecurrentStates(IChainModel model, int[] levels, int[] start, ChainBudget budget)
    {
        if (Explorer.Explore(model, levels, start, budget) is not { } space)
            return null;
        var (recurrent, isOnlyClass) = space.Generator.FindRecurrent();
        int[] state = new int[model.Parts];
        space.States.Read(recurrent, state);
        if (recurrent > 0)
            space = Explorer.Explore(model, levels, state, budget with { States = int.MaxValue })!;

        space.Walk.ThrowIfStuck(state);
        if (isOnlyClass)
            return space;
        const string Several = "the network can settle into several steady states, and which one depends on chance";
        throw new NoAnswerException(Several) { NoSteadyState = true };
    }
}
