namespace Sojourn.Model;

/// <summary>The distribution of a service or interarrival time.</summary>
public abstract class Distribution
{
    private protected Distribution() { }

    /// <summary>The mean time.</summary>
    public abstract double Mean { get; }

    /// <summary>The variance, which may be infinite.</summary>
    public abstract double Variance { get; }

    /// <summary>The squared coefficient of variation: the variance over the square of the mean.</summary>
    public virtual double Scv => Variance == 0 ? 0 : Variance / Mean / Mean;

    /// <summary>Whether the time is exponential, under whatever name it was given.</summary>
    internal virtual bool IsExponential => false;

    /// <summary>Whether each time is independent of those before it.</summary>
    internal virtual bool IsRenewal => true;

    /// <summary>Whether the time never varies.</summary>
    internal bool IsConstant => Variance == 0;

    /// <summary>Moments of this order and above are infinite.</summary>
    internal virtual double TailIndex => double.PositiveInfinity;

    /// <summary>The same time in another unit: every value multiplied by <paramref name="factor"/>.</summary>
    internal abstract Distribution Scaled(double factor);
}
