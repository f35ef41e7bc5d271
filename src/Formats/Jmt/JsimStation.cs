namespace Sojourn.Formats;

/// <summary>Reads a JSIM queue or delay, as the classes that visit it find it.</summary>
/// <param name="node">The node.</param>
/// <param name="maxPresent">The most customers that the populations and the regions can bring to it.</param>
/// <param name="notes">Where to say what will differ from JMT.</param>
internal sealed class JsimStation(JsimNode node, double maxPresent, List<string> notes)
{
    private const string SeveralTypes = "a station with several types of server";

    private readonly JsimSection queue = node.Input;
    private readonly JsimSection server = node.Service;

    public JmtStation Read()
    {
        double servers = ReadServers();
        var station = new JmtStation(node.Name, node.Part.Line)
        {
            Servers = double.IsFinite(servers) ? servers : JmtStation.Infinite,
        };
        ReadTimes();
        CheckServerTypes();
        station.Discipline = new JsimDiscipline(node, maxPresent, servers).Read();
        new JsimCapacity(node, maxPresent, notes).ReadInto(station, servers);
        if (ForVisitors(queue.OfKind("Impatience")).FirstOrDefault(entry => !entry.IsOff) is { } impatience)
            throw node.Lacks($"impatience ({impatience.Kind})", impatience.Part);
        node.RefuseUnknown(queue);
        node.RefuseUnknown(server);
        return station;
    }

    private IEnumerable<JsimParameter> ForVisitors(JsimParameter? parameter) => parameter?.Of(node.Visitors) ?? [];

    private double ReadServers()
    {
        if (server.Kind == "Delay")
            return double.PositiveInfinity;
        double servers = server.Need("Integer", "maxJobs").Number;
        return servers is -1 or int.MaxValue ? double.PositiveInfinity : servers;
    }

    private void ReadTimes()
    {
        var strategies = server.Need("ServiceStrategy", "ServiceStrategy", "ServerStrategy");
        server.PassOver("numberOfVisits");
        if (server.Named("serverNames") is { Inner.Length: > 1 } types)
            throw node.Lacks(SeveralTypes, types.Part);
        foreach (var customers in node.Visitors)
        {
            var strategy = strategies.Need(customers);
            if (JsimTimes.Read(strategy, node) is not { } time)
                throw node.Refuse($"class {customers.Name} can come here, but its service is disabled", strategy.Part);
            customers.Service[node.Name] = time;
        }
    }

    /// <summary>Newer versions describe one type of server, of which each customer takes one.</summary>
    private void CheckServerTypes()
    {
        server.PassOver("schedulingPolicy");
        if (server.Named("serversPerServerType") is { Inner.Length: > 1 } types)
            throw node.Lacks(SeveralTypes, types.Part);
        var serversTaken = ForVisitors(server.Named("classParallelism"));
        if (serversTaken.FirstOrDefault(entry => entry.Number != 1) is { } parallel)
            throw node.Lacks("a customer that takes several servers at once", parallel.Part);
        var fits = server.Named("serverCompatibilities")?.Part;
        if (fits is not null && fits.Descendants().Any(value => XmlPart.Same(value.Text, "false")))
            throw node.Lacks("a server that does not serve every class", fits);
    }
}
