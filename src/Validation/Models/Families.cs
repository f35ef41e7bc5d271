using Sojourn.Analytic;
using Sojourn.Model;

namespace Sojourn.Validation;

/// <summary>A gamma server of mean 1 in a loop with a gamma delay, which is constant in one case of six.</summary>
internal sealed class LoopFamily : Family
{
    protected override (string, double, double, Scale)[] Defaults { get; } =
    [
        ("population", 2, 15, Scale.Integer),
        ("ratio", 0.05, 20, Scale.Log),
        ("service_scv", 1, 20, Scale.Linear),
        ("delay_variability", -1, 5, Scale.Linear),
    ];

    protected override Network Build(Inputs inputs) =>
        new(
            [
                new Station("server", Gamma.WithMeanScv(1, inputs.Number("service_scv", 0))),
                Station.Delay(
                    "delay",
                    Gamma.WithMeanScv(1 / inputs.Number("ratio"), Math.Max(0, inputs.Number("delay_variability", -1e9)))
                ),
            ],
            [CustomerClass.Closed("customers", inputs.Whole("population", 1, 100_000), "server", "delay")]
        );
}

/// <summary>Machines with spares and a gamma repair of mean 1.</summary>
internal sealed class RepairFamily : Family
{
    protected override (string, double, double, Scale)[] Defaults { get; } =
    [
        ("working", 1, 20, Scale.Integer),
        ("spares", 0, 10, Scale.Integer),
        ("load", 0.2, 2, Scale.Linear),
        ("repair_scv", 0.1, 20, Scale.Log),
    ];

    protected override Network Build(Inputs inputs)
    {
        int working = inputs.Whole("working", 1, 100_000);
        return MaddahElTaha.Shop(
            working,
            inputs.Whole("spares", 0, 100_000),
            inputs.Number("load") / working,
            Gamma.WithMeanScv(1, inputs.Number("repair_scv", 0))
        );
    }
}

/// <summary>Closed exponential FCFS stations. Each class's mean at a station is its servers times U(0.1, 1).</summary>
internal sealed class MultiServerFamily : Family
{
    public override IEnumerable<string> Parameters => [.. base.Parameters, "server_counts", "populations"];

    protected override (string, double, double, Scale)[] Defaults { get; } =
    [
        ("stations", 2, 8, Scale.Integer),
        ("most_servers", 16, 16, Scale.Integer),
        ("classes", 1, 1, Scale.Integer),
        ("population", 2, 100, Scale.Integer),
        (Draw, 1, 999_999, Scale.Integer),
    ];

    protected override Network Build(Inputs inputs)
    {
        var draws = inputs.Draws();
        int[] servers = inputs.List("server_counts")
            ??
            [
                .. Enumerable
                    .Range(0, inputs.Whole("stations", 1, 1_000))
                    .Select(_ => draws.Whole(1, inputs.Whole("most_servers", 1, 10_000))),
            ];
        int[] populations = inputs.List("populations")
            ?? Share(inputs.Whole("population", 1, 100_000), inputs.Whole("classes", 1, 100), draws);
        Station[] stations = [.. servers.Select((count, index) => new Station($"s{index + 1}") { Servers = count })];
        return new Network(
            stations,
            populations.Select(
                (population, index) =>
                    new CustomerClass($"c{index + 1}")
                    {
                        Population = population,
                        Visits = new OrderedDictionary<string, double>(
                            stations.Select(station => KeyValuePair.Create(station.Name, 1.0))
                        ),
                        Service = new OrderedDictionary<string, Distribution>(
                            stations.Select(station =>
                                KeyValuePair.Create(
                                    station.Name,
                                    (Distribution)
                                        Exponential.WithMean(draws.Between(0.1 * station.Servers, station.Servers))
                                )
                            )
                        ),
                    }
            )
        );
    }

    protected override bool IsImplied(string parameter, IReadOnlySet<string> fixedByDesign) =>
        parameter != Draw
        && fixedByDesign.Contains(parameter is "stations" or "most_servers" ? "server_counts" : "populations");

    /// <summary>One customer for each class, and the rest at random.</summary>
    private static int[] Share(int population, int classes, Draws draws)
    {
        int[] shares = [.. Enumerable.Repeat(1, classes)];
        for (int left = population - classes; left > 0; left--)
            shares[draws.Whole(0, classes - 1)]++;
        return shares;
    }
}

/// <summary>
/// Acyclic exponential stations with small buffers and arrivals of rate 1 at the first. Each would have the load
/// <c>load</c> times U(0.5, 1.5) if nobody were lost or blocked.
/// </summary>
internal sealed class BlockingFamily : Family
{
    protected override (string, double, double, Scale)[] Defaults { get; } =
    [
        ("stations", 3, 8, Scale.Integer),
        ("most_capacity", 1, 4, Scale.Integer),
        ("load", 0.4, 1.2, Scale.Linear),
        (Draw, 1, 999_999, Scale.Integer),
    ];

    protected override Network Build(Inputs inputs)
    {
        var draws = inputs.Draws();
        int count = inputs.Whole("stations", 2, 1_000),
            maxCapacity = inputs.Whole("most_capacity", 1, 10_000);
        var arcs = Arcs(count, draws).ToLookup(arc => arc.From, arc => arc.To);
        double[] flow = [1, .. new double[count - 1]];
        List<Move> routing = [];
        List<Station> stations = [];
        for (int from = 0; from < count; from++)
        {
            double[] weights = [.. arcs[from].Select(_ => draws.Between(0.2, 1))];
            double staying = draws.Between(0.8, 1);
            foreach (var (to, weight) in arcs[from].Zip(weights))
            {
                routing.Add(
                    new Move($"s{from + 1}", $"s{to + 1}", Math.Floor(1000 * staying * weight / weights.Sum()) / 1000)
                );
                flow[to] += flow[from] * routing[^1].Probability;
            }

            double mean = Math.Round(inputs.Number("load") * draws.Between(0.5, 1.5) / flow[from], 6);
            stations.Add(
                new Station($"s{from + 1}", Exponential.WithMean(mean))
                {
                    Capacity = draws.Whole((maxCapacity + 1) / 2, maxCapacity),
                }
            );
        }

        return new Network(
            stations,
            [
                new CustomerClass("parts")
                {
                    Arrivals = new Dictionary<string, Distribution> { ["s1"] = Exponential.WithRate(1) },
                    Routing = routing,
                },
            ]
        );
    }

    /// <summary>Each station is fed by one of the four before it, and by each of the other three with chance 0.3.</summary>
    private static IEnumerable<(int From, int To)> Arcs(int count, Draws draws)
    {
        for (int to = 1; to < count; to++)
        {
            int first = Math.Max(0, to - 4),
                parent = draws.Whole(first, to - 1);
            foreach (
                int from in Enumerable.Range(first, to - first).Where(from => from == parent || draws.Uniform() < 0.3)
            )
                yield return (from, to);
        }
    }
}

/// <summary>
/// A constant-time line under a population limit, with gamma arrivals. The slowest station takes 1, <c>fill</c> is Ks*/T,
/// and <c>load</c> is the fraction of the line's capacity in use.
/// </summary>
internal sealed class TokenFamily : Family
{
    protected override (string, double, double, Scale)[] Defaults { get; } =
    [
        ("tokens", 2, 12, Scale.Integer),
        ("fill", 0.3, 1, Scale.Linear),
        ("load", 0.4, 0.9, Scale.Linear),
        ("arrival_scv", 0.25, 4, Scale.Log),
    ];

    protected override Network Build(Inputs inputs)
    {
        int tokens = inputs.Whole("tokens", 1, 10_000);
        double total = Math.Max(1, tokens / inputs.Number("fill")),
            pace = Math.Max(1, total / tokens);
        return new Network(
            [new Station("slowest", new Deterministic(1)), Station.Delay("rest", new Deterministic(total - 1))],
            [
                CustomerClass.Open(
                    "jobs",
                    Gamma.WithMeanScv(pace / inputs.Number("load"), inputs.Number("arrival_scv", 0)),
                    "slowest",
                    "rest"
                ),
            ],
            tokens
        );
    }
}
