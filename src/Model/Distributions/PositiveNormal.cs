using MathNet.Numerics.Distributions;

namespace Sojourn.Model;

/// <summary>
/// A normal time that is drawn again until it is positive, which raises its mean above <see cref="Location"/>.
/// </summary>
/// <param name="location">The mean of the normal distribution before negative values are thrown away.</param>
/// <param name="spread">Its standard deviation.</param>
public sealed class PositiveNormal(double location, double spread) : Distribution
{
    /// <summary>The mean of the normal distribution before negative values are thrown away.</summary>
    public double Location { get; } = Require.NonNegative(location, "mean");

    /// <summary>Its standard deviation.</summary>
    public double Spread { get; } = Require.Positive(spread, "standard_deviation");

    /// <inheritdoc/>
    public override double Mean => Location + (Spread * Hazard);

    /// <inheritdoc/>
    public override double Variance => Spread * Spread * (1 - (Hazard * (Hazard + (Location / Spread))));

    /// <summary>The chance that one normal draw is positive.</summary>
    internal double Kept => Normal.CDF(0, 1, Location / Spread);

    private double Hazard => Normal.PDF(0, 1, Location / Spread) / Kept;

    internal override Distribution Scaled(double factor) => new PositiveNormal(Location * factor, Spread * factor);
}
