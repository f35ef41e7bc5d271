namespace Sojourn.Tests;

/// <summary>Builds small JMT files, one element a line.</summary>
internal static class Jmt
{
    public const string SinkNode = "<node name=\"Sink\"><section className=\"JobSink\"/></node>";

    private const string Strategies = "jmt.engine.NetStrategies";

    /// <summary>The time of a class that does not arrive.</summary>
    public static string Null =>
        Sub($"{Strategies}.ServiceStrategies.ServiceTimeStrategy", "ServiceTimeStrategy", "<value>null</value>");

    public static string Jsim(params string[] parts) => Jsim(parts, "");

    public static string Jsim(string[] parts, string whatIf) =>
        $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<archive>\n<sim name=\"test\">\n"
        + $"{string.Join('\n', parts)}\n</sim>\n"
        + $"<jmodel>{whatIf}</jmodel>\n<results><measure finalValue=\"99\"/></results>\n</archive>";

    /// <summary>A file in which Poisson arrivals of rate 0.5 pass once through a node that is named cpu.</summary>
    public static string ThroughCpu(string node) =>
        Jsim(Open("a"), node, Source([Rate(0.5)]), SinkNode, Links("Source>cpu>Sink"));

    public static string Open(string name, int priority = 0) =>
        $"<userClass name=\"{name}\" type=\"open\" priority=\"{priority}\" referenceSource=\"Source\"/>";

    public static string Closed(string name, int customers, string reference) =>
        $"<userClass name=\"{name}\" type=\"closed\" customers=\"{customers}\" referenceSource=\"{reference}\"/>";

    public static string Links(params string[] paths) =>
        string.Join(
            '\n',
            paths
                .Select(path => path.Split('>'))
                .SelectMany(path =>
                    path.Zip(path.Skip(1), (from, to) => $"<connection source=\"{from}\" target=\"{to}\"/>")
                )
        );

    public static string Sub(string classPath, string name, string inner = "") =>
        $"<subParameter classPath=\"{classPath}\" name=\"{name}\">{inner}</subParameter>";

    public static string Value(string type, string name, object value) =>
        Sub("java.lang." + type, name, FormattableString.Invariant($"<value>{value}</value>"));

    public static string Scalar(string type, string name, object value) =>
        Value(type, name, value).Replace("subParameter", "parameter");

    /// <summary>
    /// An array by class: one entry for each of the classes a and b, of which the last given serves for both.
    /// </summary>
    public static string ByClass(string classPath, string name, params string[] entries) =>
        $"<parameter array=\"true\" classPath=\"{classPath}\" name=\"{name}\">"
        + $"<refClass>a</refClass>{entries[0]}<refClass>b</refClass>{entries[^1]}</parameter>\n";

    public static string Time(string kind, params (string Name, double Value)[] values) =>
        Sub(
            $"{Strategies}.ServiceStrategies.ServiceTimeStrategy",
            "ServiceTimeStrategy",
            Sub($"jmt.engine.random.{kind}", kind)
                + Sub(
                    $"jmt.engine.random.{kind}Par",
                    "distrPar",
                    string.Concat(values.Select(value => Value("Double", value.Name, value.Value)))
                )
        );

    public static string Rate(double rate) => Time("Exponential", ("lambda", rate));

    public static string Route(string kind, string inner = "") =>
        Sub($"{Strategies}.RoutingStrategies.{kind}", kind, inner);

    public static string Chances(params (string To, double Chance)[] moves) =>
        Route(
            "EmpiricalStrategy",
            Sub(
                "jmt.engine.random.EmpiricalEntry",
                "EmpiricalEntryArray",
                string.Concat(
                    moves.Select(move =>
                        Sub(
                            "jmt.engine.random.EmpiricalEntry",
                            "EmpiricalEntry",
                            Value("String", "stationName", move.To) + Value("Double", "probability", move.Chance)
                        )
                    )
                )
            )
        );

    public static string Source(string[] times, string? route = null) =>
        Node(
            "Source",
            Section("RandomSource", ByClass($"{Strategies}.ServiceStrategy", "ServiceStrategy", times)),
            Section("ServiceTunnel"),
            Router(route)
        );

    public static string Station(
        string name,
        string[] times,
        int servers = 1,
        string? queue = null,
        string? route = null,
        string kind = "Server",
        string extra = ""
    ) =>
        Node(
            name,
            queue ?? Queue(),
            Section(
                kind,
                (kind == "Delay" ? "" : Scalar("Integer", "maxJobs", servers))
                    + ByClass($"{Strategies}.ServiceStrategy", "ServerStrategy", times)
                    + extra
            ),
            Router(route)
        );

    public static string Queue(int size = -1, string rule = "drop", string put = "TailStrategy", string extra = "") =>
        Section(
            "Queue",
            Scalar("Integer", "size", size)
                + ByClass("java.lang.String", "dropStrategies", Value("String", "dropStrategy", rule))
                + extra
                + $"<parameter classPath=\"{Strategies}.QueueGetStrategies.FCFSstrategy\" name=\"FCFSstrategy\"/>"
                + ByClass(
                    $"{Strategies}.QueuePutStrategy",
                    "NetStrategy",
                    Sub($"{Strategies}.QueuePutStrategies.{put}", put)
                )
        );

    public static string Passage(string name, string? route = null, string kind = "ServiceTunnel", string inner = "") =>
        Node(name, Queue(), Section(kind, inner), Router(route));

    /// <summary>A class switch, by the weights with which a and b become a.</summary>
    public static string Switch(string name, double aToA, double bToA, string? route = null)
    {
        static string Row(double toA) =>
            Sub(
                "java.lang.Float",
                "row",
                $"<refClass>a</refClass>{Value("Float", "cell", 2 * toA)}"
                    + $"<refClass>b</refClass>{Value("Float", "cell", 2 - (2 * toA))}"
            );
        return Passage(name, route, "ClassSwitch", ByClass("java.lang.Object", "matrix", Row(aToA), Row(bToA)));
    }

    public static string Entry(string inner) => Sub("jmt.engine.random.EmpiricalEntry", "entry", inner);

    public static string Entry(string label, double chance, string more = "") =>
        Entry(Value("String", "label", label) + Value("Double", "probability", chance) + more);

    public static string ListOf(params IEnumerable<string> entries) =>
        $"<subParameter array=\"true\" classPath=\"x.List\" name=\"list\">{string.Concat(entries)}</subParameter>";

    /// <summary>The two lists by which forks and joins give a number for each of the classes a and b.</summary>
    public static string Counts(int ofA, int ofB) =>
        ListOf(Value("String", "class", "a"), Value("String", "class", "b"))
        + ListOf(Value("String", "number", ofA), Value("String", "number", ofB));

    /// <summary>A fork's section. With no strategy it is the simplified kind.</summary>
    public static string Forking(int perLink = 1, int limit = -1, params string[] strategies) =>
        Section(
            "Fork",
            Scalar("Integer", "jobsPerLink", perLink)
                + Scalar("Integer", "block", limit)
                + Scalar("Boolean", "isSimplifiedFork", strategies.Length == 0 ? "true" : "false")
                + ByClass("x.ForkStrategy", "ForkStrategy", [.. strategies.DefaultIfEmpty(Sub("x.CombFork", "unused"))])
        );

    public static string ForkNode(string name, string? forking = null) =>
        Node(name, Queue(), Section("ServiceTunnel"), forking ?? Forking());

    /// <summary>A join, or a scaler if its output is a fork's section.</summary>
    public static string JoinNode(string name, string? strategy = null, string? output = null) =>
        Node(
            name,
            Section("Join", strategy is null ? "" : ByClass("x.JoinStrategy", "JoinStrategy", strategy)),
            Section("ServiceTunnel"),
            output ?? Router()
        );

    public static string Asks(string type, string node = "", string nodeType = "station") =>
        $"<measure type=\"{type}\" referenceNode=\"{node}\" referenceUserClass=\"\" nodeType=\"{nodeType}\"/>";

    public static string Region(int limit, bool drops, params string[] nodes) =>
        "<blockingRegion name=\"Gate\">"
        + string.Concat(nodes.Select(node => $"<regionNode nodeName=\"{node}\"/>"))
        + $"<globalConstraint maxJobs=\"{limit}\"/><globalMemoryConstraint maxMemory=\"-1\"/>"
        + "<classConstraint jobClass=\"a\" maxJobsPerClass=\"-1\"/>"
        + $"<dropRules jobClass=\"a\" dropThisClass=\"{drops}\"/></blockingRegion>";

    public static string WhatIf(string kind, params (string Name, string Value)[] fields) =>
        $"<parametric classPath=\"jmt.gui.common.definitions.parametric.{kind}ParametricAnalysis\" enabled=\"true\">"
        + string.Concat(fields.Select(field => $"<field name=\"{field.Name}\" value=\"{field.Value}\"/>"))
        + "</parametric>";

    public static string Node(string name, params string[] sections) =>
        $"<node name=\"{name}\">\n{string.Join('\n', sections)}\n</node>";

    public static string Section(string kind, string inner = "") => $"<section className=\"{kind}\">{inner}</section>";

    public static string Router(string? route = null) =>
        Section(
            "Router",
            ByClass($"{Strategies}.RoutingStrategy", "RoutingStrategy", route ?? Route("RandomStrategy"))
        );

    public static string Jmva(string classes, string[] stations, string references = "", string whatIf = "") =>
        $"<model>\n<parameters>\n<classes>{classes}</classes>\n<stations>\n{string.Join('\n', stations)}\n</stations>\n"
        + $"{references}</parameters>\n{whatIf}\n<solutions ok=\"true\"/></model>";

    /// <summary>A JMVA station with the time and the visits of class a, and then of class b.</summary>
    public static string Mva(string kind, string name, int servers, params (string Time, double Visits)[] classes) =>
        $"<{kind} name=\"{name}\" servers=\"{servers}\">"
        + ByMvaClass("servicetime", classes.Select(entry => entry.Time))
        + ByMvaClass("visit", classes.Select(entry => FormattableString.Invariant($"{entry.Visits}")))
        + $"</{kind}>";

    private static string ByMvaClass(string element, IEnumerable<string> values)
    {
        var entries = values.Select((value, i) => $"<{element} customerclass=\"{"ab"[i]}\">{value}</{element}>");
        return $"<{element}s>{string.Concat(entries)}</{element}s>";
    }
}
