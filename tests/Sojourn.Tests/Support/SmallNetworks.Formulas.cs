using CsCheck;

namespace Sojourn.Tests;

/// <summary>
/// Small networks with speeds that fall and nearly separate parts, many of which a formula solves too.
/// </summary>
internal static partial class SmallNetworks
{
    /// <summary>The networks with every feature, in which the last station slows down as it fills.</summary>
    public static Gen<Network> SlowingDown =>
        from network in Any
        from slowest in OneOf(0.5, 0.1)
        let stations = network.Stations.Select(station =>
            station.Name == "s2" ? station with { Speed = [1, slowest] } : station
        )
        select new Network(stations, network.Classes, network.PopulationLimit, network.WhenLimitReached);

    public static Gen<Network> WithFormulas => Gen.OneOf(OneServer, RepairShop, TwoSites, SharedCycle, OpenLine);

    private static Gen<double[]> Speeds => OneOf<double[]>([], [], [1, 1.5], [1, 1, 0.4], [1, 1, 1, 1, 0.02]);

    private static Gen<Discipline> BlindOrder => OneOf(Discipline.Fcfs, Discipline.Lcfs, Discipline.Random);

    private static Gen<Station> Separable =>
        from time in Time
        from discipline in Gen.OneOf(BlindOrder, Gen.Const(Discipline.Ps))
        from servers in OneOf(1, 1, 1, 2, Station.InfiniteServers)
        from speed in Speeds
        select new Station("", discipline == Discipline.Ps ? time : Nets.Mean(time.Mean))
        {
            Discipline = discipline,
            Servers = servers,
            Speed = speed,
        };

    private static Gen<Network> OneServer =>
        from times in Time.Array[2]
        from discipline in Gen.OneOf(
            BlindOrder,
            OneOf(Discipline.Ps, Discipline.Priority, Discipline.PriorityPreemptive)
        )
        from capacity in OneOf<int?>(null, null, 1, 4, 7)
        from rate in OneOf(0.001, 0.02, 0.2)
        from classes in Gen.Int[1, 2]
        select new Network(
            [new Station("s0") { Discipline = discipline, Capacity = capacity }],
            times
                .Take(classes)
                .Select(
                    (time, i) =>
                        CustomerClass.Open($"c{i}", Nets.Rate(rate), "s0") with
                        {
                            Priority = i,
                            Service = Nets.At(("s0", time)),
                        }
                )
        );

    private static Gen<Network> RepairShop =>
        from repair in Time
        from population in Gen.Int[2, 25]
        from working in OneOf(1, 2, Station.InfiniteServers)
        from life in OneOf(0.5, 5, 200)
        select Nets.Cycle(
            population,
            new Station("s0", Nets.Mean(life)) { Servers = working },
            new Station("s1", repair)
        );

    /// <summary>Customers pass between a pair of stations and a third one, perhaps very seldom.</summary>
    private static Gen<Network> TwoSites =>
        from stations in Separable.Array[3]
        from population in Gen.Int[1, 14]
        from rare in OneOf(0.25, 1e-6, 1e-12)
        let routing = new Move[]
        {
            new("s0", "s1", 1),
            new("s1", "s0", 1 - rare),
            new("s1", "s2", rare),
            new("s2", "s2", 1 - (2 * rare)),
            new("s2", "s0", 2 * rare),
        }
        select new Network(Numbered(stations), [new CustomerClass("a") { Population = population, Routing = routing }]);

    private static Gen<Network> SharedCycle =>
        from stations in Separable.Array[2]
        from populations in Gen.Int[1, 3].Array[2]
        from route in OneOf<string[]>(["s0", "s1"], ["s0"], ["s0", "s0", "s1"])
        select new Network(
            Numbered(stations),
            [CustomerClass.Closed("a", populations[0], "s0", "s1"), CustomerClass.Closed("b", populations[1], route)]
        );

    private static Gen<Network> OpenLine =>
        from stations in Separable.Array[1, 2]
        from rate in OneOf(0.004, 0.1)
        select Nets.Series(rate, Numbered(stations));

    private static Station[] Numbered(Station[] stations) =>
        [.. stations.Select((station, index) => station with { Name = $"s{index}" })];
}
