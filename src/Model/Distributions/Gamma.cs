namespace Sojourn.Model;

/// <summary>A gamma time. With a whole shape it is an Erlang time.</summary>
public sealed class Gamma : Distribution
{
    private Gamma(double mean, double shape) => (Mean, Shape) = (mean, shape);

    /// <summary>The reciprocal of the scv; the number of phases of an Erlang time.</summary>
    public double Shape { get; }

    /// <summary>The mean over the shape.</summary>
    public double Scale => Mean / Shape;

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Variance => Mean * Scale;

    internal override bool IsExponential => Shape == 1;

    /// <summary>The number of phases where the shape is whole.</summary>
    internal int? Phases => Shape == Math.Round(Shape) && Shape <= int.MaxValue ? (int)Shape : null;

    /// <summary>A gamma time of the given mean and scv; scv 0 gives a constant time.</summary>
    public static Distribution WithMeanScv(double mean, double scv)
    {
        Require.Positive(mean, "mean");
        if (Require.NonNegative(scv, "scv") == 0)
            return new Deterministic(mean);

        // An scv typed as 1/3 means three phases, whatever rounding does to its reciprocal.
        double shape = Require.Positive(1 / scv, "scv");
        return new Gamma(mean, Math.Abs(shape - Math.Round(shape)) < 1e-12 * shape ? Math.Round(shape) : shape);
    }

    /// <summary>The sum of <paramref name="phases"/> equal exponential times, <paramref name="mean"/> in all.</summary>
    public static Gamma Erlang(int phases, double mean) =>
        new(Require.Positive(mean, "mean"), Require.Positive(phases, "phases"));

    internal override Distribution Scaled(double factor) => new Gamma(Mean * factor, Shape);
}
