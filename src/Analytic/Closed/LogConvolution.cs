namespace Sojourn.Analytic;

/// <summary>
/// Normalising constants of a product form, held as logarithms so that none leaves the range of a double.
/// </summary>
internal static class LogConvolution
{
    /// <summary>A term this far below the largest, in its logarithm, adds nothing.</summary>
    private const double Negligible = -40;

    /// <summary>The work for each station, in the unit of <see cref="WorkAllowance"/>.</summary>
    public static double Work(int population) => 6.0 * population * population;

    /// <summary>For each station, the constants of all the others with 0, 1, 2, ... customers.</summary>
    public static double[][] OfTheOthers(double[][] logWeights, CancellationToken cancellation)
    {
        double[] nothing = [.. logWeights[0].Select((_, count) => count == 0 ? 0 : double.NegativeInfinity)];
        double[][] others = new double[logWeights.Length][];
        others[0] = nothing;
        for (int station = 1; station < others.Length; station++)
            others[station] = Convolve(others[station - 1], logWeights[station - 1], cancellation);
        double[] later = nothing;
        for (int station = others.Length - 2; station >= 0; station--)
        {
            later = Convolve(later, logWeights[station + 1], cancellation);
            others[station] = Convolve(others[station], later, cancellation);
        }

        return others;
    }

    private static double[] Convolve(double[] first, double[] second, CancellationToken cancellation)
    {
        double[] both = new double[first.Length];
        for (int total = 0; total < both.Length; total++)
        {
            cancellation.ThrowIfCancellationRequested();
            double largest = double.NegativeInfinity;
            for (int count = 0; count <= total; count++)
                largest = double.MaxNative(largest, first[count] + second[total - count]);
            double sum = 0;
            for (int count = 0; count <= total; count++)
            {
                double below = first[count] + second[total - count] - largest;
                sum += below > Negligible ? Math.Exp(below) : 0;
            }

            both[total] = largest + Math.Log(sum);
        }

        return both;
    }
}
