using CsCheck;
using static Sojourn.Tests.Nets;

namespace Sojourn.Tests;

/// <summary>Product-form networks given by their demands.</summary>
internal static class SeparableNets
{
    /// <summary>A processor-sharing station of one to four servers, or a delay.</summary>
    public static readonly Gen<Station> Steady = Gen.Int[0, 5]
        .Select(servers => new Station("")
        {
            Servers = servers < 5 ? Math.Max(1, servers) : Station.InfiniteServers,
            Discipline = Discipline.Ps,
        });

    /// <summary>The same, half of them with speeds that rise and fall.</summary>
    public static readonly Gen<Station> Any = Gen.Select(
        Steady,
        Gen.Bool,
        Gen.Double[1, 4].Array[1, 5],
        (station, varies, speed) => varies ? station with { Speed = speed } : station
    );

    /// <summary>Demands over two orders of magnitude; some are 0, but never the first.</summary>
    public static Gen<double[]> Demands(int stations) =>
        Gen.Double[-1.5, 1]
            .Array[stations]
            .Select(logarithms =>
                logarithms
                    .Select((logarithm, station) => station > 0 && logarithm < -1 ? 0 : Math.Pow(10, logarithm))
                    .ToArray()
            );

    /// <summary>
    /// Closed classes c0, c1, ... that visit each station once, and an open one if its loads are given.
    /// </summary>
    public static Network Build(
        Station[] stations,
        (int Population, double[] Demands)[] closed,
        double[]? openLoads = null
    )
    {
        string[] names = [.. stations.Select((_, station) => $"s{station}")];
        Dictionary<string, Distribution> Service(double[] demands) =>
            names.Zip(demands).ToDictionary(entry => entry.First, entry => (Distribution)Constant(entry.Second));
        return new Network(
            stations.Zip(names, (station, name) => station with { Name = name }),
            [
                .. closed.Select(
                    (one, c) =>
                        CustomerClass.Closed($"c{c}", one.Population, names) with
                        {
                            Service = Service(one.Demands),
                        }
                ),
                .. openLoads is null
                    ? Array.Empty<CustomerClass>()
                    : [CustomerClass.Open("open", Rate(1), names) with { Service = Service(openLoads) }],
            ]
        );
    }

    /// <summary>Ten stations and classes of equal size, whose demands follow a fixed pattern.</summary>
    public static Network Patterned(int classes, int population, int maxServers) =>
        Build(
            [
                .. Enumerable
                    .Range(0, 10)
                    .Select(k => new Station("") { Servers = 1 + (k % maxServers), Discipline = Discipline.Ps }),
            ],
            [
                .. Enumerable
                    .Range(0, classes)
                    .Select(c =>
                        (
                            population,
                            Enumerable
                                .Range(0, 10)
                                .Select(k => (1 + (((3 * k) + (7 * c) + (k * c)) % 10)) / 10.0)
                                .ToArray()
                        )
                    ),
            ]
        );
}
