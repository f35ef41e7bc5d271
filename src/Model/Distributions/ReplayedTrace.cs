namespace Sojourn.Model;

/// <summary>Measured times, replayed in their order and over again, so that their correlation is kept.</summary>
public sealed class ReplayedTrace : Distribution
{
    /// <summary>The times <paramref name="values"/>, in order.</summary>
    public ReplayedTrace(IEnumerable<double> values) => Marginal = new Empirical(values);

    /// <summary>The times, in order.</summary>
    public IReadOnlyList<double> Values => Marginal.Values;

    /// <inheritdoc/>
    public override double Mean => Marginal.Mean;

    /// <inheritdoc/>
    public override double Variance => Marginal.Variance;

    /// <summary>The same times without their order.</summary>
    internal Empirical Marginal { get; }

    internal override bool IsRenewal => false;

    internal override Distribution Scaled(double factor) => new ReplayedTrace(Values.Select(value => value * factor));
}
