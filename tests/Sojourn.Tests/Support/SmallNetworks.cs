using CsCheck;

namespace Sojourn.Tests;

/// <summary>
/// Random networks of three stations, small enough for a chain, that between them use every plain feature.
/// <see cref="FeatureMixes"/> has the rest.
/// </summary>
internal static partial class SmallNetworks
{
    private const int Tokens = 3;

    private static readonly Gen<double> Mean = Gen.Int[3, 15].Select(tenths => tenths / 10.0);

    private static readonly Gen<Distribution> Time = Gen.Frequency(
        (4, Mean.Select(Distribution (mean) => Nets.Mean(mean))),
        (1, Mean.Select(Distribution (mean) => Gamma.Erlang(2, mean))),
        (1, Mean.Select(Distribution (mean) => Mixture.BalancedHyperexponential(mean, 3)))
    );

    private static readonly Gen<Station> FiniteStation =
        from service in Time
        from servers in OneOf(1, 1, 1, 2, 2, Station.InfiniteServers)
        from capacity in Gen.Int[1, 3]
        from discipline in OneOf(Nets.PlainDisciplines)
        from drops in OneIn(4)
        from speedsUp in OneIn(4)
        select new Station("", service)
        {
            Servers = servers,
            Capacity = capacity,
            Discipline = discipline,
            WhenFull = drops ? WhenFull.Drop : WhenFull.Block,
            Speed = speedsUp ? [1, 1.5] : [],
        };

    /// <summary>Only the first may halt: two that did could hold all the customers between them for ever.</summary>
    private static readonly Gen<Station[]> ThreeStations =
        from stations in FiniteStation.Array[3]
        from halts in OneIn(3)
        select new[]
        {
            stations[0] with
            {
                Name = "s0",
                HaltsBelow = halts && stations[0].Capacity > 1 ? 2 : null,
            },
            stations[1] with
            {
                Name = "s1",
            },
            stations[2] with
            {
                Name = "s2",
            },
        };

    private static readonly Gen<Network> TwoOpenClasses =
        from stations in ThreeStations
        from interarrival in Time
        from ownService in Time
        from unlimited in OneIn(3)
        let classes = new[] { Branching(interarrival.Scaled(2)), Urgent(ownService) }
        select unlimited ? new Network(stations, classes) : new Network(stations, classes, Tokens, WhenFull.Drop);

    /// <summary>One class at a light load, since a chain must hold the order and the length of the queue.</summary>
    private static readonly Gen<Network> WithExternalQueue =
        from stations in ThreeStations
        select new Network(stations, [Branching(Nets.Mean(4))], Tokens, WhenFull.Block, "external queue");

    /// <summary>Open classes through finite stations, with or without a population limit.</summary>
    public static Gen<Network> Open { get; } = Gen.Frequency((4, TwoOpenClasses), (1, WithExternalQueue));

    /// <summary>Two closed classes, one of which comes to a station twice. One station may block.</summary>
    public static Gen<Network> Closed { get; } =
        from stations in ThreeStations
        from ownService in Time.Array[2]
        from reference in OneOf<string?>(null, "s1", "s2")
        let cycling = CustomerClass.Closed("a", 2, "s0", "s1", "s0", "s2") with
        {
            Reference = reference,
        }
        select new Network(stations.Select(BlockingOnlyInTheMiddle), [cycling, Visiting(ownService)]);

    public static Gen<Network> Any { get; } = Gen.OneOf(Open, Closed);

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(drawn => values[drawn]);

    private static Gen<bool> OneIn(int cases) => Gen.Int[1, cases].Select(drawn => drawn == 1);

    private static Station BlockingOnlyInTheMiddle(Station station) =>
        station with
        {
            WhenFull = WhenFull.Block,
            Capacity = station.Name == "s1" ? station.Capacity : null,
        };

    private static CustomerClass Branching(Distribution interarrival) =>
        new("a")
        {
            Arrivals = Nets.At(("s0", interarrival)),
            Routing = [new("s0", "s1", 0.6), new("s0", "s2", 0.3), new("s1", "s2", 0.7), new("s2", "s2", 0.2)],
        };

    private static CustomerClass Urgent(Distribution ownService) =>
        CustomerClass.Open("b", Nets.Mean(3), "s1", "s2") with
        {
            Priority = 1,
            Service = Nets.At(("s2", ownService)),
        };

    private static CustomerClass Visiting(Distribution[] ownService) =>
        new("b")
        {
            Population = 2,
            Priority = 1,
            Visits = Nets.At(("s0", 1.0), ("s1", 0.5), ("s2", 1.0)),
            Service = Nets.At(("s0", ownService[0]), ("s2", ownService[1])),
        };
}
