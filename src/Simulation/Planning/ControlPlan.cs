using System.Diagnostics;
using Sojourn.Model;

namespace Sojourn.Simulation;

internal enum ControlKind
{
    /// <summary>The times drawn from a source, less their known mean.</summary>
    Mean,

    /// <summary>Their squares, less the known second moment.</summary>
    Square,

    /// <summary>How often a branch was taken, less how often it should have been.</summary>
    Branch,
}

/// <summary>A sum over the simulation's inputs whose expectation is known to be zero.</summary>
/// <param name="Kind">What is summed.</param>
/// <param name="Owner">The source, or for a branch the step.</param>
/// <param name="Branch">Which branch of the step.</param>
internal sealed record ControlPlan(ControlKind Kind, int Owner, int Branch = 0)
{
    /// <summary>Each control costs a degree of freedom among the few hundred batches that fit them.</summary>
    private const int MaxControls = 24;

    /// <summary>The controls most likely to matter: those of the busiest sources and routers.</summary>
    public static ControlPlan[] Choose(Plan plan)
    {
        var candidates = OfSources(plan).Concat(OfRouters(plan)).Where(candidate => candidate.Importance > 0);

        // Rounded, so that the unit of time cannot break a tie.
        var ranked = candidates.OrderByDescending(candidate => (float)candidate.Importance);
        return [.. ranked.Take(MaxControls).Select(candidate => candidate.Control)];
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
        }
    }

    private static IEnumerable<(ControlPlan Control, double Importance)> OfRouters(Plan plan)
    {
        // A choice's branches have no known chances.
        var drawn = plan
            .Steps.Index()
            .Where(step => step.Item is { Choice: not null, Branches.Length: <= MaxControls });
        foreach (var (index, step) in drawn)
        {
            // The last branch follows from the others.
            foreach (var (which, branch) in step.Branches.SkipLast(1).Index())
                yield return (new ControlPlan(ControlKind.Branch, index, which), step.Importance * branch.Probability);
        }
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
