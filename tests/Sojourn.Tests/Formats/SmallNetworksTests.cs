namespace Sojourn.Tests;

/// <summary>The property tests check only what their random networks have, so those must have everything.</summary>
public class SmallNetworksTests
{
    private readonly List<Network> sample = [];

    public SmallNetworksTests()
    {
        Seeded.ForAll(SmallNetworks.Any, 100, sample.Add);
        Seeded.ForAll(FeatureMixes.Any, 600, sample.Add);
        Seeded.ForAll(BehaviourMixes.Any, 100, sample.Add);
        Seeded.ForAll(ScheduleMixes.Any, 50, sample.Add);
    }

    [Fact]
    public void They_reach_every_feature() =>
        Assert.Empty(Enum.GetValues<Feature>().Except(sample.SelectMany(network => network.Features)));

    [Fact]
    public void They_give_every_setting_more_than_one_value()
    {
        var values = sample.SelectMany(ModelProperties.ValuesIn).ToLookup(found => found.Setting, found => found.Value);
        bool Varies(string setting) =>
            values[setting].Any(value => ModelProperties.Differences(values[setting].First(), value).Any());

        Assert.DoesNotContain(ModelProperties.Settings.Keys, setting => !Varies(setting));
    }

    [Fact]
    public void They_hold_every_member_of_each_enumeration() =>
        Assert.Empty(ModelProperties.Choices.Except(sample.SelectMany(ModelProperties.ValuesIn)!));
}
