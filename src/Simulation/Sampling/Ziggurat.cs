using System.Runtime.CompilerServices;

namespace Sojourn.Simulation;

/// <summary>Standard exponential and normal draws by Marsaglia and Tsang's ziggurat of 256 equal layers.</summary>
internal static class Ziggurat
{
    private const int Layers = 256;
    private const double ExponentialTail = 7.69711747013105;
    private const double NormalTail = 3.6541528853610088;
    private const double NormalLayerArea = 0.00492867323397466;

    private static readonly double[] ExponentialEdges = Edges(
        ExponentialTail,
        (ExponentialTail + 1) * Math.Exp(-ExponentialTail),
        x => Math.Exp(-x),
        y => -Math.Log(y)
    );

    private static readonly double[] NormalEdges = Edges(NormalTail, NormalLayerArea, Bell, InverseBell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(ref RandomStream random)
    {
        ulong bits = random.NextBits();
        int layer = (byte)bits;
        double x = Fraction(bits) * ExponentialEdges[layer];
        return x < ExponentialEdges[layer + 1] ? x : ExponentialFringe(ref random, layer, x);
    }

    /// <summary>
    /// The draws of <see cref="Exponential"/>, scaled and rounded, with the stream kept in registers.
    /// </summary>
    public static void FillExponential(Span<long> ticks, double meanTicks, ref RandomStream random)
    {
        double[] edges = ExponentialEdges;
        var copy = random;
        foreach (ref long tick in ticks)
        {
            ulong bits = copy.NextBits();
            int layer = (byte)bits;
            double x = Fraction(bits) * edges[layer];
            if (x >= edges[layer + 1])
            {
                random = copy;
                x = ExponentialFringe(ref random, layer, x);
                copy = random;
            }

            tick = double.ConvertToIntegerNative<long>((meanTicks * x) + 0.5);
        }

        random = copy;
    }

    public static double Normal(ref RandomStream random)
    {
        while (true)
        {
            ulong bits = random.NextBits();
            int layer = (byte)bits;
            double sign = 1 - (long)((bits >> 7) & 2);
            double x = Fraction(bits) * NormalEdges[layer];
            if (x < NormalEdges[layer + 1])
                return sign * x;
            if (layer == 0)
                return sign * NormalBeyondTail(ref random);
            if (double.Lerp(Bell(NormalEdges[layer]), Bell(NormalEdges[layer + 1]), random.NextUniform()) < Bell(x))
                return sign * x;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double ExponentialFringe(ref RandomStream random, int layer, double x)
    {
        if (layer == 0)
            return ExponentialTail + Exponential(ref random);
        double height = double.Lerp(
            Math.Exp(-ExponentialEdges[layer]),
            Math.Exp(-ExponentialEdges[layer + 1]),
            random.NextUniform()
        );
        return height < Math.Exp(-x) ? x : Exponential(ref random);
    }

    private static double NormalBeyondTail(ref RandomStream random)
    {
        while (true)
        {
            double excess = Exponential(ref random) / NormalTail;
            if (2 * Exponential(ref random) > excess * excess)
                return NormalTail + excess;
        }
    }

    private static double Fraction(ulong bits) => (long)(bits >> 11) * (1.0 / (1L << 53));

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double InverseBell(double y) => Math.Sqrt(-2 * Math.Log(y));

    private static double[] Edges(
        double tail,
        double layerArea,
        Func<double, double> density,
        Func<double, double> inverse
    )
    {
        double[] edges = new double[Layers + 1];
        edges[0] = layerArea / density(tail);
        edges[1] = tail;
        for (int layer = 2; layer < Layers; layer++)
            edges[layer] = inverse(density(edges[layer - 1]) + (layerArea / edges[layer - 1]));
        return edges;
    }
}
