namespace Sojourn.Model;

/// <summary>A time whose density rises in a straight line to its mode, and falls in another.</summary>
public sealed class Triangular : Distribution
{
    /// <summary>A time from <paramref name="min"/> to <paramref name="max"/>, most often near the mode.</summary>
    public Triangular(double min, double mode, double max)
    {
        Min = Require.NonNegative(min, "min");
        Max = Require.NonNegative(max, "max");
        Mode = Require.NonNegative(mode, "mode");
        if (max < min)
            throw Require.Fault("max", $"must be at least min ({min}), not {max}");
        if (mode < min || mode > max)
            throw Require.Fault("mode", $"must be from min ({min}) to max ({max}), not {mode}");
    }

    /// <summary>The shortest time.</summary>
    public double Min { get; }

    /// <summary>The likeliest time.</summary>
    public double Mode { get; }

    /// <summary>The longest time.</summary>
    public double Max { get; }

    /// <inheritdoc/>
    public override double Mean => Min + (((2 * Rise) + Fall) / 3);

    /// <inheritdoc/>
    public override double Variance => ((Rise * Rise) + (Rise * Fall) + (Fall * Fall)) / 18;

    internal double Rise => Mode - Min;

    internal double Fall => Max - Mode;

    /// <summary>The chance of a time below the mode.</summary>
    internal double RisingShare => Rise / (Max - Min);

    /// <summary>The time that is exceeded with a given chance.</summary>
    internal double Exceeded(double chance) =>
        1 - chance < RisingShare
            ? Min + Math.Sqrt((1 - chance) * Rise * (Max - Min))
            : Math.Max(Mode, Max - Math.Sqrt(chance * Fall * (Max - Min)));

    internal override Distribution Scaled(double factor) => new Triangular(Min * factor, Mode * factor, Max * factor);
}
