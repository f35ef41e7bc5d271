using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>A region in the shape of a model file.</summary>
internal static class RegionTree
{
    public static Tree Of(Region region) =>
        new()
        {
            { "stations", region.Stations },
            { "limit", region.Limit },
            { "class_limits", Tree.Of(region.ClassLimits, limit => limit) },
            { "weights", Tree.Of(region.Weights, weight => weight) },
            { "other_limits", region.OtherLimits.Select(OfOtherLimit).ToArray() },
            { "when_full", Tree.WordUnless(region.WhenFull, WhenFull.Block) },
            { "class_when_full", Tree.Of(region.ClassWhenFull, Keyword.Of) },
            { "admission", Tree.WordUnless(region.Admission, Admission.Priority) },
        };

    private static Tree OfOtherLimit(WeightedLimit other) =>
        new([("limit", other.Limit), ("weights", Tree.Of(other.Weights, weight => weight))]);
}
