using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Sojourn.Model;

/// <summary>A Weibull time.</summary>
public sealed class Weibull : Distribution
{
    private Weibull(double mean, double scv, double shape) => (Mean, Scv, Shape) = (mean, scv, shape);

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Scv { get; }

    /// <inheritdoc/>
    public override double Variance => Scv * Mean * Mean;

    /// <summary>The exponent k in the survival function exp(-(t / scale)^k).</summary>
    public double Shape { get; }

    /// <summary>The scale in that function.</summary>
    public double Scale => Mean / SpecialFunctions.Gamma(1 + (1 / Shape));

    internal override bool IsExponential => Shape == 1;

    /// <summary>A Weibull time of the given mean and scv.</summary>
    public static Weibull WithMeanScv(double mean, double scv)
    {
        Require.Positive(mean, "mean");
        if (scv is not (>= 1e-6 and <= 1e9))
            throw Require.Fault("scv", $"must be between 1e-6 and 1e9 for a Weibull time, not {scv}");
        double Misfit(double logShape) => Math.Log(ScvOf(Math.Exp(logShape)) / scv);
        double accuracy = scv < 1e-2 ? 1e-8 : 1e-12;
        double logShape = Brent.FindRoot(Misfit, Math.Log(0.05), Math.Log(2000), accuracy, maxIterations: 500);
        return new Weibull(mean, scv, scv == 1 ? 1 : Math.Exp(logShape));
    }

    internal static double ScvOf(double shape) =>
        Math.Exp(SpecialFunctions.GammaLn(1 + (2 / shape)) - (2 * SpecialFunctions.GammaLn(1 + (1 / shape)))) - 1;

    internal override Distribution Scaled(double factor) => new Weibull(Mean * factor, Scv, Shape);
}
