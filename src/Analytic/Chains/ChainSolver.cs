using Sojourn.Model;
using static System.FormattableString;

namespace Sojourn.Analytic;

/// <summary>Gives phases to the times that have none, solves the Markov chain, and says what the answer is.</summary>
internal static class ChainSolver
{
    /// <summary>A finer fit is worth a second or so, but not the whole of the state limit.</summary>
    private const int StatesForFinerFit = 150_000;

    /// <summary>A fitted chain is an approximation in any case, so it may balance this much less closely.</summary>
    private const double LooserToleranceOfFit = 1e3;

    /// <summary>Whether every time is made of phases, so that the chain is the network itself.</summary>
    public static bool IsExact(Network network) => TimesToFit(network).Length == 0;

    /// <summary>The solution with the finest fit that has few enough states; null if none has.</summary>
    public static Solution? TrySolve(Network network, ChainBudget budget)
    {
        var fitted = TimesToFit(network);
        var fits = DistinctFits(fitted);
        foreach (var fit in fits)
        {
            if (budget.CloseFits is bool wanted && wanted != fitted.All(placed => fit.IsCloseTo(placed.Time)))
                continue;
            var allowed = fitted.Length == 0 ? budget : BudgetOfFit(budget, isCoarsest: fit == fits[^1]);
            if (Truncation.Solve(new ChainModel(network, fit.Fit), allowed) is not { } truncated)
                continue;
            var kind = fitted.Length == 0 ? SolutionKind.Exact : SolutionKind.Approximate;
            return truncated.Chain.Means.ToSolution(kind) with
            {
                Notes = [.. Notes(truncated, fitted, fit)],
                Warnings = [.. Warnings(network, fitted, fit)],
            };
        }

        return null;
    }

    private static PlacedTime[] TimesToFit(Network network) =>
        [.. PlacedTime.AllOf(network).Where(placed => !PhaseFit.HasPhases(placed.Time))];

    /// <summary>From the finest to the coarsest. Of fits with the same numbers of phases, the last is kept.</summary>
    private static PhaseFit[] DistinctFits(PlacedTime[] times)
    {
        string PhaseCounts(PhaseFit fit) => string.Join(' ', times.Select(placed => fit.Fit(placed.Time).Count));
        return [.. Enumerable.Reverse(PhaseFit.Ladder).DistinctBy(PhaseCounts).Reverse()];
    }

    private static ChainBudget BudgetOfFit(ChainBudget budget, bool isCoarsest) =>
        budget with
        {
            Tolerance = LooserToleranceOfFit * budget.Tolerance,
            States = isCoarsest ? budget.States : Math.Min(budget.States, StatesForFinerFit),
        };

    private static IEnumerable<string> Notes(TruncatedChain truncated, PlacedTime[] fitted, PhaseFit fit)
    {
        int states = truncated.Chain.States;
        double residual = Math.Max(truncated.Chain.Residual, 1e-16);
        yield return Invariant($"the chain has {states} states, and balances to {residual:0e0} of its flow");

        if (truncated.Tails.Length > 0)
        {
            var cuts = truncated.Tails.Select(tail => $"{tail.Queue.Name} is cut off at {tail.Level}");
            string listed = string.Join(", ", cuts);
            double leftOut = truncated.Tails.Sum(tail => tail.Mass);
            yield return Invariant($"{listed}, which leaves out a chance of about {leftOut:0e0}");
        }

        foreach (var (place, time) in fitted)
            yield return $"{place} is fitted with {fit.Fit(time).Count} phases";
    }

    private static IEnumerable<string> Warnings(Network network, PlacedTime[] fitted, PhaseFit fit)
    {
        foreach (var (place, _) in fitted.Where(placed => !fit.KeepsVariance(placed.Time)))
            yield return $"{place} varies less than {fit.Stages} phases can, so the fit adds variance to it";
        if (StartingOrderMatters(network))
        {
            yield return "customers never overtake here, "
                + "so the answer is that of the order in which they start: class by class";
        }
    }

    /// <summary>Customers of several chains on one cycle of single FCFS servers keep their order for ever.</summary>
    private static bool StartingOrderMatters(Network network)
    {
        var chains = network.Graph.Chains;
        bool hasSeveralOrders =
            chains.Count(chain => chain.Population > 0) > 1 && chains.Sum(chain => chain.Population) > 3;
        if (!network.IsClosed || !hasSeveralOrders)
            return false;

        int[] cycle = network.Flows[0].Stops;
        bool FollowsCycle(ClassFlow flow) => flow.Class.Route.Count > 0 && flow.Stops.SequenceEqual(cycle);
        bool KeepsOrder(int station) => network.Stations[station] is { Servers: 1, Discipline: Discipline.Fcfs };
        return network.Flows.All(FollowsCycle) && cycle.All(KeepsOrder);
    }
}
