using CsCheck;

namespace Sojourn.Tests;

/// <summary>Random networks that use every feature of the model and are small enough for a chain.</summary>
internal static class SmallNetworks
{
    private static readonly Gen<Distribution> Time = Gen.Select(Gen.Int[0, 5], Gen.Int[3, 15], (kind, tenths) =>
        kind switch
        {
            0 => Gamma.Erlang(2, tenths / 10.0),
            1 => Mixture.BalancedHyperexponential(tenths / 10.0, 3),
            _ => (Distribution)Nets.Mean(tenths / 10.0),
        }
    );

    private static readonly Gen<Station> AnyStation = Gen.Select(
        Gen.Int[1, 2],
        Gen.Int[1, 3],
        Gen.Enum<Discipline>(),
        Gen.Int[0, 3],
        (servers, capacity, discipline, variety) =>
            new Station("")
            {
                Servers = servers,
                Capacity = capacity,
                Discipline = discipline,
                WhenFull = variety == 0 ? WhenFull.Drop : WhenFull.Block,
                Speed = variety == 1 ? [1, 1.5] : [],
            }
    );

    /// <summary>Two open classes through three finite stations, with or without a population limit.</summary>
    public static Gen<Network> Open { get; } =
        Gen.Select(AnyStation.Array[3], Time.Array[7], Gen.Int[0, 2], (stations, times, limit) =>
            new Network(
                stations.Select((station, i) => station with { Name = $"s{i}", Service = times[i] }),
                [
                    new CustomerClass("a")
                    {
                        Arrivals = Nets.At(("s0", times[3].Scaled(2))),
                        Routing =
                        [
                            new("s0", "s1", 0.6),
                            new("s0", "s2", 0.3),
                            new("s1", "s2", 0.7),
                            new("s2", "s2", 0.2),
                        ],
                    },
                    CustomerClass.Open("b", Nets.Mean(3), "s1", "s2") with
                    {
                        Priority = 1,
                        Service = Nets.At(("s2", times[4])),
                    },
                ],
                limit == 0 ? null : 3,
                WhenFull.Drop
            )
        );

    /// <summary>Two closed classes, one of which comes to a station twice. One station may block.</summary>
    public static Gen<Network> Closed { get; } =
        Gen.Select(AnyStation.Array[3], Time.Array[5], (stations, times) => new Network(
                stations.Select(
                    (station, i) =>
                        station with
                        {
                            Name = $"s{i}",
                            Service = times[i],
                            WhenFull = WhenFull.Block,
                            Capacity = i == 1 ? station.Capacity : null,
                        }
                ),
                [
                    CustomerClass.Closed("a", 2, "s0", "s1", "s0", "s2"),
                    new CustomerClass("b")
                    {
                        Population = 2,
                        Priority = 1,
                        Visits = Nets.At(("s0", 1.0), ("s1", 0.5), ("s2", 1.0)),
                        Service = Nets.At(("s0", times[3]), ("s2", times[4])),
                    },
                ]
            ));
}
