using System.Diagnostics;
using Sojourn.Model;

namespace Sojourn.Simulation;

internal enum ControlKind
{
    /// <summary>The times drawn from a source, less their known mean.</summary>
    Mean,

    /// <summary>Their squares, less the known second moment.</summary>
    Square,

    /// <summary>Each time less its mean, multiplied by the crowd that it delays or is about to join.</summary>
    Crowded,

    /// <summary>How often a step was drawn as the next, from anywhere, less how often it should have been.</summary>
    Inflow,
}

/// <summary>A sum over the simulation's inputs whose expectation is known to be zero.</summary>
/// <param name="Kind">What is summed.</param>
/// <param name="Owner">The source, or for an inflow the step.</param>
internal sealed record ControlPlan(ControlKind Kind, int Owner)
{
    /// <summary>Each control costs a degree of freedom among the batches that fit it.</summary>
    private const int BatchesPerControl = 6;

    /// <summary>The controls most likely to matter: those of the busiest sources and routers.</summary>
    public static ControlPlan[] Choose(Plan plan)
    {
        var candidates = OfSources(plan).Concat(OfRouters(plan)).Where(candidate => candidate.Importance > 0);

        // Rounded, so that the unit of time cannot break a tie.
        var ranked = candidates.OrderByDescending(candidate => (float)candidate.Importance);
        int most = Study.Replications * Batches.FewestFor(plan.Layout) / BatchesPerControl;
        return [.. ranked.Take(most).Select(candidate => candidate.Control)];
    }

    /// <summary>The value of a source's control, from the moments that each source has drawn.</summary>
    public double Excess(Plan plan, Moments[] drawn)
    {
        var time = plan.Sources[Owner].Time;
        var moments = drawn[Owner];
        double mean = time.Mean * plan.TicksPerUnit;
        return Kind switch
        {
            ControlKind.Mean => (moments.Sum / mean) - moments.Count,
            ControlKind.Square => (moments.Squares / (mean * mean * (1 + time.Scv))) - moments.Count,
            ControlKind.Crowded => moments.CrowdedLuck / mean,
            _ => throw new UnreachableException($"The control {Kind} has no value."),
        };
    }

    private static IEnumerable<(ControlPlan Control, double Importance)> OfSources(Plan plan)
    {
        foreach (var (index, source) in plan.Sources.Index())
        {
            bool hasFourthMoment = source.Time.TailIndex > 4;
            if (source.Time.IsConstant || !source.Time.IsRenewal || !hasFourthMoment)
                continue;
            yield return (new ControlPlan(ControlKind.Mean, index), source.Importance);
            double weightOfSquare = Math.Min(0.9, source.Time.Scv / 10);
            if (HasLightTail(source.Time))
                yield return (new ControlPlan(ControlKind.Square, index), source.Importance * weightOfSquare);
            yield return (new ControlPlan(ControlKind.Crowded, index), source.Importance / 4);
        }
    }

    private static IEnumerable<(ControlPlan Control, double Importance)> OfRouters(Plan plan)
    {
        // A choice's branches have no known chances.
        var drawn = plan.Steps.Where(step =>
            step is { Choice: not null, Branches.Length: <= RandomRouter.MostCounted }
        );
        return drawn
            .SelectMany(step =>
                step.Branches.Select(branch => (branch.To, Share: step.Importance * branch.Probability))
            )
            .Where(way => way.To != RoutingGraph.Exit)
            .GroupBy(way => way.To)
            .Select(ways => (new ControlPlan(ControlKind.Inflow, ways.Key), ways.Sum(way => way.Share)));
    }

    private static bool HasLightTail(Distribution time) =>
        time switch
        {
            Pareto => false,
            Lognormal or Weibull => time.Scv <= 1,
            Sum sum => sum.Parts.All(HasLightTail),
            Mixture mixture => mixture.Parts.All(HasLightTail),
            _ => true,
        };
}
