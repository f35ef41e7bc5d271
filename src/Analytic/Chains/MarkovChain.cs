using Sojourn.Model;

namespace Sojourn.Analytic;

/// <summary>Builds and solves the continuous-time Markov chain of any network that is small enough.</summary>
public static class MarkovChain
{
    internal static readonly Method Method = new(
        "markov-chain",
        "Any network with few enough states; exact if its times are made of exponential phases",
        "Grassmann, Taksar and Heyman (1985), Regenerative Analysis and Steady State Distributions for Markov Chains",
        network => network.Schedule is null ? ChainNeeds.WhyNot(network) : ScheduledChain.WhyNot(network),
        SolveWithinLimit
    )
    {
        Supports = ChainNeeds.Packed.Concat(ChainNeeds.OnlyInScenes).Concat(ScheduledStation.OfSchedules).ToHashSet(),
    };

    /// <summary>Solves a network, within <see cref="SolveOptions.StateLimit"/>.</summary>
    public static Solution Solve(Network network, SolveOptions? options = null) => Method.Solve(network, options);

    private static Solution SolveWithinLimit(Network network, SolveOptions options)
    {
        if (ChainSolver.TrySolve(network, ChainBudget.Of(options)) is { } solution)
            return solution;
        string alternative = MethodRanking.BestFor(network) is { } other ? $"{other.Name} or simulate" : "simulate";
        throw new NotApplicableException(
            $"its chain has more than the limit of {options.StateLimit} states; "
                + $"raise the state limit, or use {alternative}"
        );
    }
}
