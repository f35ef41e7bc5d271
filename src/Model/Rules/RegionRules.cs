namespace Sojourn.Model;

/// <summary>The rules that one region must meet by itself.</summary>
internal sealed class RegionRules(Network network, Region region, KnownNames names, ModelFaults faults)
{
    public void Check()
    {
        CheckMembers();
        if (region.Limit is null && region.ClassLimits.Count == 0 && region.OtherLimits.Count == 0)
            faults.Add(At(), $"needs limit, class_limits or other_limits");
        faults.CheckCount(region.Limit, 1, At("limit"));
        foreach (var (limit, at) in names.ByClass(region.ClassLimits, At("class_limits")))
            faults.CheckCount(limit, 1, at);
        foreach (var (weight, at) in names.ByClass(region.Weights, At("weights")))
            faults.CheckCount(weight, 0, at);
        foreach (var other in region.OtherLimits)
        {
            faults.CheckCount(other.Limit, 1, At("other_limits"));
            foreach (var (weight, at) in names.ByClass(other.Weights, At("other_limits")))
                faults.CheckCount(weight, 0, at);
        }

        faults.CheckBlockOrDrop(region.WhenFull, At("when_full"));
        foreach (var (rule, at) in names.ByClass(region.ClassWhenFull, At("class_when_full")))
            faults.CheckBlockOrDrop(rule, at);
        if (!Enum.IsDefined(region.Admission))
            faults.Add(At("admission"), $"is unknown");
    }

    private void CheckMembers()
    {
        if (region.Stations.Count == 0)
            faults.Add(At("stations"), $"must not be empty");
        foreach (var repeated in region.Stations.CountBy(name => name).Where(name => name.Value > 1))
            faults.Add(At("stations"), $"names {repeated.Key} twice");
        foreach (string member in region.Stations.Where(member => names.CheckPlace(member, At("stations"))))
        {
            if (network.FindJunction(member) is not (null or Fork or Join))
                faults.Add(At("stations"), $"names {member}, where nobody stays; only a fork or a join can be inside");
        }
    }

    private string[] At(params string[] keys) => ["regions", region.Name, .. keys];
}
