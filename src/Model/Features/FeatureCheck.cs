namespace Sojourn.Model;

/// <summary>The one place where a network's features are held against those that a method or engine supports.</summary>
public static class FeatureCheck
{
    /// <summary>Names the first feature of a network that is not supported, and its place; null if all are.</summary>
    public static string? WhyNot(Network network, IReadOnlySet<Feature> supported)
    {
        foreach (var rule in network.RulesInUse)
        {
            if (!supported.Contains(rule.Feature))
                return $"{rule.FirstUse(network)}; needs {rule.Without}";
        }

        return null;
    }
}
