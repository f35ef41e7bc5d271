using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>How a figure stands to its target.</summary>
public enum TargetVerdict
{
    /// <summary>It is within the noise of the limit, or no method could give it.</summary>
    Unclear,

    /// <summary>It meets the target.</summary>
    Meets,

    /// <summary>It misses the target.</summary>
    Fails,
}

/// <summary>One figure held against one target.</summary>
/// <param name="Target">The target.</param>
/// <param name="Figure">The figure; if it is simulated, with the interval that decided.</param>
/// <param name="Verdict">The decision.</param>
public sealed record TargetCheck(SizingTarget Target, Result Figure, TargetVerdict Verdict)
{
    internal bool IsMet => Verdict == TargetVerdict.Meets;

    /// <summary>Its period, counted from 0; null for the whole schedule.</summary>
    internal int? PeriodIndex => Figure.Measure.Period - 1;

    internal double Margin => Target.Margin(Figure.Value);

    internal double Noise => Figure.HalfWidth ?? 0;

    /// <summary>Whether its figure is better than another's by more than their noise and a solver's error.</summary>
    internal bool IsClearlyBetterThan(TargetCheck other)
    {
        double size = Math.Max(Math.Abs(Figure.Value), Math.Abs(Target.Limit));
        return Margin - other.Margin > Noise + other.Noise + (1e-6 * size);
    }
}

/// <summary>A value of a parameter, held against every target.</summary>
/// <param name="Value">The value.</param>
/// <param name="Point">The model's figures there, or why it has none.</param>
/// <param name="Checks">Each figure that has a target, in the same order in every trial; empty without figures.</param>
public sealed record SizingTrial(double Value, SweepPoint Point, IReadOnlyList<TargetCheck> Checks)
{
    /// <summary>It fails if any check does, or if the model is unstable, deadlocked or invalid.</summary>
    public TargetVerdict Verdict =>
        Point.Failure switch
        {
            PointFailure.NoAnswer or PointFailure.NotApplicable => TargetVerdict.Unclear,
            not null => TargetVerdict.Fails,
            _ when Checks.Any(check => check.Verdict == TargetVerdict.Fails) => TargetVerdict.Fails,
            _ => Checks.All(check => check.IsMet) ? TargetVerdict.Meets : TargetVerdict.Unclear,
        };

    internal bool HasFigures => Point.Solution is not null;

    internal bool IsSimulated => Point.Solution?.Kind == SolutionKind.Simulation;

    internal bool IsApproximate => Point.Solution?.Kind is SolutionKind.Approximate or SolutionKind.Bound;

    /// <summary>The checks that keep it from meeting: those that fail, or else those that are unclear.</summary>
    internal IEnumerable<TargetCheck> Obstacles => Checks.Where(check => !check.IsMet && check.Verdict == Verdict);

    /// <summary>The margin that one period, counted from 0, has against a target on the whole schedule.</summary>
    internal double MarginIn(int period, TargetCheck overall)
    {
        double value = Point.Solution!.Find(overall.Figure.Measure with { Period = period + 1 })?.Value ?? double.NaN;
        return double.IsNaN(value) ? double.PositiveInfinity : overall.Target.Margin(value);
    }
}
