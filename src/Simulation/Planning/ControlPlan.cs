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
        List<(ControlPlan Control, double Importance)> candidates = [];
        foreach (
            var (index, source) in plan
                .Sources.Index()
                .Where(source => !source.Item.Time.IsConstant && source.Item.Time.TailIndex > 4)
        )
        {
            candidates.Add((new ControlPlan(ControlKind.Mean, index), source.Importance));
            if (HasLightTail(source.Time))
                candidates.Add(
                    (
                        new ControlPlan(ControlKind.Square, index),
                        source.Importance * Math.Min(0.9, source.Time.Scv / 10)
                    )
                );
        }

        foreach (var (index, step) in plan.Steps.Index().Where(step => step.Item.Branches.Length <= MaxControls))
            candidates.AddRange(
                step.Branches.SkipLast(1)
                    .Select(
                        (branch, which) =>
                            (new ControlPlan(ControlKind.Branch, index, which), step.Importance * branch.Probability)
                    )
            );

        // Rounded, so that the unit of time cannot break a tie.
        return
        [
            .. candidates
                .Where(c => c.Importance > 0)
                .OrderByDescending(c => (float)c.Importance)
                .Take(MaxControls)
                .Select(c => c.Control),
        ];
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
