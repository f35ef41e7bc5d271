using Sojourn.Analytic;
using Sojourn.Formats;
using static Sojourn.Tests.Expect;
using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

/// <summary>JSIM's phase-type, MAP, MMPP2 and burst distributions, and its reneging and balking.</summary>
public class JsimBehaviourTests : JsimSandbox
{
    private static readonly string Bursts = Mmpp(0.2, 1.5, 0.05, 0.1);
    private static readonly string UnitPatience = Impatient("Reneging", Pair(Rate(1)));

    public static TheoryData<string, string> Refused =>
        new()
        {
            { OneQueue(Rate(0.1), Bursts), "MMPP2Distr with correlated times" },
            { OneQueue(Rate(0.1), Burst(Rate(1), Rate(1), Rate(1), Rate(2))), "burst distribution anywhere but" },
            {
                OneQueue(Burst(Time("DeterministicDistr", ("t", 1)), Rate(1), Rate(1), Rate(2))),
                "a deterministic time"
            },
            {
                OneQueue(
                    Matrices(
                        "MAP",
                        (
                            "D0",
                            [
                                [-1],
                            ]
                        ),
                        (
                            "D1",
                            [
                                [2],
                            ]
                        )
                    )
                ),
                "no generator"
            },
            {
                OneQueue(
                    Matrices(
                        "MAP",
                        (
                            "D0",
                            [
                                [-1],
                            ]
                        )
                    )
                ),
                "needs its D1"
            },
            { OneQueue(Rate(1), queue: Queue(extra: Balking((1, "n/10")))), "a probability from 0 to 1" },
            { OneQueue(Rate(1), queue: Queue(put: "LCFSPRStrategy", extra: UnitPatience)), "preemptive" },
            { OneQueue(Rate(1), queue: Queue(3, "BAS blocking", extra: UnitPatience)), "wait outside" },
        };

    [Theory]
    [MemberData(nameof(Refused))]
    public void What_cannot_be_read_exactly_is_refused_by_name(string file, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidFileException>(() => Load(file)).Message);

    [Fact]
    public void One_process_can_be_written_as_an_MMPP_a_MAP_or_a_burst()
    {
        string map = Matrices(
            "MAP",
            (
                "D0",
                [
                    [-0.25, 0.05],
                    [0.1, -1.6],
                ]
            ),
            (
                "D1",
                [
                    [0.2, 0],
                    [0, 1.5],
                ]
            )
        );
        string alternating = Burst(Rate(0.05), Rate(0.1), Rate(0.2), Rate(1.5), alternates: true);
        string byChance = Burst(Rate(0.2), Rate(0.1 / 0.75), Rate(0.2), Rate(1.5), chance: 0.75);
        foreach (string arrivals in new[] { Bursts, map, alternating, byChance })
        {
            var process = Assert.IsType<MarkovArrivals>(Load(OneQueue(arrivals)).Classes[0].Arrivals["x"]);
            double[] rates = [.. process.D0.Concat(process.D1).SelectMany(row => row)];
            Assert.Equal([-0.25, 0.05, 0.1, -1.6, 0.2, 0, 0, 1.5], rates.Select(rate => Math.Round(rate, 12)));
        }
    }

    /// <summary>A gap ends within its period with the chance 4/9, so a period of mean 1 has 4/5 arrivals.</summary>
    [Fact]
    public void A_gap_that_would_cross_the_end_of_a_period_is_thrown_away()
    {
        string gap = Time("Erlang", ("alpha", 2), ("r", 2));
        Close(5.0 / 4, Load(OneQueue(Burst(Rate(1), Rate(1), gap, gap))).Classes[0].Arrivals["x"].Mean);
    }

    [Fact]
    public void Phase_type_service_may_also_be_written_as_a_MAP_that_renews()
    {
        double[][] stages =
        [
            [-2, 2],
            [0, -2],
        ];
        string phased = Matrices(
            "PhaseType",
            (
                "alpha",
                [
                    [1, 0],
                ]
            ),
            ("T", stages)
        );
        string renewing = Matrices(
            "MAP",
            ("D0", stages),
            (
                "D1",
                [
                    [0, 0],
                    [2, 0],
                ]
            )
        );
        foreach (string service in new[] { phased, renewing })
            Close(0.75, Auto.Solve(Load(OneQueue(Rate(0.5), service)))[Metric.WaitingTime], 1e-8);
    }

    /// <summary>If patience is as long as service, the number present is Poisson.</summary>
    [Fact]
    public void Reneging_is_patience_and_its_rate_is_given_as_a_share()
    {
        string file = OneQueue(Rate(1), queue: Queue(extra: UnitPatience), more: Asks("Reneging Rate", "x"));
        Close(Math.Exp(-1), Auto.Solve(Load(file))[Metric.AbandonmentProbability, "x"], 1e-8);
        var reply = Sojourn("solve", Write("asked.jsimg", file));
        Assert.Contains("Reneging Rate is arrival_rate times abandonment_probability", reply.Output + reply.Errors);
    }

    [Fact]
    public void Balking_counts_those_who_wait_and_not_those_present()
    {
        var network = Load(OneQueue(Rate(1), queue: Queue(extra: Balking((0, "0.25"), (3, "1"))), servers: 2));
        Assert.Equal([0, 0, 0, 0.25, 0.25, 1], network.Classes[0].Balking["x"]);
    }

    [Fact]
    public void A_what_if_on_the_arrival_rate_stretches_a_MAP()
    {
        string whatIf = WhatIf(
            "ArrivalRate",
            ("From", "100"),
            ("To", "150"),
            ("Steps", "2"),
            ("Is single class", "false")
        );
        string file = Jsim(
            [Open("a"), Source([Bursts]), Station("x", [Rate(2)]), SinkNode, Links("Source>x>Sink")],
            whatIf
        );
        Assert.Contains(
            "1.26667",
            Sojourn("solve", Write("varied.jsimg", file), "--set", "arrival_factor=2").Succeeds()
        );
    }

    private static string OneQueue(
        string arrivals,
        string? service = null,
        string? queue = null,
        int servers = 1,
        string more = ""
    ) =>
        Jsim(
            Open("a"),
            Source([arrivals]),
            Station("x", [service ?? Rate(1)], servers, queue),
            SinkNode,
            Links("Source>x>Sink"),
            more
        );

    private static string Mmpp(params double[] rates) =>
        Time("MMPP2Distr", ("lambda0", rates[0]), ("lambda1", rates[1]), ("sigma0", rates[2]), ("sigma1", rates[3]));

    private static string Strategy(string kind, string own, string parameters) =>
        Sub(
            "x.ServiceTimeStrategy",
            "ServiceTimeStrategy",
            Sub($"x.{kind}", kind, own) + Sub($"x.{kind}Par", "distrPar", parameters)
        );

    /// <summary>A time's distribution and parameters, without the strategy around them.</summary>
    private static string Pair(string time) => time[(time.IndexOf('>') + 1)..time.LastIndexOf('<')];

    private static string Matrices(string kind, params (string Name, double[][] Rows)[] matrices)
    {
        static string Row(double[] row) =>
            Sub("java.lang.Object", "vector", string.Concat(row.Select(entry => Value("Double", "entry", entry))));
        var written = matrices.Select(matrix =>
            Sub("java.lang.Object", matrix.Name, string.Concat(matrix.Rows.Select(Row)))
        );
        return Strategy(kind + "Distr", "", string.Concat(written));
    }

    private static string Burst(
        string lengthA,
        string lengthB,
        string gapA,
        string gapB,
        double chance = 0.5,
        bool alternates = false
    )
    {
        static string Held(string time) => Sub("x.DistributionContainer", "held", Pair(time));
        string own =
            Value("Double", "Probability", chance)
            + Held(lengthA)
            + Held(lengthB)
            + Value("Boolean", "Round-Robin", alternates);
        return Strategy("Burst", own, Held(gapA) + Held(gapB));
    }

    private static string Impatient(string kind, string inner) =>
        ByClass("x.Impatience", "Impatience", Sub("x." + kind, kind, inner));

    private static string Balking(params (int From, string Chance)[] ranges)
    {
        var entries = ranges.Select(range =>
            Sub(
                "x.LDParameter",
                "LDParameter",
                Value("Integer", "from", range.From) + Pair(Rate(1)) + Value("String", "function", range.Chance)
            )
        );
        return Impatient(
            "Balking",
            Sub("x.LoadDependentStrategy", "strategy", ListOf(entries)) + Value("Boolean", "priorityActivated", false)
        );
    }
}
