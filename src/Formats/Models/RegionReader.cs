using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads the regions of one model.</summary>
internal sealed class RegionReader(Scope scope, NameReader places, NameReader classes)
{
    public Region Read(string name, Node node)
    {
        var fields = scope.Fields(node, ModelKeys.Region);
        return new Region(name, places.Several(fields.Need("stations")))
        {
            Limit = scope.Whole(fields["limit"]),
            ClassLimits = classes.WholeNumbers(fields["class_limits"]),
            Weights = classes.WholeNumbers(fields["weights"]),
            OtherLimits = [.. scope.Items(fields["other_limits"]).Select(ReadOtherLimit)],
            WhenFull = ReadRule(fields["when_full"]),
            ClassWhenFull = classes.Table(fields["class_when_full"], "big: drop", ReadRule),
            Admission = scope.Word<Admission>(fields["admission"]) ?? Admission.Priority,
        };
    }

    private WhenFull ReadRule(Node? node) => scope.Word<WhenFull>(node) ?? WhenFull.Block;

    private WeightedLimit ReadOtherLimit(Node node)
    {
        var fields = scope.Fields(node, ModelKeys.WeightedLimit);
        return new WeightedLimit(scope.Whole(fields.Need("limit")) ?? 1, classes.WholeNumbers(fields.Need("weights")));
    }
}
