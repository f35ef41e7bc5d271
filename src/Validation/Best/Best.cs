using Sojourn.Analytic;
using Sojourn.Model;
using Sojourn.Simulation;

namespace Sojourn.Validation;

/// <summary>
/// Answers exactly where that is affordable; else with an approximation that a short simulation confirms; else by
/// simulation.
/// </summary>
public static class Best
{
    /// <summary>The relative error within which an approximation's headline figures must be confirmed.</summary>
    public const double Tolerance = 0.05;

    internal const string Name = "best";

    /// <summary>The same as a method, with the default <see cref="BestOptions"/>.</summary>
    public static IMethod Method { get; } =
        new Method(
            Name,
            "Exact where affordable, or else an approximation that a short simulation confirms, or else a simulation",
            "Sojourn's own",
            WhyNot,
            Solve
        )
        {
            Delegates = true,
            Supports = Simulator.Supports.Union(Auto.Method.Supports).ToHashSet(),
        };

    /// <summary>
    /// Solves a network. The solution carries the name of the method that gave it; its notes say why.
    /// </summary>
    /// <exception cref="NoAnswerException">The network is unstable, or deadlocks.</exception>
    /// <exception cref="NotApplicableException">It is beyond both the methods and the simulator.</exception>
    public static Solution Solve(Network network, SolveOptions? options = null) => Answer(network, options).Solution;

    /// <summary>The same, with each figure's measured error, and with a say in how it simulates.</summary>
    public static BestAnswer Answer(Network network, SolveOptions? options = null, BestOptions? simulating = null)
    {
        options ??= new SolveOptions();
        options.Cancellation.ThrowIfCancellationRequested();
        Stability.Check(network);
        var simulation = new SimulatedAnswer(network, options, simulating ?? new BestOptions());

        Solution analytic;
        try
        {
            analytic = DerivedMetrics.AddTo(Auto.SolveIfAffordable(network, options), network, options.Metrics);
        }
        catch (NoAnswerException failure) when (failure.NoSteadyState && !ChainSolver.IsExact(network))
        {
            // Fitted phases add chance, which can overload or deadlock a network that is sound.
            var simulated = simulation.Because("no analytic method finds a steady state");
            string doubt = $"an analytic method found no steady state, though the simulation ran on: {failure.Message}";
            return new BestAnswer(simulated with { Warnings = [doubt, .. simulated.Warnings] }, []);
        }
        catch (SojournException failure)
            when (failure is NotApplicableException or NoAnswerException { NoSteadyState: false })
        {
            return new BestAnswer(simulation.Because(failure.Message), []);
        }

        if (GapThatSimulationFills(network, analytic, options.Metrics, simulation) is string gap)
            return new BestAnswer(simulation.Because(gap), []);
        return analytic.Kind == SolutionKind.Exact
            ? new BestAnswer(analytic, [])
            : CheckApproximation(network, analytic, simulation);
    }

    private static string? WhyNot(Network network) =>
        Auto.Method.WhyNot(network) is null ? null : Simulator.WhyNot(network);

    /// <summary>What an analytic answer lacks of the requested metrics, if a simulation has it.</summary>
    private static string? GapThatSimulationFills(
        Network network,
        Solution analytic,
        IReadOnlyList<MetricName> requested,
        SimulatedAnswer simulation
    )
    {
        bool IsFilled(MetricName metric) =>
            RequestedMetrics.Missing(network, analytic, metric).Length > 0
            && Simulator.WhyNot(network) is null
            && Places(simulation.Check, metric).Except(Places(analytic, metric)).Any();
        return RequestedMetrics.Gaps(network, analytic, requested.Where(IsFilled)).FirstOrDefault();
    }

    private static IEnumerable<string?> Places(Solution solution, MetricName metric) =>
        solution.Results.Where(result => result.Measure.MetricName == metric).Select(result => result.Measure.Station);

    private static BestAnswer CheckApproximation(Network network, Solution approximation, SimulatedAnswer simulation)
    {
        try
        {
            var check = new ApproximationCheck(network, approximation, simulation.Check);
            return check.Objection() is string objection
                ? new BestAnswer(simulation.Because(objection, approximation), [])
                : check.Confirmed();
        }
        catch (NotApplicableException refusal)
        {
            string warning = $"every figure is unchecked, since the simulator does not apply: {refusal.Message}";
            return new BestAnswer(approximation with { Warnings = [.. approximation.Warnings, warning] }, []);
        }
    }
}
