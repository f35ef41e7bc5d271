using Sojourn.Formats;
using static Sojourn.Tests.Jmt;

namespace Sojourn.Tests;

/// <summary>Which features of a JSIM node are refused, and which change nothing and are passed over.</summary>
public class JsimRefusalTests : JsimSandbox
{
    private const string NoRetrials =
        "<parameter array=\"true\" classPath=\"x.ServiceStrategy\" name=\"retrialDistributions\"/>";

    private static readonly string[] Unit = [Rate(1)];

    public static TheoryData<string, string> Lacking =>
        new()
        {
            { Node("cpu", Queue(), Section("ExhaustivePollingServer"), Router()), "a polling server" },
            { Node("cpu", Section("Semaphore"), Section("ServiceTunnel"), Router()), "a semaphore" },
            { Node("cpu", Queue(), Section("Oracle"), Router()), "Queue, Oracle, Router" },
            { Node("cpu", Section("Storage"), Section("ServiceTunnel"), Section("Linkage")), "a Petri net place" },
            { Node("cpu", Queue(), Section("Cache"), Router()), "a cache" },
            { Station("cpu", Unit, queue: Queue(put: "EDFStrategy")), "EDFStrategy" },
            { Station("cpu", Unit, route: Route("OracleStrategy")) + Links("cpu>cpu"), "OracleStrategy" },
            { Station("cpu", Unit, extra: Advanced(Sub("x.BernoulliVacationStrategy", "vacation"))), "'vacation'" },
            { Station("cpu", [ByLoad((1, "1"), (3, "0.5"))]), "load-dependent" },
            { Station("cpu", Unit, queue: Queue(3, "retrial")), "retrial" },
            { Station("cpu", Unit, queue: Queue(extra: Impatience("Jockeying", Rate(1)))), "Jockeying" },
            { Station("cpu", [Time("MMPP2Distr", ("lambda0", 1))]), "MMPP2Distr" },
            { Station("cpu", [ByLoad((1, "1/n"))]), "load-dependent" },
            { TwoServers("Integer", "classParallelism", "serverParallelism", 2), "several servers at once" },
            { TwoServers("String", "serverNames", "serverTypesNames", "fast"), "several types of server" },
            {
                Station("cpu", Unit, kind: "PSServer", extra: Scalar("Integer", "maxRunning", 2)),
                "limited processor sharing"
            },
            {
                Station("cpu", Unit, extra: ByClass("jmt.engine.NetStrategies.ServiceStrategy", "setupTimes", Rate(2))),
                "the setting 'setupTimes'"
            },
        };

    public static TheoryData<string> Inert =>
        [
            Station("cpu", Unit, route: Route("ShortestQueueLengthRoutingStrategy")),
            Station("cpu", Unit, route: Chances()),
            Station("cpu", [ByLoad((1, "1"), (4, "1.0"))]),
            Station("cpu", Unit, kind: "PSServer", extra: Scalar("Boolean", "PSPriorityUsed", "false")),
            Station(
                "cpu",
                Unit,
                extra: Advanced(Value("String", "schedulingPolicy", "ALIS") + Sub("x.NoVacationStrategy", "vacation"))
            ),
            Station("cpu", Unit, queue: Queue(rule: "retrial", put: "TailStrategyPriority")),
            Station("cpu", Unit, queue: Queue(2, "waiting queue", "SEPTStrategy")),
            Station("cpu", Unit, queue: Queue(extra: NoRetrials + Impatience("Impatience", "<value>null</value>"))),
            Station(
                "cpu",
                Unit,
                extra: ByClass("x.ServiceStrategy", "SwitchoverStrategy", Sub("x.ZeroServiceTimeStrategy", "Zero"))
                    + Scalar("String", "schedulingPolicy", "ALIS")
            ),
            Station("cpu", [Rate(1), Time("MAPDistr")])
                .Replace(
                    "<node name=\"cpu\">",
                    "<node name=\"cpu\"><classSoftDeadlines><softDeadline>0.0</softDeadline></classSoftDeadlines>"
                ),
            Station(
                "cpu",
                Unit,
                kind: "PSServer",
                extra: Scalar("Integer", "maxRunning", -1)
                    + ByClass("x.PSStrategy", "PSStrategy", Sub("x.DPSStrategy", "DPS"))
            ),
            Station("cpu", Unit)
                + Node("unlinked", Queue(), Section("ServiceTunnel"), Section("Fork"))
                + Region(-1, true, "cpu"),
        ];

    [Theory]
    [MemberData(nameof(Lacking))]
    public void A_feature_that_we_lack_is_refused_by_name_and_node(string node, string feature)
    {
        var fault = Assert.Single(Assert.Throws<InvalidFileException>(() => Load(ThroughCpu(node))).Faults);
        Assert.Equal("cpu", fault.Key);
        Assert.Contains(feature, fault.Message, StringComparison.Ordinal);
        Assert.InRange(fault.Line, 5, 5 + node.Count(letter => letter == '\n'));
    }

    [Theory]
    [MemberData(nameof(Inert))]
    public void What_changes_nothing_is_not_refused(string node) =>
        Expect.Close(2, Solve(ThroughCpu(node))[Metric.ResponseTime]);

    private static string Advanced(string settings) =>
        $"<parameter classPath=\"java.util.HashMap\" name=\"advancedFeatures\">{settings}</parameter>";

    private static string ByLoad(params (int From, string Mean)[] ranges)
    {
        string exponential =
            Sub("x.Exponential", "Exponential") + Sub("x.ExponentialPar", "distrPar", Value("Double", "lambda", 7));
        var entries = ranges.Select(range =>
            Entry(Value("Integer", "from", range.From) + exponential + Value("String", "function", range.Mean))
        );
        return Sub("x.LoadDependentStrategy", "LoadDependentStrategy", ListOf(entries));
    }

    private static string Impatience(string kind, string inner) =>
        ByClass("x.Impatience", "Impatience", Sub("x." + kind, kind, inner));

    private static string TwoServers(string type, string setting, string entry, object value) =>
        Station("cpu", Unit, 2, extra: ByClass("java.lang." + type, setting, Value(type, entry, value)));
}
