namespace Sojourn.Model;

/// <summary>One of several times, chosen at random. A hyperexponential time is a mixture of exponential ones.</summary>
public sealed class Mixture : Distribution
{
    /// <summary>Takes each of <paramref name="parts"/> with its probability.</summary>
    public Mixture(IEnumerable<double> probabilities, IEnumerable<Distribution> parts)
    {
        var all = FiniteParts(parts);
        (double Chance, Distribution Time)[] branches = [.. Require.Probabilities(probabilities, all.Count).Zip(all)];
        var possible = Array.FindAll(branches, branch => branch.Chance > 0);
        Probabilities = [.. possible.Select(branch => branch.Chance)];
        Parts = [.. possible.Select(branch => branch.Time)];
        bool meansAreEqual = Parts.All(part => part.Mean == Parts[0].Mean);
        double mean = meansAreEqual ? Parts[0].Mean : possible.Sum(branch => branch.Chance * branch.Time.Mean);
        Mean = mean;
        Variance = possible.Sum(branch =>
            branch.Chance * (branch.Time.Variance + Math.Pow(branch.Time.Mean - mean, 2))
        );
    }

    /// <summary>The chance of each part.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The times chosen among; those of chance 0 are left out.</summary>
    public IReadOnlyList<Distribution> Parts { get; }

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double Variance { get; }

    internal override bool IsExponential => Parts.All(part => part.IsExponential && part.Mean == Mean);

    internal override double TailIndex => Parts.Min(part => part.TailIndex);

    /// <summary>A mixture of exponential times with the given means.</summary>
    public static Mixture Hyperexponential(IEnumerable<double> probabilities, IEnumerable<double> means) =>
        new(
            probabilities,
            Require.Some(means, "means").Select(mean => Exponential.WithMean(Require.Positive(mean, "means")))
        );

    /// <summary>Two exponential branches with balanced means: each gives half of the mean.</summary>
    public static Mixture BalancedHyperexponential(double mean, double scv)
    {
        Require.Positive(mean, "mean");
        if (Require.NonNegative(scv, "scv") < 1)
            throw Require.Fault(
                "scv",
                $"must be at least 1 for a hyperexponential time, not {scv}; type gamma allows less"
            );
        double rare = 1 / (scv + 1) / (1 + Math.Sqrt((scv - 1) / (scv + 1)));
        return Hyperexponential([rare, 1 - rare], [mean / (2 * rare), mean / (2 * (1 - rare))]);
    }

    internal static IReadOnlyList<Distribution> FiniteParts(IEnumerable<Distribution> parts)
    {
        var copy = Require.Some(parts, "parts");
        if (!copy.All(part => part.IsRenewal))
            throw Require.Fault("parts", $"must be independent times, and one of these depends on those before it");
        return copy.All(part => double.IsFinite(part.Mean))
            ? [.. copy]
            : throw Require.Fault("parts", $"must not have rate 0");
    }

    internal override Distribution Scaled(double factor) =>
        new Mixture(Probabilities, Parts.Select(part => part.Scaled(factor)));
}
