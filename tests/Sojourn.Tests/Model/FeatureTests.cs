using System.Reflection;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

public class FeatureTests
{
    /// <summary>The settings that every method takes into account, through the routing graph and its flows.</summary>
    private static readonly string[] Plain =
    [
        "Network.Parts",
        "Network.Name",
        "Network.Stations",
        "Station.Name",
        "CustomerClass.Name",
        "CustomerClass.Route",
        "CustomerClass.Routing",
        "CustomerClass.Visits",
        "CustomerClass.Reference",
    ];

    /// <summary>For each other setting, a network that uses it, and the feature that it must then state.</summary>
    private static readonly Dictionary<string, (Network Network, Feature Feature)> Stated = new()
    {
        ["Network.Classes"] = (TwoClasses(Desk, second => second), Feature.SeveralClasses),
        ["Network.PopulationLimit"] = (Series(Rate(0.1), 2, Desk), Feature.ExternalQueue),
        ["Network.WhenLimitReached"] = (new([Desk], [Jobs], 2, WhenFull.Drop), Feature.LossAtPopulationLimit),
        ["Network.Junctions"] = (
            new(
                Behind(Desk).Parts with
                {
                    Junctions = [new Sink("out")],
                    Classes = [Jobs with { Route = ["desk", "out"] }],
                }
            ),
            Feature.Waypoints
        ),
        ["Network.Regions"] = (
            new(Behind(Desk).Parts with { Regions = [new("cell", ["desk"]) { Limit = 1 }] }),
            Feature.Regions
        ),
        ["Station.ClassCapacity"] = (Behind(Desk with { ClassCapacity = At(("jobs", 2)) }), Feature.ClassCapacity),
        ["Station.ClassWhenFull"] = (
            Behind(Desk with { Capacity = 2, ClassWhenFull = At(("jobs", WhenFull.Drop)) }),
            Feature.ClassCapacity
        ),
        ["Station.BlockedKeepsPlace"] = (
            Behind(Desk with { Capacity = 2, BlockedKeepsPlace = false }),
            Feature.BlockedFreesPlace
        ),
        ["Station.PriorityFirst"] = (
            TwoClasses(Desk with { Discipline = Discipline.Lcfs, PriorityFirst = true }, second =>
                second with
                {
                    Priority = 1,
                }
            ),
            Feature.PriorityFirst
        ),
        ["Station.Weights"] = (
            Behind(Desk with { Discipline = Discipline.Dps, Weights = At(("jobs", 2.0)) }),
            Feature.DiscriminatorySharing
        ),
        ["CustomerClass.Weight"] = (
            TwoClasses(Desk with { Discipline = Discipline.Gps }, second => second with { Weight = 2 }),
            Feature.GeneralizedSharing
        ),
        ["Station.ServerSpeeds"] = (Behind(Desk with { ServerSpeeds = [2, 1] }), Feature.UnlikeServers),
        ["Station.Breakdowns"] = (Behind(Desk with { Breakdowns = new(Mean(9), Mean(1)) }), Feature.Breakdowns),
        ["Station.Patience"] = (Behind(Desk with { Patience = Constant(1) }), Feature.GeneralPatience),
        ["Station.Balking"] = (Behind(Desk with { Balking = [0, 1] }), Feature.Balking),
        ["CustomerClass.Batch"] = (new([Desk], [Jobs with { Batch = new(2) }]), Feature.BatchArrivals),
        ["CustomerClass.Patience"] = (
            new([Desk], [Jobs with { Patience = At<Distribution>(("desk", Mean(1))) }]),
            Feature.Patience
        ),
        ["CustomerClass.Balking"] = (
            new([Desk], [Jobs with { Balking = At<IReadOnlyList<double>>(("desk", [0.5])) }]),
            Feature.Balking
        ),
        ["Network.Schedule"] = (Scheduled(Desk, Jobs, repeats: true), Feature.RepeatingSchedule),
        ["Station.WhenShiftEnds"] = (
            Scheduled(Desk with { WhenShiftEnds = WhenShiftEnds.Interrupt }, Jobs, repeats: true),
            Feature.Shifts
        ),
        ["CustomerClass.Initial"] = (
            Scheduled(Desk, Jobs with { Initial = At(("desk", 2)) }, repeats: false),
            Feature.EndingSchedule
        ),
        ["Station.Service"] = (Behind(Desk with { Service = Constant(1) }), Feature.GeneralService),
        ["Station.Servers"] = (Behind(Desk with { Servers = 2 }), Feature.SeveralServers),
        ["Station.Capacity"] = (Behind(Desk with { Capacity = 2 }), Feature.BlockingAfterService),
        ["Station.WhenFull"] = (Behind(Desk with { Capacity = 2, WhenFull = WhenFull.Drop }), Feature.Loss),
        ["Station.Discipline"] = (Behind(Desk with { Discipline = Discipline.Lcfs }), Feature.Lcfs),
        ["Station.HaltsBelow"] = (Behind(Desk with { HaltsBelow = 2 }), Feature.Halting),
        ["Station.Speed"] = (Behind(Desk with { Speed = [1, 2] }), Feature.LoadDependentSpeed),
        ["CustomerClass.Population"] = (Cycle(2, Desk), Feature.ClosedClasses),
        ["CustomerClass.Arrivals"] = (Series(Constant(9), null, Desk), Feature.RenewalArrivals),
        ["CustomerClass.Service"] = (
            TwoClasses(Desk, second => second with { Service = At<Distribution>(("desk", Constant(1))) }),
            Feature.GeneralService
        ),
        ["CustomerClass.Priority"] = (
            TwoClasses(Desk with { Discipline = Discipline.Priority }, second => second with { Priority = 1 }),
            Feature.Priorities
        ),
    };

    public static TheoryData<string> Settings =>
        [.. SettingsOf<Network>(), .. SettingsOf<Station>(), .. SettingsOf<CustomerClass>()];

    private static Station Desk => new("desk", Mean(1));

    private static CustomerClass Jobs => CustomerClass.Open("jobs", Rate(0.1), "desk");

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_setting_is_a_feature_unless_every_method_takes_it_into_account(string setting)
    {
        if (Plain.Contains(setting))
            return;
        Assert.True(Stated.TryGetValue(setting, out var use), $"{setting} needs a Feature, and a line in this test");
        Assert.Contains(use.Feature, use.Network.Features);
        Assert.DoesNotContain(use.Feature, Behind(Desk).Features);
    }

    [Fact]
    public void Each_feature_has_one_rule() =>
        Assert.Equal(Enum.GetValues<Feature>().Order(), FeatureRules.All.Select(rule => rule.Feature).Order());

    [Fact]
    public void Each_discipline_but_the_plain_one_is_a_feature_of_its_own()
    {
        Feature?[] features = [.. Enum.GetValues<Discipline>().Except([Discipline.Fcfs]).Select(FeatureRules.Of)];
        Assert.DoesNotContain(null, features);
        Assert.Distinct(features);
    }

    [Fact]
    public void A_setting_that_can_have_no_effect_is_no_feature()
    {
        var roomy = Desk with { Capacity = 3, Discipline = Discipline.Priority, HaltsBelow = 1 };
        Assert.Equal([Feature.ClosedClasses], Cycle(3, roomy, new Station("other", Mean(2))).Features);
    }

    [Fact]
    public void A_refusal_names_the_feature_and_its_place()
    {
        var supported = new HashSet<Feature> { Feature.OpenClasses };
        Assert.Null(FeatureCheck.WhyNot(Behind(Desk), supported));
        string? reason = FeatureCheck.WhyNot(Behind(Desk with { Servers = 3 }), supported);
        Assert.Equal("station desk has 3 servers; needs 1", reason);
    }

    /// <summary>The properties that a caller can give: in the constructor or by an initialiser.</summary>
    private static IEnumerable<string> SettingsOf<T>()
    {
        var parameters = typeof(T).GetConstructors().SelectMany(constructor => constructor.GetParameters());
        var parts = typeof(NetworkParts).GetProperties().Select(property => property.Name);
        var given = parameters
            .Select(parameter => parameter.Name)
            .Concat(parts)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return typeof(T)
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite || given.Contains(property.Name))
            .Select(property => $"{typeof(T).Name}.{property.Name}");
    }

    private static Network Scheduled(Station station, CustomerClass customers, bool repeats)
    {
        Schedule schedule = new([new(1), new(1) { Servers = At(("desk", 2)) }]) { Repeat = repeats };
        return new(
            new NetworkParts
            {
                Stations = [station],
                Classes = [customers],
                Schedule = schedule,
            }
        );
    }

    private static Network Behind(Station second) => Series(0.1, new Station("door", Mean(1)), second);

    private static Network TwoClasses(Station station, Func<CustomerClass, CustomerClass> second) =>
        new([station], [Jobs, second(Jobs with { Name = "others" })]);
}
