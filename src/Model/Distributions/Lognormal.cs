namespace Sojourn.Model;

/// <summary>A time whose logarithm is normal.</summary>
public sealed class Lognormal : Distribution
{
    private Lognormal(double mean, double scv) => (Mean, Scv) = (mean, scv);

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Scv { get; }

    /// <inheritdoc/>
    public override double Variance => Scv * Mean * Mean;

    /// <summary>The standard deviation of the logarithm.</summary>
    public double Sigma => Math.Sqrt(Scv < 1e-8 ? Scv : Math.Log(1 + Scv));

    /// <summary>The mean of the logarithm.</summary>
    public double Mu => Math.Log(Mean) - (Sigma * Sigma / 2);

    /// <summary>A lognormal time with this mean and scv: those of the time itself, not of its logarithm.</summary>
    public static Lognormal WithMeanScv(double mean, double scv) =>
        new(Require.Positive(mean, "mean"), Require.Positive(scv, "scv"));

    internal override Distribution Scaled(double factor) => new Lognormal(Mean * factor, Scv);
}
