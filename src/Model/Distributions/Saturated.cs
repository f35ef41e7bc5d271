namespace Sojourn.Model;

/// <summary>
/// Arrivals without end: the station always has a customer for each free server, and none waiting. The throughput is
/// then the greatest that the network can reach.
/// </summary>
public sealed class Saturated : Distribution
{
    /// <inheritdoc/>
    public override double Mean => 0;

    /// <inheritdoc/>
    public override double Variance => 0;

    internal override bool IsRenewal => false;

    internal override Distribution Scaled(double factor) => this;
}
