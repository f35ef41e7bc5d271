using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>
/// Small networks that show each feature: every change is made to every shape. A new feature needs a line in
/// <see cref="Changes"/>, and a method for a new kind of network needs one in <see cref="Shapes"/>.
/// </summary>
internal static class Witnesses
{
    private static readonly Station First = new("a", Mean(1));
    private static readonly Station Second = new("b", Mean(0.6));
    private static readonly Station Think = Station.Delay("think", Mean(2));

    /// <summary>Open queues are lightly loaded, since the chain of two classes doubles with each place.</summary>
    private static readonly (string Name, Network Network)[] Shapes =
    [
        ("queue", Series(0.05, First)),
        ("queue with little room", Series(0.5, First with { Capacity = 3 })),
        ("tandem", Series(0.1, First with { Capacity = 3 }, Second with { Capacity = 2 })),
        ("loop", Cycle(3, First, Think)),
        ("loop of queues", Cycle(3, First, Second)),
        ("loop with an instant stop", Cycle(2, First with { Service = Constant(0) }, Second)),
        ("token line", Series(Rate(0.3), 3, new Station("a", Constant(1)), new Station("b", Constant(0.5)))),
    ];

    private static readonly (Feature Feature, Change Make)[] Changes =
    [
        (Feature.OpenClasses, AddClass(first => CustomerClass.Open("guests", Rate(0.02), first.Route))),
        (Feature.ClosedClasses, AddClass(first => CustomerClass.Closed("regulars", 1, first.Route))),
        (Feature.SeveralClasses, AddClass(Twin)),
        (Feature.SeveralServers, AtAStation(station => station with { Servers = 2 })),
        (Feature.SeveralServers, AtAStation(station => station with { Servers = 3 })),
        (Feature.DelayStations, AtAStation(station => Station.Delay(station.Name, station.Service))),
        (Feature.GeneralService, AtAStation(station => station with { Service = Gamma.Erlang(2, 0.8) })),
        (Feature.RenewalArrivals, ArrivalsAre(Gamma.Erlang(2, 5))),
        (Feature.Loss, AtAStation(station => station with { Capacity = 2, WhenFull = WhenFull.Drop })),
        (Feature.BlockingAfterService, AtAStation(station => station with { Capacity = 1 })),
        (Feature.ExternalQueue, LimitPopulation(WhenFull.Block)),
        (Feature.LossAtPopulationLimit, LimitPopulation(WhenFull.Drop)),
        (Feature.Halting, AtAStation(station => station with { HaltsBelow = 2 })),
        (Feature.LoadDependentSpeed, AtAStation(station => station with { Speed = [1, 1.5] })),
        (Feature.ProcessorSharing, ServeBy(Discipline.Ps)),
        (Feature.Lcfs, ServeBy(Discipline.Lcfs)),
        (Feature.RandomOrder, ServeBy(Discipline.Random)),
        (Feature.Priorities, Both(AddClass(Twin), ServeBy(Discipline.Priority))),
        (Feature.PreemptivePriorities, Both(AddClass(Twin), ServeBy(Discipline.PriorityPreemptive))),
        (Feature.PreemptiveLcfs, ServeBy(Discipline.LcfsPreemptive)),
        (Feature.ShortestJobFirst, ServeBy(Discipline.Sjf)),
        (Feature.LongestJobFirst, ServeBy(Discipline.Ljf)),
        (Feature.ShortestRemainingTime, ServeBy(Discipline.Srpt)),
        (
            Feature.ShortestRemainingTime,
            Both(
                AddClass(QuickTwin),
                AtAStation(station => station with { Discipline = Discipline.Srpt, Service = new Uniform(0, 2) })
            )
        ),
        (
            Feature.PriorityFirst,
            Both(
                AddClass(Twin),
                AtAStation(station => station with { Discipline = Discipline.Sjf, PriorityFirst = true })
            )
        ),
        (Feature.ShortestMeanFirst, Both(AddClass(QuickTwin), ServeBy(Discipline.Sept))),
        (Feature.LongestMeanFirst, Both(AddClass(QuickTwin), ServeBy(Discipline.Lept))),
        (Feature.DiscriminatorySharing, Both(AddClass(QuickTwin), ServeBy(Discipline.Dps))),
        (Feature.GeneralizedSharing, Both(AddClass(QuickTwin), ServeBy(Discipline.Gps))),
        (
            Feature.PriorityFirst,
            Both(
                AddClass(Twin),
                AtAStation(station => station with { Discipline = Discipline.Lcfs, PriorityFirst = true })
            )
        ),
        (
            Feature.BlockingBeforeService,
            AtAStation(station => station with { Capacity = 1, WhenFull = WhenFull.BlockBefore })
        ),
        (Feature.RepeatedService, AtAStation(station => station with { Capacity = 1, WhenFull = WhenFull.Repeat })),
        (Feature.BlockedFreesPlace, AtAStation(station => station with { BlockedKeepsPlace = false })),
        (
            Feature.ClassCapacity,
            Both(AddClass(Twin), AtAStation(station => station with { ClassCapacity = At(("jobs", 1)) }))
        ),
        (Feature.ClosedLoss, AtAStation(station => station with { Capacity = 1, WhenFull = WhenFull.Drop })),
        (Feature.Regions, network =>
            IfValid(() => new(network.Parts with { Regions = [new("cell", ["a"]) { Limit = 2 }] }))
        ),
        (Feature.Patience, AtAStation(station => station with { Patience = Mean(2) })),
        (Feature.GeneralPatience, AtAStation(station => station with { Patience = Gamma.Erlang(2, 2) })),
        (Feature.Balking, AtAStation(station => station with { Balking = [0, 0.3, 0.6] })),
        (Feature.Breakdowns, AtAStation(station => station with { Breakdowns = new(Mean(5), Mean(0.5)) })),
        (Feature.UnlikeServers, AtAStation(station => station with { ServerSpeeds = [2, 0.5] })),
        (Feature.BatchArrivals, network => Rebuild(network, classes: [network.Classes[0] with { Batch = new(2) }])),
        (
            Feature.MarkovArrivals,
            ArrivalsAre(
                MarkovArrivals.Modulated(
                    [0.02, 0.3],
                    [
                        [0, 0.1],
                        [0.3, 0],
                    ]
                )
            )
        ),
        (Feature.SaturatedSource, ArrivalsAre(new Saturated())),
        (Feature.RepeatingSchedule, network =>
            IfValid(() => ScheduleMixes.WithDay(network, repeats: true, shifts: false))
        ),
        (Feature.EndingSchedule, network =>
            IfValid(() => ScheduleMixes.WithDay(network, repeats: false, shifts: false))
        ),
        (Feature.Shifts, network => IfValid(() => ScheduleMixes.WithDay(network, repeats: true, shifts: true))),
        (Feature.Patience, network => UnderShifts(network, station => station with { Patience = Mean(2) })),
        (Feature.Balking, network => UnderShifts(network, station => station with { Balking = [0, 0.3] })),
        (Feature.ArrivalTrace, ArrivalsAre(new ReplayedTrace([1, 2, 1, 20, 30]))),
        (Feature.ServiceTrace, AtAStation(station => station with { Service = new ReplayedTrace([0.2, 0.3, 1.5]) })),
    ];

    /// <summary>The ways to change a network. One that the model's rules refuse is left out.</summary>
    private delegate IEnumerable<Network> Change(Network network);

    public static IReadOnlyList<Witness> All { get; } = [.. MakeAll()];

    public static IEnumerable<Witness> Of(Feature feature) =>
        All.Where(witness => witness.Network.Features.Contains(feature));

    private static IEnumerable<Witness> MakeAll()
    {
        foreach (var (name, network) in JunctionWitnesses.All)
            yield return new Witness(name, network);
        var constant = First with { Service = Constant(1), Servers = 2 };
        yield return new Witness("constant servers", Series(Gamma.Erlang(2, 1), null, constant));
        foreach (var (name, shape) in Shapes)
        {
            yield return new Witness(name, shape);
            foreach (var (feature, make) in Changes.Where(change => !shape.Features.Contains(change.Feature)))
            {
                foreach (var changed in make(shape))
                {
                    if (changed.Features.Contains(feature))
                        yield return new Witness($"{name} with {feature}", changed);
                }
            }
        }

        foreach (var (name, network) in JunctionWitnesses.ForForkMethods())
            yield return new Witness(name, network);
    }

    private static IEnumerable<Network> UnderShifts(Network network, Func<Station, Station> change) =>
        network.Stations is [var only]
            ?
            [
                ScheduleMixes.WithDay(
                    new(network.Parts with { Stations = [change(only)] }),
                    repeats: true,
                    shifts: true
                ),
            ]
            : [];

    /// <summary>A smaller class of the same kind, with a higher priority.</summary>
    private static CustomerClass Twin(CustomerClass first)
    {
        var twin = first.IsClosed
            ? CustomerClass.Closed("urgent", 1, first.Route)
            : CustomerClass.Open("urgent", Rate(0.02), first.Route);
        return twin with { Priority = 1 };
    }

    /// <summary>A twin that is sooner done at the first station, and has more weight.</summary>
    private static CustomerClass QuickTwin(CustomerClass first) =>
        Twin(first) with
        {
            Service = At<Distribution>(("a", Mean(0.4))),
            Weight = 3,
        };

    private static Change AtAStation(Func<Station, Station> change) =>
        network =>
            network.Stations.SelectMany(chosen =>
                Rebuild(network, stations: network.Stations.Select(other => other == chosen ? change(other) : other))
            );

    private static Change ServeBy(Discipline discipline) =>
        AtAStation(station => station with { Discipline = discipline });

    private static Change AddClass(Func<CustomerClass, CustomerClass> likeFirst) =>
        network => Rebuild(network, classes: [.. network.Classes, likeFirst(network.Classes[0])]);

    private static Change ArrivalsAre(Distribution interarrival) =>
        network => Rebuild(network, classes: [CustomerClass.Open("jobs", interarrival, network.Classes[0].Route)]);

    private static Change LimitPopulation(WhenFull rule) =>
        network => IfValid(() => new Network(network.Stations, network.Classes, 3, rule));

    private static Change Both(Change first, Change second) => network => first(network).SelectMany(second.Invoke);

    private static Network[] Rebuild(
        Network old,
        IEnumerable<Station>? stations = null,
        IEnumerable<CustomerClass>? classes = null
    ) =>
        IfValid(() =>
            new Network(stations ?? old.Stations, classes ?? old.Classes, old.PopulationLimit, old.WhenLimitReached)
        );

    private static Network[] IfValid(Func<Network> build)
    {
        try
        {
            return [build()];
        }
        catch (InvalidModelException)
        {
            return [];
        }
    }
}
