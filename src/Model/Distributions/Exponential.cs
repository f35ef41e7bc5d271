namespace Sojourn.Model;

/// <summary>An exponential time.</summary>
public sealed class Exponential : Distribution
{
    private Exponential(double rate, double mean) => (Rate, Mean) = (rate, mean);

    /// <summary>The reciprocal of the mean.</summary>
    public double Rate { get; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Variance => Mean * Mean;

    /// <inheritdoc/>
    public override double Scv => 1;

    internal override bool IsExponential => true;

    /// <summary>An exponential time of the given rate. Rate 0 is a stream in which nobody arrives.</summary>
    public static Exponential WithRate(double rate) =>
        new(Math.Abs(Require.NonNegative(rate, "rate")), 1 / Math.Abs(rate));

    /// <summary>An exponential time of the given mean.</summary>
    public static Exponential WithMean(double mean) => new(1 / Require.Positive(mean, "mean"), mean);

    internal override Distribution Scaled(double factor) => new Exponential(Rate / factor, Mean * factor);
}
