using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>What a simulation's interval shows of an approximate figure.</summary>
public enum CheckStatus
{
    /// <summary>The interval is too wide to tell.</summary>
    Unchecked,

    /// <summary>The figure is within the tolerance of every value in the interval.</summary>
    Confirmed,

    /// <summary>The figure is within the tolerance of no value in the interval.</summary>
    Refuted,
}

/// <summary>An approximate figure beside the simulation that checked it.</summary>
/// <param name="Value">The approximation.</param>
/// <param name="Simulated">The simulated figure, with its 95% interval.</param>
/// <param name="Status">Whether the approximation is within <see cref="Best.Tolerance"/>.</param>
public sealed record FigureCheck(double Value, Result Simulated, CheckStatus Status)
{
    /// <summary>The figure's name.</summary>
    public Measure Measure => Simulated.Measure;

    /// <summary>The measured error, as a part of the simulated value.</summary>
    public double RelativeError => AgreesOnZero ? 0 : (Value - Simulated.Value) / Math.Abs(Simulated.Value);

    /// <summary>The simulation's half-width, as a part of its value.</summary>
    public double RelativeHalfWidth => AgreesOnZero ? 0 : Headlines.RelativeHalfWidth(Simulated);

    private bool AgreesOnZero => Simulated.Value == 0 && Status == CheckStatus.Confirmed;

    /// <summary>
    /// Schuirmann's two one-sided tests, each at 2.5%. To confirm all figures at once needs no correction for their
    /// number, since that is wrong only if the test of a wrong one passes.
    /// </summary>
    /// <param name="value">The approximation.</param>
    /// <param name="simulated">The simulated figure.</param>
    /// <param name="rounding">An approximation this small stands for a figure that is known to be 0.</param>
    internal static FigureCheck Of(double value, Result simulated, double rounding)
    {
        if (simulated is { Value: 0, HalfWidth: 0 } && Math.Abs(value) <= rounding)
            return new(value, simulated, CheckStatus.Confirmed);
        if (simulated.HalfWidth is not double halfWidth || !double.IsFinite(simulated.Value))
            return new(value, simulated, CheckStatus.Unchecked);

        double lowest = simulated.Value - halfWidth;
        double highest = simulated.Value + halfWidth;
        double lowestAllowed = value / (1 + Best.Tolerance);
        double highestAllowed = value / (1 - Best.Tolerance);
        if (lowestAllowed <= lowest && highest <= highestAllowed)
            return new(value, simulated, CheckStatus.Confirmed);
        bool overlaps = lowest <= highestAllowed && lowestAllowed <= highest;
        return new(value, simulated, overlaps ? CheckStatus.Unchecked : CheckStatus.Refuted);
    }
}
