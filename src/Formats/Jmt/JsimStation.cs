using Sojourn.Model;

namespace Sojourn.Formats;

/// <summary>Reads a JSIM queue or delay, as the classes that visit it find it.</summary>
/// <param name="node">The node.</param>
/// <param name="maxPresent">The most customers that the populations and the regions can bring to it.</param>
/// <param name="notes">Where to say what will differ from JMT.</param>
internal sealed class JsimStation(JsimNode node, double maxPresent, List<string> notes)
{
    private const string Drop = "drop";
    private const string Block = "bas blocking";
    private const string Overflow = "waiting queue";

    private readonly JsimSection queue = node.Sections[0],
        server = node.Sections[1];
    private readonly JmtStation station = new(node.Name, node.Part.Line);

    private bool PrioritiesDiffer => node.Visitors.DistinctBy(customers => customers.Priority).Count() > 1;

    private double ServerCount => station.Servers as double? ?? double.PositiveInfinity;

    public JmtStation Read()
    {
        double servers = server.Kind == "Delay" ? -1 : server.Need("Integer", "maxJobs").Number;
        station.Servers = servers is -1 or int.MaxValue ? JmtStation.Infinite : servers;
        ReadTimes();
        CheckServerTypes();
        var (put, get) = (
            queue.OfKind("QueuePutStrategy"),
            queue.Take(parameter => parameter.ClassPath.Contains("QueueGetStrateg", StringComparison.Ordinal))
        );
        bool neverQueues = maxPresent <= ServerCount;
        if (server.Kind == "PSServer")
            station.Discipline = ReadSharing(neverQueues);
        else if (server.Kind != "Delay")
            station.Discipline = ReadOrder(
                put ?? throw queue.Part.Refuse("the Queue section needs its QueuePutStrategy", node.Name.Trim()),
                get,
                neverQueues
            );
        ReadCapacity();
        if (queue.OfKind("Impatience")?.Of(node.Visitors).FirstOrDefault(entry => !entry.IsOff) is { } impatience)
            throw node.Lacks($"impatience ({impatience.Kind})", impatience.Part);
        node.RefuseUnknown(queue);
        node.RefuseUnknown(server);
        return station;
    }

    private void ReadTimes()
    {
        var strategies = server.Need("ServiceStrategy", "ServiceStrategy", "ServerStrategy");
        server.Named("numberOfVisits");
        if (server.Named("serverNames") is { Inner.Length: > 1 } types)
            throw node.Lacks("a station with several types of server", types.Part);
        foreach (var customers in node.Visitors)
        {
            var strategy = strategies.Need(customers);
            customers.Service[node.Name] = JsimTimes.Read(strategy, node)
                ?? throw strategy.Part.Refuse(
                    $"class {customers.Name} can come here, but its service is disabled",
                    node.Name.Trim()
                );
        }
    }

    /// <summary>Newer versions describe one type of server, of which each customer takes one.</summary>
    private void CheckServerTypes()
    {
        server.Named("schedulingPolicy");
        if (server.Named("serversPerServerType") is { Inner.Length: > 1 } types)
            throw node.Lacks("a station with several types of server", types.Part);
        if (
            server.Named("classParallelism")?.Of(node.Visitors).FirstOrDefault(entry => entry.Number != 1) is
            { } parallel
        )
            throw node.Lacks("a customer that takes several servers at once", parallel.Part);
        if (
            server.Named("serverCompatibilities") is { } fits
            && fits.Part.Descendants().Any(value => XmlPart.Same(value.Text, "false"))
        )
            throw node.Lacks("a server that does not serve every class", fits.Part);
    }

    /// <summary>The put strategy decides; the get strategy takes the head of the line.</summary>
    private Discipline ReadOrder(JsimParameter put, JsimParameter? get, bool neverQueues)
    {
        if (get is { Kind: not "FCFSstrategy" })
            throw node.Lacks($"the queue strategy {Faults.Quote(get.Kind)}", get.Part);
        var orders = node
            .Visitors.Select(put.Need)
            .DistinctBy(strategy => (object?)Order(strategy.Kind) ?? strategy.Kind)
            .ToArray();
        return orders switch
        {
            [var only] when Order(only.Kind) is { } order => order,
            _ when neverQueues => Discipline.Fcfs,
            [var only] => throw node.Lacks($"the discipline {Faults.Quote(only.Kind)}", only.Part),
            _ => throw node.Lacks(
                $"a different discipline for each class ({string.Join(", ", orders.Select(strategy => strategy.Kind))})",
                put.Part
            ),
        };
    }

    private Discipline? Order(string kind) =>
        (PrioritiesDiffer ? kind : kind.Replace("Priority", "", StringComparison.Ordinal)) switch
        {
            "TailStrategy" or "FCFSPRStrategy" => Discipline.Fcfs,
            "HeadStrategy" => Discipline.Lcfs,
            "RandStrategy" => Discipline.Random,
            "TailStrategyPriority" => Discipline.Priority,
            "FCFSPRStrategyPriority" => Discipline.PriorityPreemptive,

            // These order the classes by their mean times.
            "SEPTStrategy" or "LEPTStrategy" when node.Visitors.Count == 1 => Discipline.Fcfs,
            _ => null,
        };

    private Discipline ReadSharing(bool neverQueues)
    {
        bool equalWeights = !(
            server.Named("serviceWeights")?.Of(node.Visitors).DistinctBy(weight => weight.Number).Count() > 1
        );
        bool IsPlain(string kind) =>
            (PrioritiesDiffer ? kind : kind.Replace("Priority", "", StringComparison.Ordinal)) switch
            {
                "EPSStrategy" => true,
                "DPSStrategy" => equalWeights,
                "GPSStrategy" => node.Visitors.Count == 1,
                _ => false,
            };
        if (
            server.OfKind("PSStrategy")?.Of(node.Visitors).FirstOrDefault(strategy => !IsPlain(strategy.Kind))
                is { } uneven
            && !neverQueues
        )
            throw node.Lacks($"uneven processor sharing ({uneven.Kind})", uneven.Part);
        if (server.Named("maxRunning") is { Number: > 0 } running && running.Number < maxPresent)
            throw node.Lacks("limited processor sharing (maxRunning)", running.Part);
        return Discipline.Ps;
    }

    private void ReadCapacity()
    {
        double size = queue.Need("Integer", "size").Number;
        var (rules, oldRule) = (
            queue.Take(parameter => parameter.Kind == "String"),
            queue.Take(parameter => parameter.Kind == "Boolean" && XmlPart.Same(parameter.Name, "drop"))
        );
        queue.Named("retrialDistributions");
        string RuleOf(JmtClass customers) =>
            rules?.For(customers)?.Value.ToLowerInvariant()
            ?? (
                oldRule is null ? ""
                : XmlPart.Same(oldRule.Value, "true") ? Drop
                : Overflow
            );
        string[] inside =
        [
            .. node
                .Inflows.Where(inflow => inflow.From != JsimRole.Source)
                .Select(inflow => RuleOf(inflow.Class))
                .Distinct(),
        ];
        string[] outside =
        [
            .. node
                .Inflows.Where(inflow => inflow.From == JsimRole.Source)
                .Select(inflow => RuleOf(inflow.Class))
                .Distinct(),
        ];
        station.WhenFull = inside is [Drop] && size >= 0 ? WhenFull.Drop : WhenFull.Block;
        if (size < 0)
            return;
        if (
            inside.Union(outside).ToArray() is [Overflow]
            && size >= ServerCount
            && station.Discipline == Discipline.Fcfs
        )
        {
            notes.Add(
                $"{node.Name} neither drops nor blocks when full, so its capacity is left out; those who overflow count as waiting there"
            );
            return;
        }

        var at = rules?.Part ?? queue.Part;
        string? lacked =
            inside.Union(outside).FirstOrDefault(rule => rule is not (Drop or Block)) is { } other
                ? $"the rule {Faults.Quote(other)} for a full queue"
            : inside.Length > 1 ? "a full queue that drops one class and blocks another"
            : outside.Contains(Block) ? "BAS blocking of a source"
            : node.Inflows.Any(inflow => inflow.From == JsimRole.Passage && RuleOf(inflow.Class) == Block)
                ? "BAS blocking of a router or a logger"
            : null;
        if (lacked is not null && maxPresent > size)
            throw node.Lacks(lacked, at, "a full queue may drop customers, or block the station that sends them");
        station.Capacity = lacked is null ? size : null;
        if (inside is [Block] && maxPresent > size)
            notes.Add($"a customer blocked by {node.Name} counts only where it sits; JMT counts it at {node.Name} too");
    }
}
