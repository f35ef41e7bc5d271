namespace Sojourn.Analytic;

/// <summary>A time S cut at x. The chance is that of the tail, which keeps its digits where x is large.</summary>
/// <param name="Beyond">P(S > x).</param>
/// <param name="First">E[S; S ≤ x].</param>
/// <param name="Second">E[S²; S ≤ x].</param>
internal readonly record struct PartialMoments(double Beyond, double First, double Second)
{
    /// <summary>A cut below every value.</summary>
    public static PartialMoments None => new(1, 0, 0);

    public static PartialMoments operator +(PartialMoments a, PartialMoments b) =>
        new(a.Beyond + b.Beyond, a.First + b.First, a.Second + b.Second);

    public static PartialMoments operator *(double weight, PartialMoments a) =>
        new(weight * a.Beyond, weight * a.First, weight * a.Second);

    /// <summary>Those of S + c cut at x + c.</summary>
    public PartialMoments Shifted(double c) =>
        new(Beyond, First + (c * (1 - Beyond)), Second + (2 * c * First) + (c * c * (1 - Beyond)));

    /// <summary>E[min(S, x)].</summary>
    public double CappedMean(double x) => First + (x * Beyond);

    /// <summary>E[min(S, x)²].</summary>
    public double CappedSquare(double x) => Second + (x * (x * Beyond));
}
