namespace Sojourn.Model;

/// <summary>A heavy-tailed time that exceeds t with chance (minimum / t)^shape.</summary>
/// <param name="shape">The tail's exponent; above 1, so that the mean is finite.</param>
/// <param name="minimum">The shortest time.</param>
public sealed class Pareto(double shape, double minimum) : Distribution
{
    /// <summary>The tail's exponent. At 2 or below the variance is infinite.</summary>
    public double Shape { get; } =
        Require.Positive(shape, "shape") > 1
            ? shape
            : throw Require.Fault("shape", $"must be above 1, or the mean is infinite; it is {shape}");

    /// <summary>The shortest time.</summary>
    public double Minimum { get; } = Require.Positive(minimum, "minimum");

    /// <inheritdoc/>
    public override double Mean => Shape * Minimum / (Shape - 1);

    /// <inheritdoc/>
    public override double Variance => Shape > 2 ? Mean * Mean / (Shape * (Shape - 2)) : double.PositiveInfinity;

    internal override double TailIndex => Shape;

    internal override Distribution Scaled(double factor) => new Pareto(Shape, Minimum * factor);
}
