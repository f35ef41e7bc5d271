namespace Sojourn.Model;

/// <summary>How to find one feature in a network, and what to say to a user whose method lacks it.</summary>
/// <param name="Feature">The feature.</param>
/// <param name="FirstUse">Says where a network first uses the feature; null if it does not.</param>
/// <param name="Without">What a method that lacks the feature needs in its place.</param>
internal sealed record FeatureRule(Feature Feature, Func<Network, string?> FirstUse, string Without);
