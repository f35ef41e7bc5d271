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
        if (network.Schedule is not null)
            return ScheduledChain.TrySolve(network, budget);
        var fitted = TimesToFit(network);
        var fits = DistinctFits(fitted);
        foreach (var fit in fits)
        {
            if (budget.CloseFits is bool wanted && wanted != fitted.All(placed => fit.IsCloseTo(placed.Time)))
                continue;
            var allowed = fitted.Length == 0 ? budget : BudgetOfFit(budget, isCoarsest: fit == fits[^1]);
            IChainModel model =
                ChainNeeds.CanPack(network) && !budget.CountsWaits
                    ? new ChainModel(network, fit.Fit)
                    : new SceneModel(network, fit.Fit, budget.CountsWaits);
            if (Truncation.Solve(model, allowed) is not { } truncated)
                continue;
            var chain = truncated.Chain;
            List<string> warnings = [.. FitWarnings.Of(network, fitted, fit, chain.Figures), .. Doubts(truncated)];
            if (OtherStarts.Matter(model, truncated.Levels, chain, allowed))
                warnings.Add($"{OtherStarts.Warning}; these are the figures of one start");
            bool isExact = fitted.Length == 0 && !chain.HasUnresolvedFigures && !HasUnresolvedLoss(truncated);
            return RareFigures.WithoutProbabilitiesBelow(chain.Figures, LeastListed(truncated)) with
            {
                Kind = isExact ? SolutionKind.Exact : SolutionKind.Approximate,
                Notes = [.. Notes(truncated, fitted, fit)],
                Warnings = warnings,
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
        double residual = Math.Max(truncated.Chain.Vector.Residual, 1e-16);
        yield return Invariant($"the chain has {states} states, and balances to {residual:0e0} of its flow");

        if (truncated.Tails.Length > 0)
        {
            var cuts = truncated.Tails.Select(tail => $"{tail.Queue.Name} is cut off at {tail.Level}");
            string listed = string.Join(", ", cuts);
            double leftOut = truncated.LeftOut;
            yield return Invariant($"{listed}, which leaves out a chance of about {leftOut:0e0}");
            if (LeastListed(truncated) > 0)
                yield return Invariant($"state probabilities below {LeastListed(truncated):0e0} are not listed");
        }

        foreach (var (place, time) in fitted)
            yield return $"{place} is fitted with {fit.Fit(time).Count} phases";
    }

    /// <summary>A cut distorts the state probabilities that are not far above the chance that it leaves out.</summary>
    private static double LeastListed(TruncatedChain truncated)
    {
        if (truncated.Tails.Length > 0 && !truncated.Chain.Vector.ResolvesTiny)
            return RareFigures.AlwaysListed;
        return Math.Min(RareFigures.AlwaysListed, RareFigures.Margin * truncated.LeftOut);
    }

    private static bool HasUnresolvedLoss(TruncatedChain truncated) =>
        RareFigures.LeastLoss(truncated.Chain.Figures) < LeastListed(truncated)
        && RareFigures.LeastLoss(truncated.Chain.Figures) < RareFigures.Margin * truncated.LeftOut;

    private static IEnumerable<string> Doubts(TruncatedChain truncated)
    {
        if (truncated.Chain.HasUnresolvedFigures)
            yield return "the rarest states were not resolved: a probability below 1e-6 is right only to about 1e-10";
        if (HasUnresolvedLoss(truncated))
            yield return Invariant($"the cut-off leaves a small loss right only to about {truncated.LeftOut:0e0}");
        foreach (var tail in truncated.Tails.Where(tail => tail.Queue.HasCapacity))
        {
            string bound = Invariant($"{Math.Max(10 * tail.Mass, 1e-12):0e0}");
            yield return $"{tail.Queue.Name} is cut off below its capacity: the chance that it is full "
                + $"is taken as 0, and is only known to be below {bound}";
        }
    }
}
