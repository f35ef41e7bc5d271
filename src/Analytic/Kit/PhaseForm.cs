using Sojourn.Model;

namespace Sojourn.Analytic.Kit;

/// <summary>A time as exponential phases, numbered from 0: a phase-type representation of it, or a fit.</summary>
public sealed class PhaseForm
{
    private readonly PhaseType phases;

    private PhaseForm(PhaseType phases, bool isExact, bool keepsVariance)
    {
        this.phases = phases;
        IsExact = isExact;
        KeepsVariance = keepsVariance;
    }

    /// <summary>The number of phases.</summary>
    public int Count => phases.Count;

    /// <summary>Whether the phases give the very distribution, and not a fit of it.</summary>
    public bool IsExact { get; }

    /// <summary>Whether they have the time's variance. They always have its mean.</summary>
    public bool KeepsVariance { get; }

    /// <summary>The phases of a time that has some, or else a fit. A later release may fit more closely.</summary>
    /// <param name="time">The time.</param>
    /// <param name="maxStages">The most stages in a row that a fit may give to a time of little variance.</param>
    /// <exception cref="NotApplicableException">The time is always zero, or its variance is infinite.</exception>
    public static PhaseForm Of(Distribution time, int maxStages = 64)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxStages, 2);
        if (time.Mean == 0 || !double.IsFinite(time.Variance))
            throw new NotApplicableException("phases need a time with a mean above zero and a finite variance");
        var fit = PhaseFit.Ladder[0] with { Stages = maxStages };
        return new PhaseForm(fit.Fit(time), PhaseFit.HasPhases(time), fit.KeepsVariance(time));
    }

    /// <summary>The chance that the time starts in a phase.</summary>
    public double StartProbability(int phase) => ChanceOf(phases.Starts, Known(phase));

    /// <summary>The rate of moves from one phase to another; 0 from a phase to itself.</summary>
    public double Rate(int from, int to) => phases.Rates[Known(from)] * ChanceOf(phases.Moves[from], Known(to));

    /// <summary>The rate at which the time ends from a phase.</summary>
    public double ExitRate(int phase) => phases.Rates[Known(phase)] * ChanceOf(phases.Moves[phase], PhaseType.End);

    private static double ChanceOf(PhaseMove[] moves, int to) =>
        moves.Where(move => move.To == to).Sum(move => move.Probability);

    private int Known(int phase)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(phase);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(phase, Count);
        return phase;
    }
}
