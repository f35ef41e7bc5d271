using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Sojourn.Simulation;

/// <summary>
/// Functions by fixed series, right to about 1e-11, which is far below a tick. The framework's own fuse a product with
/// a sum where the processor can, so their last bits differ between machines.
/// </summary>
internal static class LaneMath
{
    private const double LogOfTwo = 0.6931471805599453;
    private const int FractionBits = 52;
    private const double ExponentBias = 1023;

    /// <summary>A small whole number that is added to this stands in the lowest bits of the sum.</summary>
    private const double WholeNumbers = 1L << FractionBits;

    /// <summary>For x = 2^k m with m near 1, it is k log 2 + 2 artanh((m - 1) / (m + 1)). x must be positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        const ulong RootOfHalf = 0x3FE6A09E667F3BCD;
        const ulong One = 0x3FF0000000000000;
        var biasedPower = (x.AsUInt64() + Vector512.Create(One - RootOfHalf)) >>> FractionBits;
        var m = (x.AsUInt64() + Vector512.Create(One) - (biasedPower << FractionBits)).AsDouble();
        var k = (biasedPower.AsDouble() | All(WholeNumbers)) - All(WholeNumbers + ExponentBias);
        var s = (m - Lanes.One) / (m + Lanes.One);
        var square = s * s;
        var series = All(2.0 / 11) + (square * All(2.0 / 13));
        series = All(2.0 / 9) + (square * series);
        series = All(2.0 / 7) + (square * series);
        series = All(2.0 / 5) + (square * series);
        series = All(2.0 / 3) + (square * series);
        series = All(2) + (square * series);
        return (k * All(LogOfTwo)) + (s * series);
    }

    /// <summary>
    /// For x = k log 2 + r with r small, it is 2^k times Taylor's series in r. x is held within ±700.
    /// </summary>
    [MethodImpl(Lane.Hot)]
    public static Lanes Exp(Lanes x)
    {
        x = Vector512.MinNative(Vector512.MaxNative(x, All(-700)), All(700));
        var k = Vector512.Floor((x * All(1 / LogOfTwo)) + All(0.5));
        var r = x - (k * All(LogOfTwo));
        var series = All(1.0 / 40_320) + (r * All(1.0 / 362_880));
        series = All(1.0 / 5_040) + (r * series);
        series = All(1.0 / 720) + (r * series);
        series = All(1.0 / 120) + (r * series);
        series = All(1.0 / 24) + (r * series);
        series = All(1.0 / 6) + (r * series);
        series = All(1.0 / 2) + (r * series);
        series = Lanes.One + (r * series);
        series = Lanes.One + (r * series);
        var power = (k + All(WholeNumbers + ExponentBias)).AsUInt64() << FractionBits;
        return series * power.AsDouble();
    }

    /// <summary>Taylor's series, for x within ±π/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sin(Lanes x)
    {
        var square = x * x;
        var series = All(1.0 / 6_227_020_800) - (square * All(1.0 / 1_307_674_368_000));
        series = All(1.0 / 39_916_800) - (square * series);
        series = All(1.0 / 362_880) - (square * series);
        series = All(1.0 / 5_040) - (square * series);
        series = All(1.0 / 120) - (square * series);
        series = All(1.0 / 6) - (square * series);
        return x * (Lanes.One - (square * series));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes All(double value) => Vector512.Create(value);
}
