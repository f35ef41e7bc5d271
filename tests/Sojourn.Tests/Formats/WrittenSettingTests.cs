using System.Reflection;
using Sojourn.Formats;

namespace Sojourn.Tests;

/// <summary>
/// A stored simulation is found by the text of its model, so a setting that is not written would let one case take
/// another's results. A new setting fails here until <see cref="Changes"/> changes it and the text follows.
/// </summary>
public class WrittenSettingTests
{
    private static readonly Station Spare = new("spare", Nets.Mean(1));

    private static readonly Breakdowns Repairs = new(Nets.Mean(9), Nets.Mean(1));

    private static readonly CustomerClass Cycling = CustomerClass.Closed("jobs", 2, "a", "b");

    private static readonly CustomerClass Arriving = CustomerClass.Open("jobs", Nets.Mean(9), "a", "b");

    /// <summary>Each is a run of networks, of which each differs from the one before in one setting alone.</summary>
    private static readonly Network[][] Changes =
    [
        [Build(), Build(name: "one"), Build(name: "two")],
        [Build(), Build(limit: 2), Build(limit: 3)],
        [.. new[] { WhenFull.Block, WhenFull.Drop }.Select(rule => Build(limit: 2, whenReached: rule))],
        [Build(), Build(spare: Spare)],
        [Build(), Build([Arriving, Cycling with { Name = "others" }])],
        OfStation(Spare, Spare with { Name = "other" }),
        OfStation(new("spare"), Spare, Spare with { Service = Nets.Mean(2) }),
        OfStation(Spare, Spare with { Servers = 2 }, Spare with { Servers = Station.InfiniteServers }),
        OfStation(Spare, Spare with { Capacity = 1 }, Spare with { Capacity = 2 }),
        OfStation(Spare, Spare with { HaltsBelow = 2 }, Spare with { HaltsBelow = 3 }),
        OfStation(Spare, Spare with { Speed = [1, 2] }, Spare with { Speed = [1, 3] }),
        OfStation([.. Enum.GetValues<WhenFull>().Select(rule => Spare with { Capacity = 2, WhenFull = rule })]),
        OfStation([.. Enum.GetValues<Discipline>().Select(order => Spare with { Discipline = order })]),
        OfStation(Spare, Spare with { ClassCapacity = Nets.At(("jobs", 1)) }),
        OfStation([
            .. Enum.GetValues<WhenFull>().Select(rule => Spare with { ClassWhenFull = Nets.At(("jobs", rule)) }),
        ]),
        OfStation(Spare, Spare with { BlockedKeepsPlace = false }),
        OfStation(
            Spare with
            {
                Discipline = Discipline.Sjf,
            },
            Spare with
            {
                Discipline = Discipline.Sjf,
                PriorityFirst = true,
            }
        ),
        OfStation(
            Spare with
            {
                Discipline = Discipline.Dps,
            },
            Spare with
            {
                Discipline = Discipline.Dps,
                Weights = Nets.At(("jobs", 2.0)),
            }
        ),
        OfStation(
            Spare with
            {
                Servers = 2,
            },
            Spare with
            {
                ServerSpeeds = [2, 1],
            },
            Spare with
            {
                ServerSpeeds = [3, 1],
            }
        ),
        OfStation(Spare with { Patience = Nets.Mean(1) }, Spare, Spare with { Balking = [0, 0.5] }),
        OfStation(Spare, Failing(Repairs), Failing(Repairs with { Up = Nets.Mean(8) })),
        OfStation(Failing(Repairs), Failing(Repairs with { Down = Nets.Mean(2) })),
        OfStation([.. Enum.GetValues<FailsWhen>().Select(rule => Failing(Repairs with { FailsWhen = rule }))]),
        OfStation([.. Enum.GetValues<AfterRepair>().Select(rule => Failing(Repairs with { AfterRepair = rule }))]),
        OfClass(Arriving with { Batch = new(2) }, Arriving, Arriving with { Patience = Time("a", 2) }),
        OfClass(Arriving, Arriving with { Balking = Nets.At<IReadOnlyList<double>>(("a", [0.5])) }),
        OfStation([.. Enum.GetValues<WhenShiftEnds>().Select(rule => Spare with { WhenShiftEnds = rule })]),
        .. ScheduleChanges.All,
        .. JunctionChanges.All,
        OfClass(Cycling, Cycling with { Weight = 2 }),
        OfClass(Cycling, Cycling with { Name = "other" }),
        OfClass(Cycling, Cycling with { Population = 0 }),
        OfClass(Cycling, Cycling with { Route = ["b", "a"] }),
        OfClass(Cycling, Cycling with { Reference = "a" }, Cycling with { Reference = "b" }),
        OfClass(Cycling, Cycling with { Priority = 1 }, Cycling with { Priority = -1 }),
        OfClass(Cycling, Cycling with { Service = Time("a", 2) }, Cycling with { Service = Time("b", 2) }),
        OfClass(Arriving, Arriving with { Arrivals = Time("a", 8) }, Arriving with { Arrivals = Time("b", 8) }),
        OfClass(Visiting(1), Visiting(2)),
        OfClass(Routed(), Routed(new Move("a", "b", 0.5))),
        OfClass(Routed(new Move("a", "b", 0.5)), Routed(new Move("a", "b", 0.25)), Routed(new Move("a", "a", 0.25))),
        OfClass(Routed(new("a", "b", 0.5), new("a", "a", 0.25)), Routed(new("a", "b", 0.5), new("b", "a", 0.25))),
    ];

    /// <summary>Two valid values for each parameter by which a distribution is made.</summary>
    private static readonly Dictionary<string, (object Usual, object Changed)> Arguments = new()
    {
        ["mean"] = (2.0, 3.0),
        ["rate"] = (2.0, 3.0),
        ["value"] = (2.0, 3.0),
        ["scv"] = (2.0, 3.0),
        ["min"] = (1.0, 2.0),
        ["max"] = (3.0, 4.0),
        ["phases"] = (2, 3),
        ["shape"] = (3.0, 4.0),
        ["minimum"] = (1.0, 2.0),
        ["location"] = (1.0, 2.0),
        ["spread"] = (1.0, 2.0),
        ["values"] = (List(1.0, 2.0), List(1.0, 3.0)),
        ["means"] = (List(1.0, 2.0), List(1.0, 3.0)),
        ["rates"] = (List(1.0, 2.0), List(1.0, 3.0)),
        ["probabilities"] = (List(0.5, 0.5), List(0.25, 0.75)),
        ["mode"] = (2.0, 2.5),
        ["start"] = (List(0.5, 0.5), List(0.25, 0.75)),
        ["generator"] = (List(List(-2.0, 1.0), List(1.0, -3.0)), List(List(-2.0, 0.5), List(1.0, -3.0))),
        ["switching"] = (List(List(0.0, 1.0), List(1.0, 0.0)), List(List(0.0, 2.0), List(1.0, 0.0))),
        ["d0"] = (Silent(1, 0), Silent(0, 1)),
        ["d1"] = (Arrive(1, 0), Arrive(0, 1)),
        ["exitProbabilities"] = (List(0.5), List(0.25)),
        ["parts"] = (
            List<Distribution>(Nets.Mean(1), Nets.Constant(2)),
            List<Distribution>(Nets.Mean(1), Nets.Mean(2))
        ),
    };

    public static TheoryData<string> Settings => [.. ModelProperties.Settings.Keys];

    public static TheoryData<Type> DistributionTypes => [.. ModelProperties.DistributionTypes];

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_change_of_one_setting_changes_the_text_and_reads_back(string setting)
    {
        if (ModelProperties.HoldsOtherSettings(setting))
            return;
        var changes = ChangesOf(setting);
        Assert.True(changes.Length > 0, $"Add to {nameof(Changes)} two networks that differ in {setting} alone.");
        foreach (var (before, after) in changes)
            AssertToldApart(before, after, setting);
    }

    [Fact]
    public void Every_member_of_an_enumeration_is_among_the_changes()
    {
        Assert.Contains(("Station.Discipline", (object)Discipline.Ps), ModelProperties.Choices);
        var held = Changes.SelectMany(run => run).SelectMany(ModelProperties.ValuesIn).ToHashSet();
        Assert.DoesNotContain(ModelProperties.Choices, choice => !held.Contains(choice));
    }

    [Fact]
    public void What_is_passed_over_as_derived_cannot_be_set()
    {
        var properties = typeof(Network).Assembly.GetExportedTypes().SelectMany(type => type.GetProperties());
        var readOnly = properties.Where(property => !property.CanWrite).Select(ModelProperties.NameOf);
        Assert.Empty(ModelProperties.Derived.Except(readOnly));
    }

    [Theory]
    [MemberData(nameof(DistributionTypes))]
    public void A_change_of_one_parameter_of_a_distribution_changes_the_text_and_reads_back(Type type)
    {
        var factories = type.GetMethods(BindingFlags.Public | BindingFlags.Static);
        MethodBase[] makers = [.. type.GetConstructors(), .. factories];
        Assert.NotEmpty(makers);
        foreach (var maker in makers)
        {
            var usual = ArrivingBy(Make(maker, changed: null));
            RoundTripTests.AssertReadsBack(usual);
            foreach (var parameter in maker.GetParameters())
                AssertToldApart(usual, ArrivingBy(Make(maker, parameter)), $"{parameter.Name} of {maker}");
        }
    }

    private static void AssertToldApart(Network before, Network after, string what)
    {
        Assert.True(ModelFile.ToJson(before) != ModelFile.ToJson(after), $"{what} is not written.");
        RoundTripTests.AssertReadsBack(before);
        RoundTripTests.AssertReadsBack(after);
    }

    private static (Network Before, Network After)[] ChangesOf(string setting)
    {
        bool ChangesItAlone((Network Before, Network After) change)
        {
            var changed = ModelProperties.Differences(change.Before, change.After).Select(found => found.Setting);
            return changed.Distinct().SequenceEqual([setting]);
        }

        return [.. Changes.SelectMany(run => run.Zip(run.Skip(1))).Where(ChangesItAlone)];
    }

    private static Distribution Make(MethodBase maker, ParameterInfo? changed)
    {
        object ValueOf(ParameterInfo parameter)
        {
            string name = parameter.Name!;
            Assert.True(
                Arguments.TryGetValue(name, out var values),
                $"Add two values of {name} to {nameof(Arguments)}."
            );
            return name == changed?.Name ? values.Changed : values.Usual;
        }

        object[] arguments = [.. maker.GetParameters().Select(ValueOf)];
        object? made = maker is ConstructorInfo constructor
            ? constructor.Invoke(arguments)
            : maker.Invoke(null, arguments);
        return (Distribution)made!;
    }

    private static Network Build(
        CustomerClass[]? classes = null,
        Station? spare = null,
        int? limit = null,
        WhenFull whenReached = WhenFull.Block,
        string? name = null
    )
    {
        List<Station> stations = [new("a", Nets.Mean(0.1)), new("b", Nets.Mean(0.1))];
        if (spare is not null)
            stations.Add(spare);
        return new Network(stations, classes ?? [Arriving], limit, whenReached, name);
    }

    private static Station Failing(Breakdowns breakdowns) => Spare with { Breakdowns = breakdowns };

    private static Network[] OfStation(params Station[] versions) => [.. versions.Select(spare => Build(spare: spare))];

    private static Network[] OfClass(params CustomerClass[] versions) => [.. versions.Select(only => Build([only]))];

    private static Network ArrivingBy(Distribution time) => Build([CustomerClass.Open("jobs", time, "a", "b")]);

    private static CustomerClass Routed(params Move[] routing) => Nets.Routed("a", 0.1, routing);

    private static CustomerClass Visiting(double visits) =>
        Cycling with
        {
            Route = [],
            Visits = Nets.At(("a", 1.0), ("b", visits)),
        };

    private static Dictionary<string, Distribution> Time(string station, double mean) =>
        Nets.At<Distribution>((station, Nets.Mean(mean)));

    /// <summary>Three phases whose rows keep their sums when the first one's moves go elsewhere.</summary>
    private static double[][] Silent(double toSecond, double toThird) =>
        [
            [-2, toSecond, toThird],
            [1, -3, 1],
            [1, 1, -3],
        ];

    private static double[][] Arrive(double toSecond, double toThird) =>
        [
            [0, toSecond, toThird],
            [1, 0, 0],
            [0, 0, 1],
        ];

    private static T[] List<T>(params T[] items) => items;
}
