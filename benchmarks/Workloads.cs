namespace Sojourn.Benchmarks;

/// <summary>The networks that are timed.</summary>
internal static class Workloads
{
    private static readonly (int From, int To, double Chance)[] EightStations =
    [
        (0, 1, 0.2),
        (0, 2, 0.2),
        (0, 3, 0.2),
        (0, 6, 0.2),
        (0, 7, 0.2),
        (1, 3, 0.5),
        (1, 5, 0.5),
        (2, 3, 0.5),
        (2, 6, 0.5),
        (3, 4, 1),
        (4, 5, 0.3),
        (4, 6, 0.3),
        (4, 7, 0.4),
        (5, 7, 1),
        (6, 7, 1),
    ];

    /// <summary>
    /// W1: M/M/1 at load 0.8. W2: a cycle of 1, 2 and 4 servers with 8 customers. W3: Lee and Pollock's Table 3.
    /// </summary>
    public static Network Simulated(string name) =>
        name switch
        {
            "W1" => Blocking(0.8, [1], [null], []),
            "W2" => Cycle(
                8,
                [
                    .. ((int[])[1, 2, 4]).Select(
                        (servers, i) => new Station(Name(i), Exponential.WithMean(servers)) { Servers = servers }
                    ),
                ]
            ),
            _ => Blocking(0.8, [1, 1, 1], [null, 3, 2], [(0, 1, 0.4), (0, 2, 0.4), (1, 2, 0.7)]),
        };

    /// <summary>
    /// Four closed classes with demands from 0.1 to 1. With 10 stations and 20 customers a class this is B1, or with
    /// several servers B2.
    /// </summary>
    public static Network Closed(
        int stations,
        int perClass,
        bool severalServers,
        Discipline discipline,
        int classes = 4
    ) =>
        new(
            Enumerable
                .Range(0, stations)
                .Select(k => new Station(Name(k))
                {
                    Servers = severalServers ? 1 + (k % 4) : 1,
                    Discipline = discipline,
                }),
            Enumerable
                .Range(0, classes)
                .Select(c =>
                    CustomerClass.Closed($"c{c}", perClass, [.. Enumerable.Range(0, stations).Select(Name)]) with
                    {
                        Service = Enumerable
                            .Range(0, stations)
                            .ToDictionary(Name, k =>
                                (Distribution)Exponential.WithMean((1 + (((3 * k) + (7 * c) + (k * c)) % 10)) / 10.0)
                            ),
                    }
                )
        );

    /// <summary>
    /// Lee and Pollock's Table 7 at capacity 2 and Table 8 at capacity 3; several copies stand in a row.
    /// </summary>
    public static Network EightStationBlocking(int capacity, int copies = 1) =>
        Blocking(
            3,
            [.. Enumerable.Repeat<double[]>([4, 1, 1, 2, 2, 2, 2, 3.5], copies).SelectMany(rates => rates)],
            [.. Enumerable.Repeat<int?>(capacity, 8 * copies)],
            [
                .. Enumerable
                    .Range(0, copies)
                    .SelectMany(copy =>
                        EightStations
                            .Concat(copy + 1 < copies ? [(7, 8, 1.0)] : [])
                            .Select(arc => (arc.Item1 + (8 * copy), arc.Item2 + (8 * copy), arc.Item3))
                    ),
            ]
        );

    public static Network Loop(int population, double delayScv) =>
        Cycle(
            population,
            new Station("server", Gamma.WithMeanScv(2.22, 10)),
            Station.Delay("delay", Gamma.WithMeanScv(8.5, delayScv))
        );

    /// <summary>Rhee and Perros's third example, with the line as much longer as it has more tokens than 5.</summary>
    public static Network TokenLine(int tokens) =>
        new(
            [
                new Station("slowest", new Deterministic(2.5)),
                Station.Delay("rest", new Deterministic((6.1 * tokens) - 2.5)),
            ],
            [CustomerClass.Open("jobs", Mixture.Hyperexponential([1.0 / 3, 2.0 / 3], [15, 3]), "slowest", "rest")],
            tokens
        );

    public static Network OpenLine(int stations) =>
        new(
            Enumerable.Range(0, stations).Select(k => new Station(Name(k), Gamma.WithMeanScv(0.8, 0.5 + (k % 3)))),
            [CustomerClass.Open("jobs", Gamma.WithMeanScv(1, 2), [.. Enumerable.Range(0, stations).Select(Name)])]
        );

    /// <summary>Two open classes above a closed one, on a line of stations with two servers and priorities.</summary>
    public static Network RankedLine(int stations)
    {
        string[] names = [.. Enumerable.Range(0, stations).Select(Name)];
        Station Queue(string name, int k) =>
            new(name, Gamma.WithMeanScv(1, 0.5 + (k % 3))) { Servers = 2, Discipline = Discipline.Priority };
        CustomerClass Open(int rank) =>
            CustomerClass.Open($"c{rank}", Gamma.WithMeanScv(2, rank), names) with
            {
                Priority = rank,
            };
        return new(names.Select(Queue), [Open(2), Open(1), CustomerClass.Closed("batch", 5, names)]);
    }

    public static Network OneServer(int classes) =>
        new(
            [new Station(Name(0), Gamma.WithMeanScv(0.8, 4)) { Discipline = Discipline.Priority }],
            Enumerable
                .Range(0, classes)
                .Select(c => CustomerClass.Open($"c{c}", Exponential.WithMean(classes), Name(0)) with { Priority = c })
        );

    /// <summary>One station at a load of 0.9, for a service of mean 1.</summary>
    public static Network Desk(int servers, Distribution service) =>
        new(
            [new Station(Name(0), service) { Servers = servers }],
            [CustomerClass.Open("jobs", Weibull.WithMeanScv(1 / (0.9 * servers), 0.5), Name(0))]
        );

    /// <summary>Equal exponential stations in a cycle.</summary>
    public static Network Ring(int stations, int classes, int customers) =>
        new(
            Enumerable.Range(0, stations).Select(k => new Station(Name(k), Exponential.WithMean(1))),
            Enumerable
                .Range(0, classes)
                .Select(c =>
                    CustomerClass.Closed($"c{c}", customers / classes, [.. Enumerable.Range(0, stations).Select(Name)])
                )
        );

    /// <summary>A fork to equal stations at load 0.5, with a join of all.</summary>
    public static Network ForkJoin(int branches) =>
        Parallel(branches, 0.5, names => [Fork.To("split", names), new Join("merge")]);

    /// <summary>The shortest queue among equal stations at load 0.8.</summary>
    public static Network ShortestQueue(int queues) =>
        Parallel(queues, 0.8 * queues, names => [new Choice("door", ChoiceRule.ShortestQueue, names)]);

    private static Network Parallel(int stations, double arrivalRate, Func<string[], Junction[]> around)
    {
        string[] names = [.. Enumerable.Range(0, stations).Select(Name)];
        var junctions = around(names);
        string[] route = [.. junctions.Select(junction => junction.Name)];
        return new Network(
            new NetworkParts
            {
                Stations = [.. names.Select(name => new Station(name, Exponential.WithMean(1)))],
                Junctions = junctions,
                Classes = [CustomerClass.Open("jobs", Exponential.WithRate(arrivalRate), route)],
            }
        );
    }

    private static string Name(int station) => $"s{station + 1}";

    private static Network Cycle(int population, params Station[] stations) =>
        new(stations, [CustomerClass.Closed("jobs", population, [.. stations.Select(station => station.Name)])]);

    private static Network Blocking(
        double arrivalRate,
        double[] rates,
        int?[] capacities,
        (int From, int To, double Chance)[] routing
    ) =>
        new(
            rates.Select((rate, k) => new Station(Name(k), Exponential.WithRate(rate)) { Capacity = capacities[k] }),
            [
                new CustomerClass("jobs")
                {
                    Arrivals = new Dictionary<string, Distribution> { [Name(0)] = Exponential.WithRate(arrivalRate) },
                    Routing = [.. routing.Select(arc => new Move(Name(arc.From), Name(arc.To), arc.Chance))],
                },
            ]
        );
}
