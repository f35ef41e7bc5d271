using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>Finds a case's exact values, where they are affordable.</summary>
internal static class ExactReference
{
    /// <summary>The work allowed to a chain at first, in the seconds of <see cref="WorkAllowance"/>.</summary>
    public const double QuickSeconds = 0.7;

    private const int StatesPerSecond = 200_000;
    private const double LongestSeconds = 10;

    /// <summary>
    /// The product form, or else the chain, or else any exact method. The chain comes early because it shares nothing
    /// with the formulas, which can then be scored against it.
    /// </summary>
    public static CaseReference? Of(AtlasCase point, double seconds, CancellationToken cancellation)
    {
        int states = (int)(StatesPerSecond * Math.Min(seconds, LongestSeconds));
        var options = new SolveOptions
        {
            StateLimit = states,
            Metrics = point.Metrics,
            Threads = 1,
            Cancellation = cancellation,
        };
        var methods = Auto.ExactMethods(point.Network)
            .OrderBy(method => method != ProductForm.Method)
            .ThenBy(method => method != MarkovChain.Method);
        return methods.Select(method => Try(method, point, options)).FirstOrDefault(found => found is not null);
    }

    private static CaseReference? Try(IMethod method, AtlasCase point, SolveOptions options)
    {
        try
        {
            var solution =
                method == MarkovChain.Method
                    ? SmallChain(point.Network, options)
                    : method.Solve(point.Network, options);
            return solution is { Kind: SolutionKind.Exact }
                ? CaseReference.Of(point, solution with { Method = method.Name })
                : null;
        }
        catch (SojournException failure) when (failure is NotApplicableException or NoAnswerException)
        {
            return null;
        }
    }

    private static Solution? SmallChain(Network network, SolveOptions options)
    {
        double visits = WorkAllowance.VisitsPerSecond * options.StateLimit / StatesPerSecond;
        var solution = ChainSolver.TrySolve(
            network,
            ChainBudget.Of(options) with
            {
                Visits = visits,
                Work = new(visits),
            }
        );
        return solution is null ? null : DerivedMetrics.AddTo(solution, network, options.Metrics);
    }
}
