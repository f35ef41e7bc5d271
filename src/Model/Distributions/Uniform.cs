namespace Sojourn.Model;

/// <summary>A time spread evenly between two values.</summary>
public sealed class Uniform : Distribution
{
    /// <summary>A time between <paramref name="min"/> and <paramref name="max"/>.</summary>
    public Uniform(double min, double max)
    {
        Min = Require.NonNegative(min, "min");
        Max =
            Require.NonNegative(max, "max") >= min
                ? max
                : throw Require.Fault("max", $"must be at least min ({min}), not {max}");
    }

    /// <summary>The shortest time.</summary>
    public double Min { get; }

    /// <summary>The longest time.</summary>
    public double Max { get; }

    /// <inheritdoc/>
    public override double Mean => (Min + Max) / 2;

    /// <inheritdoc/>
    public override double Variance => (Max - Min) * (Max - Min) / 12;

    internal override Distribution Scaled(double factor) => new Uniform(Min * factor, Max * factor);
}
