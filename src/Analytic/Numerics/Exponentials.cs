namespace Sojourn.Analytic;

internal static class Exponentials
{
    /// <summary>exp(x) - 1 to full precision near 0, where MathNet's series stops at about seven digits.</summary>
    public static double MinusOne(double x) =>
        Math.Abs(x) < 1 ? 2 * Math.Sinh(x / 2) * Math.Exp(x / 2) : Math.Exp(x) - 1;
}
