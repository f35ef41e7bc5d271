namespace Sojourn.Analytic;

/// <summary>Lists the distribution of an unlimited queue.</summary>
internal static class Tails
{
    private const double Negligible = 1e-12;
    private const int MaxStates = 100_000;

    /// <summary>Continues <paramref name="head"/> as a geometric tail, until what is left is negligible.</summary>
    public static double[] Geometric(IEnumerable<double> head, double ratio)
    {
        List<double> probabilities = [.. head];
        while (probabilities[^1] * ratio > Negligible * (1 - ratio) && probabilities.Count < MaxStates)
            probabilities.Add(probabilities[^1] * ratio);
        return [.. probabilities];
    }

    /// <summary>Turns logarithms of weights into probabilities, without overflow.</summary>
    public static double[] FromLogarithms(double[] logarithms)
    {
        double largest = logarithms.Max();
        return Normalised([.. logarithms.Select(logarithm => Math.Exp(logarithm - largest))]);
    }

    /// <summary>Scales the weights, in place, to add up to 1.</summary>
    public static double[] Normalised(double[] weights)
    {
        double total = weights.Sum();
        for (int i = 0; i < weights.Length; i++)
            weights[i] /= total;
        return weights;
    }
}
