using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>The stationary solver of <c>markov-chain</c>, for any finite chain in continuous time.</summary>
public static class SteadyState
{
    /// <summary>The long-run probability of each state that can be reached, right in relative terms.</summary>
    /// <typeparam name="TState">A state. It must compare by value, as a number, a tuple or a record does.</typeparam>
    /// <param name="start">Any state.</param>
    /// <param name="transitions">The ways out of a state. Rates to the same state add up, and 0 is no way.</param>
    /// <param name="options">The state limit and the cancellation.</param>
    /// <exception cref="ArgumentException">A rate is negative or not finite.</exception>
    /// <exception cref="NoAnswerException">
    /// The chain passes the state limit, can settle in several ways, or was not solved to full accuracy.
    /// </exception>
    public static IReadOnlyDictionary<TState, double> Solve<TState>(
        TState start,
        Func<TState, IEnumerable<(TState To, double Rate)>> transitions,
        SolveOptions? options = null
    )
        where TState : notnull
    {
        options ??= new SolveOptions();
        var reachable = Explore(start, transitions, options);
        var (recurrentState, isOnly) = reachable.Generator.FindRecurrent();
        if (!isOnly)
        {
            throw new NoAnswerException("the chain can settle into several steady states") { NoSteadyState = true };
        }

        // The solver needs an irreducible chain, so the states that are left for good are dropped.
        var recurrent =
            recurrentState == 0 ? reachable : Explore(reachable.States[recurrentState], transitions, options);
        var budget = ChainBudget.Of(options);
        var found = Stationary.Solve(
            recurrent.Generator,
            recurrent.SlowestRate,
            budget.Tolerance,
            budget.Visits,
            options.Cancellation
        );

        if (!found.ResolvesTiny)
        {
            found = Stationary.Refine(recurrent.Generator, found.Probabilities, budget.Visits, options.Cancellation)
                ?? throw new NoAnswerException("the rarest states of the chain were not solved to full accuracy");
        }

        var byState = reachable.States.ToDictionary(state => state, _ => 0.0);
        foreach (var (number, state) in recurrent.States.Index())
            byState[state] = found.Probabilities[number];
        return byState;
    }

    private static Explored<TState> Explore<TState>(
        TState start,
        Func<TState, IEnumerable<(TState To, double Rate)>> transitions,
        SolveOptions options
    )
        where TState : notnull
    {
        List<TState> states = [start];
        Dictionary<TState, int> numbers = new() { [start] = 0 };
        var generator = new GeneratorBuilder();
        double slowestRate = double.PositiveInfinity;
        for (int from = 0; from < states.Count; from++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            foreach (var (to, rate) in transitions(states[from]))
            {
                if (!double.IsFinite(rate) || rate < 0)
                    throw new ArgumentException(
                        $"The rate from {states[from]} to {to} is {rate}.",
                        nameof(transitions)
                    );
                if (rate == 0)
                    continue;
                if (numbers.TryAdd(to, states.Count))
                    states.Add(to);
                if (states.Count > options.StateLimit)
                    throw new NoAnswerException($"the chain has more than {options.StateLimit} states");
                generator.Add(numbers[to], rate);
                slowestRate = Math.Min(slowestRate, rate);
            }

            generator.EndState();
        }

        return new Explored<TState>(states, generator.Build(options.Threads), slowestRate);
    }

    private sealed record Explored<TState>(List<TState> States, Generator Generator, double SlowestRate);
}
